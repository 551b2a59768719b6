// The comparison walks down two values. This is what a kind of value, or a matcher, may ask of it.
import type { Fields } from '../values/objects';
import type { Predicate } from './predicates';

/**
 * How values compare from here down: as by `toHaveBeenCalledWith`, as inside one of Jest's
 * containing matchers, as by `toMatchObject`, or as by `toStrictEqual`.
 */
export type Mode = 'equal' | 'containing' | 'partial' | 'strict';

/** What holds a member, which decides how its path and its diff are written. */
export type Container = 'array' | 'object' | 'map' | 'containing';

/** Stands for the side that lacks a member. */
export const ABSENT: unique symbol = Symbol.for('jest-environment-resolve-with.absent');

/** Ends a whole comparison as unequal, where it would never end by itself. */
export class EndlessValueError extends Error {}

export interface Walk {
  readonly mode: Mode;
  readonly dialect: Dialect;
  /** Whether the runner would compare iterables here without its `iterableEquality`. */
  readonly isBare: boolean;
  /** Compares a member that must be equal. A diagnosis notes a difference, and may say to go on. */
  member(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /** Reports a member that is known to differ. Like `member`, it returns whether to go on. */
  differs(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /** Compares two values on trial, as in a search of a set. A diagnosis records no difference. */
  matchesUnrecorded(expected: unknown, received: unknown): boolean;
  /** Compares two values that stand in for the current pair, such as JSON text once parsed. */
  compare(expected: unknown, received: unknown): boolean;
  /** Reads a property that a matcher names, which may run a getter. */
  read(holder: Fields, key: PropertyKey): unknown;
  /** Runs the predicate of a `satisfying`. A predicate that throws does not match. */
  satisfies(predicate: Predicate, received: unknown): boolean;
  /** Compares the own enumerable fields of two objects. */
  fields(expected: Fields, received: Fields): boolean;
  inMode(mode: Mode, compare: () => boolean): boolean;
  /** Whether the current pair is held, at any depth, by an instance of a user's class. */
  isInsideInstance(): boolean;
  /** Whether the running Jest takes two iterables for unequal, where its versions disagree. */
  jestTellsApart(expected: unknown, received: unknown): boolean;
}

/** The points on which runners' `toHaveBeenCalledWith` disagree. */
export interface Dialect {
  /** Whether `[1]` differs from `[1, undefined]`. */
  readonly mindsArrayLength: boolean;
  /**
   * Whether a matcher is tried on a field or an element that is absent or `undefined`. The
   * matchers of `/matchers` are tried on a present `undefined` either way.
   */
  readonly triesMatcherOnNothing: boolean;
  /** Whether iterables compare as plain objects inside `expect.objectContaining` and its kin. */
  readonly isBareInsideMatchers: boolean;
  /**
   * Whether custom testers get `(received, expected)` for each argument. If not, they get
   * `(expected, received)`, and see the two lists of arguments first.
   */
  readonly putsReceivedFirst: boolean;
  /** For two errors with one tag. Without it, two errors are equal if their messages are. */
  compareErrors?(walk: Walk, expected: Error & Fields, received: Error & Fields): boolean;
}

export const JEST_DIALECT: Dialect = {
  mindsArrayLength: false,
  triesMatcherOnNothing: true,
  isBareInsideMatchers: true,
  putsReceivedFirst: false,
};
