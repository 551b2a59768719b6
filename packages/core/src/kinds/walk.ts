// A walk is one run of the deep comparison over an expected and a received value. The `Walk`
// interface is what the code for one type of value, or for a matcher, calls to compare the values
// inside. A diagnosis is a walk that also records the differences, for a report.
import type { Fields } from '../values/objects';
import type { Predicate } from './predicates';

/**
 * The rules by which the current values, and the values inside them, are compared:
 * - `'equal'`: as by `toHaveBeenCalledWith`.
 * - `'containing'`: as inside a matcher such as `expect.objectContaining`.
 * - `'partial'`: as by `toMatchObject`.
 * - `'strict'`: as by `toStrictEqual`.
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
  /** Compares two values that replace the current pair, such as the data parsed from JSON text. */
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
   * Whether custom equality testers are called with `(received, expected)` for each argument. If
   * false, they are called with `(expected, received)`, first for the two whole lists of arguments.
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
