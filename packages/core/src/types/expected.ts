/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */
import type { AnyFunction } from './signatures';

/** An asymmetric matcher, in the place of a `T`. */
export interface Matcher<T = unknown> {
  asymmetricMatch(other: any): boolean;
  /**
   * Exists only as a type, and gives `partial` and `satisfying` the type of their position. As a
   * method it is bivariant, so a position that several overloads share gives the union of their types.
   */
  standsFor?(value: T): void;
}

/** What `partial` takes for a `T`. */
export type PartOf<T> = unknown extends T
  ? unknown
  : | Matcher<T>
    | SomeEntries<T>
    | (T extends AnyFunction
        ? T
        : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
          ? Expected<T>
          : T extends readonly unknown[]
            ? { readonly [Position in keyof T]: PartOf<T[Position]> }
            : T extends object
              ? { readonly [Key in keyof T]?: PartOf<T[Key]> }
              : T);

/**
 * A plain object of entries, if `T` is a `Headers`, `FormData` or `URLSearchParams`. These are
 * recognised by their methods, since a project may have neither the DOM's types nor Node's.
 * The `size` of a `URLSearchParams` is its real member, and no entry.
 */
type SomeEntries<T> = T extends {
  append: AnyFunction;
  forEach: AnyFunction;
  get(name: string): infer Value;
}
  ? T extends { size: number }
    ? | (ByName<T, NonNullable<Value>> & { size?: never })
      | (ByName<T, NonNullable<Value> | number> & { size: Expected<number> })
    : ByName<T, NonNullable<Value>>
  : never;

/** A name that repeats has an array of values, except in `Headers`, which joins them. */
type ByName<T, Value> = {
  readonly [name: string]:
    PartOf<T extends { getAll: AnyFunction } ? Value | Value[] : Value> | undefined;
};

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** `T`, with an asymmetric matcher allowed at any depth. */
export type Expected<T> =
  | T
  | Matcher<T>
  | (T extends Primitive | AnyFunction
      ? never
      : T extends { has: AnyFunction }
        ? Entries<T>
        : Members<T>);

export type Members<T> = { readonly [Key in keyof T]: Expected<T[Key]> };

type Entries<T> =
  T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Member>
      ? ReadonlySet<Expected<Member>>
      : Members<T>;
