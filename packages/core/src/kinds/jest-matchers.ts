// What we rely on inside Jest's `expect`: its global state, how to recognize its asymmetric
// matchers, and the fields that those matchers have.
import type { Tester } from '@jest/expect-utils';
import { types } from '../runtime/node-modules';
import { type Fields, fieldsOf, isObject } from '../values/objects';
import { ABSENT, type Walk } from './walk';

export const MATCHER = Symbol.for('jest.asymmetricMatcher');
const MATCHERS_OBJECT = Symbol.for('$$jest-matchers-object');
const BUILT_IN =
  /^(?:Any|Anything|ArrayOf|CloseTo|(?:Array|Object|String)Containing|StringMatching)$/;

/**
 * The key under which each of our own matchers stores its `InnerComparison`. We use `Symbol.for`,
 * because a test run can load several copies of this module.
 */
export const COMPARE_INSIDE: unique symbol = Symbol.for('jest-environment-resolve-with.descend');

export interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): unknown;
  toAsymmetricMatcher?(): string;
  [COMPARE_INSIDE]?: InnerComparison;
  readonly $$typeof?: unknown;
  readonly sample?: unknown;
  readonly inverse?: boolean;
}

/**
 * A function that compares the values inside a matcher, such as the fields given to
 * `expect.objectContaining`, using our deep comparison instead of Jest's. If the function returns
 * `undefined`, we call the matcher's own `asymmetricMatch` instead.
 */
export type InnerComparison = (
  walk: Walk,
  received: unknown,
  matcher: AsymmetricMatcher,
) => boolean | undefined;

/**
 * Returns the testers added with `expect.addEqualityTesters`, or `undefined` if `expect` has not
 * loaded.
 */
export function customTestersOf(global: object): readonly Tester[] | undefined {
  const matchers = Reflect.get(global, MATCHERS_OBJECT) as
    { customEqualityTesters?: Tester[] } | undefined;
  return matchers?.customEqualityTesters;
}

/**
 * Returns Jest's function that tells which test the current async context belongs to. The function
 * exists from Jest 30.5 on.
 */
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

/**
 * Whether Jest would treat the value as a matcher. This is also true of a proxy mock, which returns
 * a function for every property, including `asymmetricMatch`.
 */
export function looksLikeMatcher(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && typeof value.asymmetricMatch === 'function';
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  return looksLikeMatcher(value) && (value.$$typeof === MATCHER || !types.isProxy(value));
}

/**
 * Returns the class name of one of Jest's built-in matchers, such as `'ObjectContaining'`, or
 * `undefined` for any other value. These matchers keep no state, so they are safe to run again.
 */
export function builtInName(value: unknown): string | undefined {
  if (!isMatcher(value) || value.$$typeof !== MATCHER) return undefined;
  const { name } = value.constructor;
  return BUILT_IN.test(name) ? name : undefined;
}

/**
 * Whether `expect.objectContaining` accepts this array, function or primitive as an object. Jest's
 * versions differ on that, so we try a copy of the matcher that requires no fields.
 */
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

/** Whether `given` has a matching property, own or inherited, for each field of `wanted`. */
export function hasFields(walk: Walk, wanted: Fields, given: Fields): boolean {
  // `for…in` uses the keys that V8 has cached, so it is much faster than a loop over `fieldsOf`.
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

/** Caches the comparison for each class of matcher, because reading a class's name is slow. */
const comparisonsByClass = new WeakMap<object, { inner: InnerComparison | undefined }>();

/**
 * Returns the function that compares the values inside a matcher. Our own matchers have such a
 * function, and so do `expect.objectContaining`, `expect.arrayContaining` and `expect.arrayOf`.
 */
export function innerComparisonOf(matcher: AsymmetricMatcher): InnerComparison | undefined {
  if (matcher.$$typeof !== MATCHER) return undefined;
  const own = matcher[COMPARE_INSIDE];
  if (own) return own;
  const Class = matcher.constructor;
  let found = comparisonsByClass.get(Class);
  if (!found) comparisonsByClass.set(Class, (found = { inner: INNER_COMPARISONS[Class.name] }));
  return found.inner;
}
