// The comparison walks down two values. This is what a kind of value, or a matcher, may ask of it.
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
  /** Reports a member that is known to differ. Like `member`, it returns whether to go on. */
  differs(container: Container, key: unknown, expected: unknown, received: unknown): boolean;
  /** Compares two values on trial, as in a search of a set. A diagnosis records no difference. */
  matchesUnrecorded(expected: unknown, received: unknown): boolean;
  /** Compares two values that stand in for the current pair, such as JSON text once parsed. */
  compare(expected: unknown, received: unknown): boolean;
  /** Reads a property that a matcher names, which may run a getter. */
  read(holder: Fields, key: PropertyKey): unknown;
  /** Compares the own enumerable fields of two objects. */
  fields(expected: Fields, received: Fields): boolean;
  inMode(mode: Mode, compare: () => boolean): boolean;
  /** Whether the current pair is held, at any depth, by an instance of a user's class. */
  isInsideInstance(): boolean;
  /** Whether the running Jest takes two iterables for unequal, where its versions disagree. */
  jestTellsApart(expected: unknown, received: unknown): boolean;
}
