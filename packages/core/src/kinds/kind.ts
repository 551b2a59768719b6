// What an entry of the table in `kinds.ts` says about a kind of object.
import type { Fields } from '../values/objects';
import type { Walk } from './walk';

export interface Kind {
  /** `Symbol.toStringTag`s, which are alike in every realm, in jsdom and on every Node. */
  readonly tags?: RegExp;
  /** Its answer is kept for the whole class, so it must not depend on an instance's own fields. */
  readonly is?: (value: Fields) => boolean;
  /** What is compared and printed. With `undefined`, the value equals only itself. */
  readonly content?: (value: Fields) => Fields | undefined;
  /** For a kind that does not compare by its content. */
  readonly compare?: (walk: Walk, expected: Fields, received: Fields) => boolean;
  /** For a kind that prints as something other than its content. */
  readonly shown?: (value: Fields) => unknown;
  /** Why one without content equals no other, and which of our matchers to write instead. */
  readonly remedy?: string;
  /** For a kind whose values can change. Without it, a report shows one as it is by then. */
  readonly copying?: Copying;
  /** Without it, or with `undefined`, a draft has a matcher or a TODO in the value's place. */
  readonly source?: Source;
}

/** How to save a value and make it again, without running any code of the user's. */
export interface Copying {
  is(value: object): boolean;
  /** `undefined` if it has more than `max` members. A map lists each key before its value. */
  list(value: object, max: number): unknown[] | undefined;
  make(items: unknown[]): object;
}

/** Gives source text that makes an equal value. */
export type Source = (value: Fields, writer: Writer) => string | undefined;

/**
 * An argument that cannot be written becomes a matcher, and a result a placeholder. A key is not
 * for reading: arguments that one rule would take have the same.
 */
export type Role = 'argument' | 'result' | 'key';

export interface Writer {
  readonly role: Role;
  write(value: unknown): string;
  /** An object literal with these of the value's properties. */
  literal(value: Fields, keys: PropertyKey[]): string;
  /** `new Map([…])`, for a built-in class that takes a list of its entries. */
  collection(value: Fields, isOrdered: boolean): string | undefined;
  /** `source`, which does not do all that the value did, with a comment that says so. */
  marked(source: string, what: string): string;
  unwritable(what: string): string;
  /** Whether there is room for this many more characters, which then count as written. */
  affords(size: number): boolean;
}
