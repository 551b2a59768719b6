// What a kind of value, or a matcher, may ask of the comparison that has come to it.
import type { Fields } from './objects';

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
  /** Compares a member that must be equal. A diagnosis notes a difference, and may say to go on. */
  member(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /** Like `member`, for one that is known to differ. */
  differs(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /** Compares two values that need not be equal, so that a diagnosis notes nothing. */
  matchesUnrecorded(expected: unknown, received: unknown): boolean;
  /** Compares two values in the place of the pair at hand. */
  compare(expected: unknown, received: unknown): boolean;
  /** Compares the own enumerable fields of two objects. */
  fields(expected: Fields, received: Fields): boolean;
  inMode(mode: Mode, compare: () => boolean): boolean;
  /** Whether the pair at hand is held, at any depth, by an instance of a user's class. */
  isInsideInstance(): boolean;
  /** Whether the running Jest takes two iterables for unequal, where its versions disagree. */
  jestTellsApart(expected: unknown, received: unknown): boolean;
}
