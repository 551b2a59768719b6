/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must accept functions with and without parameter types, which `unknown` does not allow */
import type { AnyFunction } from './signatures';

/** An asymmetric matcher, such as `expect.any(Number)`, that stands where a `T` is expected. */
export interface Matcher<T = unknown> {
  asymmetricMatch(other: any): boolean;
  /**
   * This method does not exist at run time. It lets `partial` and `satisfying` infer `T` from the
   * parameter that they stand for. If the mocked function has overloads, `T` should be the union of
   * that parameter's types in all overloads. Declaring a method instead of a function property
   * achieves that, because TypeScript compares a method's parameters in both directions.
   */
  standsFor?(value: T): void;
}

/** What `partial` accepts for a `T`. Every field is optional and may be a matcher, at any depth. */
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
 * If `T` is `Headers`, `FormData` or `URLSearchParams`, `partial` also accepts a plain object of
 * entries, such as `{ page: '4' }`. We recognise these classes by their methods, since a project
 * may have neither the DOM's types nor Node's. For `URLSearchParams`, the key `size` means the real
 * `size` property, and not an entry of that name.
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

/**
 * The entries of a `Headers`, `FormData` or `URLSearchParams`, written as a plain object. A name
 * that occurs several times has an array of values, as in `{ tag: ['a', 'b'] }`. `Headers` is the
 * exception, because it joins the values into one string.
 */
type ByName<T, Value> = {
  readonly [name: string]:
    PartOf<T extends { getAll: AnyFunction } ? Value | Value[] : Value> | undefined;
};

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/**
 * A value of type `T`, in which any part, at any depth, may be replaced by an asymmetric matcher.
 */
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
