// A walk is one run of the deep comparison over an expected and a received value. Functions that
// compare one type of value, such as `compareMaps`, are given a `Walk`, and call its methods to
// compare the nested values. Matchers do the same. A walk that also records the differences for a
// report is called a diagnosis.
import type { Fields } from '../values/objects';
import type { Predicate } from './predicates';

/**
 * How strictly two values, and the values nested in them, are compared:
 * - `'equal'`: in the way that `toHaveBeenCalledWith` compares.
 * - `'containing'`: in the way that `expect.objectContaining` and similar matchers compare.
 * - `'partial'`: in the way that `toMatchObject` compares.
 * - `'strict'`: in the way that `toStrictEqual` compares.
 */
export type Mode = 'equal' | 'containing' | 'partial' | 'strict';

/** The type of value that holds a member. A report needs it to write the member's path and diff. */
export type Container = 'array' | 'object' | 'map' | 'containing';

/** Takes the place of a member that only one of the two compared values has. */
export const ABSENT: unique symbol = Symbol.for('jest-environment-resolve-with.absent');

/**
 * Thrown to stop a comparison that would never end, as with an infinite iterable. The two values
 * then count as unequal.
 */
export class EndlessValueError extends Error {}

export interface Walk {
  readonly mode: Mode;
  readonly dialect: Dialect;
  /**
   * Whether the runner would compare the current values without its `iterableEquality` tester. Jest
   * does so inside matchers such as `expect.objectContaining`.
   */
  readonly isBare: boolean;
  /**
   * Compares one member of the two values, and returns whether the caller should go on to the next
   * member. A plain comparison stops at the first difference. A walk that collects differences for
   * a report may go on.
   */
  member(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /**
   * Reports a member that is already known to differ, and returns whether the caller should go on.
   */
  differs(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /**
   * Compares two values without recording their differences for a report. Use it where a mismatch
   * is normal, as when searching a set for an equal member.
   */
  matchesUnrecorded(expected: unknown, received: unknown): boolean;
  /**
   * Compares two values in place of the ones that are being compared now, without adding a key to
   * the path in a report. For example, `json(…)` compares the parsed data in place of the text.
   */
  compare(expected: unknown, received: unknown): boolean;
  /** Reads a property that a matcher asks for. This may run a getter. */
  read(holder: Fields, key: PropertyKey): unknown;
  /**
   * Runs the predicate of a `satisfying` matcher. If the predicate throws, the value does not
   * match.
   */
  satisfies(predicate: Predicate, received: unknown): boolean;
  /** Compares the own enumerable fields of two objects. */
  fields(expected: Fields, received: Fields): boolean;
  inMode(mode: Mode, compare: () => boolean): boolean;
  /**
   * Whether the values being compared are nested, at any depth, in an instance of a user's class.
   */
  isInsideInstance(): boolean;
  /**
   * Whether the installed Jest considers two iterables unequal. We ask Jest in the cases where its
   * versions disagree.
   */
  jestTellsApart(expected: unknown, received: unknown): boolean;
}

/** Describes how one runner's `toHaveBeenCalledWith` behaves where Jest and Vitest disagree. */
export interface Dialect {
  /** Whether `[1]` differs from `[1, undefined]`. */
  readonly mindsArrayLength: boolean;
  /**
   * Whether a matcher is run on a field or an element that is absent or `undefined`. Our own
   * matchers always run on a field that is present with the value `undefined`.
   */
  readonly triesMatcherOnNothing: boolean;
  /**
   * Whether the runner leaves out its `iterableEquality` tester inside matchers such as
   * `expect.objectContaining`, and so compares iterables there as plain objects.
   */
  readonly isBareInsideMatchers: boolean;
  /**
   * If true, a custom equality tester is called for each argument, with the received value first.
   * If false, the tester gets the expected value first, and its first call is for the two whole
   * arrays of arguments.
   */
  readonly putsReceivedFirst: boolean;
  /**
   * Compares two errors that have the same `Object.prototype.toString` tag. If a runner does not
   * define this function, errors are compared by their messages.
   */
  compareErrors?(walk: Walk, expected: Error & Fields, received: Error & Fields): boolean;
}

export const JEST_DIALECT: Dialect = {
  mindsArrayLength: false,
  triesMatcherOnNothing: true,
  isBareInsideMatchers: true,
  putsReceivedFirst: false,
};
