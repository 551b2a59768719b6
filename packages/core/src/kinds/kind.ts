// A kind is a category of objects that we treat alike, such as dates, maps or URLs. This file has
// the types that describe a kind. The table of all kinds is in `kinds.ts`.
import type { Fields } from '../values/objects';
import type { Walk } from './walk';

export interface Kind {
  /**
   * Recognizes the kind by a value's `Symbol.toStringTag`. Unlike a class, a tag is the same in
   * every realm, in jsdom and in every version of Node.
   */
  readonly tags?: RegExp;
  /**
   * Recognizes the kind by a test of the value. The result is cached for the value's whole class,
   * so it must not depend on the fields of one instance.
   */
  readonly is?: (value: Fields) => boolean;
  /**
   * Returns the data that we compare and print for the value, such as `{ href }` for a URL. If it
   * returns `undefined`, the value equals only itself.
   */
  readonly content?: (value: Fields) => Fields | undefined;
  /** Compares two values of this kind. If a kind has this function, `content` is not compared. */
  readonly compare?: (walk: Walk, expected: Fields, received: Fields) => boolean;
  /** Returns what a report prints for the value, where that differs from `content`. */
  readonly shown?: (value: Fields) => unknown;
  /**
   * Advice for a report, used when `content` returns `undefined`. It says why the value equals only
   * itself, and what the user can write instead.
   */
  readonly remedy?: string;
  /**
   * How to copy a value of this kind at the time of a call. Without a copy, a report shows the
   * value with any changes that were made after the call.
   */
  readonly copying?: Copying;
  /**
   * Writes the value as source code, for a rule that we suggest to the user. If this function is
   * missing or returns `undefined`, the rule has a matcher or a TODO comment in place of the value.
   */
  readonly source?: Source;
}

/**
 * How to save the contents of a built-in object and rebuild it, without running the user's code.
 */
export interface Copying {
  is(value: object): boolean;
  /**
   * Returns the value's members, or `undefined` if there are more than `max`. For a map, the list
   * is `[key, value, key, value, …]`.
   */
  list(value: object, max: number): unknown[] | undefined;
  make(items: unknown[]): object;
}

/** Returns source code that creates a value equal to the given value. */
export type Source = (value: Fields, writer: Writer) => string | undefined;

/**
 * What the source code is written for:
 * - `'argument'`: a rule's `args`. A value that cannot be written becomes a matcher.
 * - `'result'`: a rule's outcome. A value that cannot be written becomes a placeholder.
 * - `'key'`: text that is never shown, and is only used to group calls. Calls whose arguments would
 *   match the same drafted rule get the same text.
 */
export type Role = 'argument' | 'result' | 'key';

export interface Writer {
  readonly role: Role;
  write(value: unknown): string;
  /** Writes an object literal that has only the given keys of the value. */
  literal(value: Fields, keys: PropertyKey[]): string;
  /**
   * Writes a built-in collection as a constructor call with its entries, such as `new Map([…])`.
   */
  collection(value: Fields, isOrdered: boolean): string | undefined;
  /** Appends the comment `TODO: <what>` to source code that reproduces only part of a value. */
  marked(source: string, what: string): string;
  unwritable(what: string): string;
  /**
   * Whether `size` more characters can be written without exceeding the limit on the output's
   * length. If so, this method also subtracts `size` from the number of characters that remain.
   */
  affords(size: number): boolean;
}
