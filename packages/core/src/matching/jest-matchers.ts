// All that the engine assumes about the inside of Jest's `expect` is in this file.
import { types } from 'node:util';
import type { Tester } from '@jest/expect-utils';
import { fieldsOf, isObject } from '../values';

const MATCHER = Symbol.for('jest.asymmetricMatcher');
const MATCHERS_OBJECT = Symbol.for('$$jest-matchers-object');
const BUILT_IN =
  /^(?:Any|Anything|ArrayOf|CloseTo|(?:Array|Object|String)Containing|StringMatching)$/;

export interface Matcher {
  asymmetricMatch(other: unknown): unknown;
  toAsymmetricMatcher?(): string;
  readonly $$typeof?: unknown;
  readonly sample?: unknown;
  readonly inverse?: boolean;
}

/** The testers of `expect.addEqualityTesters`, or `undefined` where no `expect` has loaded. */
export function customTestersOf(global: object): readonly Tester[] | undefined {
  const matchers = Reflect.get(global, MATCHERS_OBJECT) as
    { customEqualityTesters?: Tester[] } | undefined;
  return matchers?.customEqualityTesters;
}

/** Jest would take this for a matcher. A proxy mock that answers every property is one such. */
export function looksLikeMatcher(value: unknown): value is Matcher {
  return isObject(value) && typeof value.asymmetricMatch === 'function';
}

export function isMatcher(value: unknown): value is Matcher {
  return looksLikeMatcher(value) && (!types.isProxy(value) || value.$$typeof === MATCHER);
}

/** The class of one of Jest's own matchers, such as `'ObjectContaining'`. They have no state. */
export function builtInName(value: unknown): string | undefined {
  if (!isMatcher(value) || value.$$typeof !== MATCHER) return undefined;
  const { name } = value.constructor;
  return BUILT_IN.test(name) ? name : undefined;
}

/** A value in a sample, which Jest hands back to us to compare. */
class Delegated {
  constructor(readonly asymmetricMatch: (other: unknown) => boolean) {}
}

/** Jest asks no matcher when both sides look like one, but it does ask the testers. */
function askDelegated(expected: unknown, received: unknown): boolean | undefined {
  return expected instanceof Delegated ? expected.asymmetricMatch(received) : undefined;
}

function mapSample(matcher: Matcher, change: (value: unknown) => unknown): unknown {
  const { sample } = matcher;
  switch (builtInName(matcher)) {
    case 'ArrayOf':
      return change(sample);
    case 'ArrayContaining':
      return Array.isArray(sample) ? sample.map(change) : undefined;
    case 'ObjectContaining':
      return isObject(sample) && typeof sample === 'object'
        ? Object.fromEntries(fieldsOf(sample).map((key) => [key, change(sample[key])]))
        : undefined;
    default:
      return undefined;
  }
}

/** Runs a matcher. Those of Jest's that hold other values compare them with `compare`. */
export function runMatcher(
  matcher: Matcher,
  received: unknown,
  compare: (expected: unknown, received: unknown) => boolean,
): boolean {
  const sample = mapSample(matcher, (value) => new Delegated((other) => compare(value, other)));
  if (sample === undefined) return Boolean(matcher.asymmetricMatch(received));
  const copy = Object.create(Object.getPrototypeOf(matcher) as object) as Matcher;
  Object.assign(copy, {
    sample,
    inverse: matcher.inverse,
    getMatcherContext: () => ({ customTesters: [askDelegated] }),
  });
  return Boolean(copy.asymmetricMatch(received));
}
