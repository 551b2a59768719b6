// The inside of Jest's `expect`: its state, how to know its matchers, and the fields that they have.
import type { Tester } from '@jest/expect-utils';
import { types } from '../runtime/node-modules';
import { type Fields, fieldsOf, isObject } from '../values/objects';
import { ABSENT, type Walk } from './walk';

export const MATCHER = Symbol.for('jest.asymmetricMatcher');
const MATCHERS_OBJECT = Symbol.for('$$jest-matchers-object');
const BUILT_IN =
  /^(?:Any|Anything|ArrayOf|CloseTo|(?:Array|Object|String)Containing|StringMatching)$/;

/** The key under which a matcher of `/matchers` has its `InnerComparison`, in every copy of the engine. */
export const COMPARE_INSIDE: unique symbol = Symbol.for('jest-environment-resolve-with.descend');

export interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): unknown;
  toAsymmetricMatcher?(): string;
  [COMPARE_INSIDE]?: InnerComparison;
  readonly $$typeof?: unknown;
  readonly sample?: unknown;
  readonly inverse?: boolean;
}

/** Compares what a matcher holds, as part of our comparison. With `undefined`, `asymmetricMatch` decides. */
export type InnerComparison = (
  walk: Walk,
  received: unknown,
  matcher: AsymmetricMatcher,
) => boolean | undefined;

/** The testers of `expect.addEqualityTesters`, or `undefined` where no `expect` has loaded. */
export function customTestersOf(global: object): readonly Tester[] | undefined {
  const matchers = Reflect.get(global, MATCHERS_OBJECT) as
    { customEqualityTesters?: Tester[] } | undefined;
  return matchers?.customEqualityTesters;
}

/** From Jest 30.5, a function that gives the test in whose async context it is called. */
export function testFinderOf(global: object): (() => unknown) | undefined {
  const matchers = Reflect.get(global, MATCHERS_OBJECT) as
    { state?: { currentTestIdentity?: () => unknown } } | undefined;
  return matchers?.state?.currentTestIdentity;
}

export function testFileOf(global: object): string | undefined {
  const matchers = Reflect.get(global, MATCHERS_OBJECT) as
    { state?: { testPath?: string } } | undefined;
  return matchers?.state?.testPath;
}

/** Jest would take this for a matcher. A proxy mock that answers every property is one such. */
export function looksLikeMatcher(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && typeof value.asymmetricMatch === 'function';
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  return looksLikeMatcher(value) && (value.$$typeof === MATCHER || !types.isProxy(value));
}

/** The class of one of Jest's own matchers, such as `'ObjectContaining'`. They have no state. */
export function builtInName(value: unknown): string | undefined {
  if (!isMatcher(value) || value.$$typeof !== MATCHER) return undefined;
  const { name } = value.constructor;
  return BUILT_IN.test(name) ? name : undefined;
}

/** Whether `expect.objectContaining` can match this array, function or primitive. Jest's versions differ. */
function takesAsObject(matcher: AsymmetricMatcher, received: unknown): boolean {
  const empty = Object.create(matcher, {
    sample: { value: {} },
    inverse: { value: false },
  }) as AsymmetricMatcher;
  return Boolean(empty.asymmetricMatch(received));
}

const objectContaining: InnerComparison = (walk, received, matcher) => {
  const { sample, inverse } = matcher;
  if (typeof sample !== 'object' || sample === null) return undefined;
  const isUsual = typeof received === 'object' && received !== null && !Array.isArray(received);
  if (!isUsual && (!received || !takesAsObject(matcher, received))) return undefined;
  const [wanted, given] = [sample, isUsual ? received : Object(received)] as [Fields, Fields];
  if (inverse) {
    return !fieldsOf(wanted).every(
      (key) => key in given && walk.matchesUnrecorded(wanted[key], given[key]),
    );
  }
  return hasFields(walk, wanted, given);
};

/** Whether `given` has each field of `wanted`, its own or inherited. */
export function hasFields(walk: Walk, wanted: Fields, given: Fields): boolean {
  // As it reads the keys that V8 has cached, this loop is much quicker than one over `fieldsOf`.
  for (const key in wanted) {
    if (!Object.prototype.hasOwnProperty.call(wanted, key)) continue;
    if (!hasMember(walk, key, wanted[key], given)) return false;
  }
  for (const key of Object.getOwnPropertySymbols(wanted)) {
    const isField = Object.prototype.propertyIsEnumerable.call(wanted, key);
    if (isField && !hasMember(walk, key, wanted[key], given)) return false;
  }
  return true;
}

function hasMember(walk: Walk, key: PropertyKey, wanted: unknown, given: Fields): boolean {
  const value = walk.read(given, key);
  return value !== undefined || key in given
    ? walk.member('containing', key, wanted, value)
    : walk.differs('containing', key, wanted, ABSENT);
}

const arrayContaining: InnerComparison = (walk, received, { sample, inverse }) => {
  if (!Array.isArray(sample) || !Array.isArray(received)) return undefined;
  const holds = sample.every((wanted) =>
    received.some((given) => walk.matchesUnrecorded(wanted, given)),
  );
  return holds !== Boolean(inverse);
};

const arrayOf: InnerComparison = (walk, received, { sample, inverse }) => {
  if (!Array.isArray(received)) return undefined;
  if (inverse) return !received.every((given) => walk.matchesUnrecorded(sample, given));
  return received.every((given, position) => walk.member('array', position, sample, given));
};

const INNER_COMPARISONS: Partial<Record<string, InnerComparison>> = {
  ObjectContaining: objectContaining,
  ArrayContaining: arrayContaining,
  ArrayOf: arrayOf,
};

/** To read a class's name is slow. */
const comparisonsByClass = new WeakMap<object, { inner: InnerComparison | undefined }>();

/** How to compare what a matcher holds, for ours and for those of Jest's that hold values. */
export function innerComparisonOf(matcher: AsymmetricMatcher): InnerComparison | undefined {
  if (matcher.$$typeof !== MATCHER) return undefined;
  const own = matcher[COMPARE_INSIDE];
  if (own) return own;
  const Class = matcher.constructor;
  let found = comparisonsByClass.get(Class);
  if (!found) comparisonsByClass.set(Class, (found = { inner: INNER_COMPARISONS[Class.name] }));
  return found.inner;
}
