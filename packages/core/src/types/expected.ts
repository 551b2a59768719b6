/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */
import type { AnyFunction } from './signatures';

/** An asymmetric matcher, in the place of a `T`. */
export interface Matcher<T = unknown> {
  asymmetricMatch(other: any): boolean;
  /** Never there. It tells `partial` which type it stands for. */
  readonly standsFor?: (value: T) => void;
}

/** What `partial` takes for a `T`. */
export type PartOf<T> = unknown extends T
  ? unknown
  : | Matcher<T>
    | (T extends AnyFunction
        ? T
        : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
          ? Expected<T>
          : T extends readonly unknown[]
            ? { readonly [Position in keyof T]: PartOf<T[Position]> }
            : T extends object
              ? { readonly [Key in keyof T]?: PartOf<T[Key]> }
              : T);

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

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
