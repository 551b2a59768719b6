/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must accept functions with and without parameter types, which `unknown` does not allow */

export type AnyFunction = (...args: any[]) => any;

/** A function or a class. */
export type Mockable = AnyFunction | (new (...args: any[]) => any);

/**
 * Turns a class into a function that takes its constructor's arguments and returns an instance, so
 * that a mocked class can have rules. A function stays as it is.
 */
export type AsFunction<T> = T extends (...args: never[]) => unknown
  ? T
  : T extends new (...args: infer Args) => infer Instance
    ? (...args: Args) => Instance
    : never;

/**
 * Extracts the constructor of `T`, so that a function that is also a class, such as `Date`, can
 * have rules for calls with `new`.
 */
export type AsClass<T> = T extends new (...args: infer Args) => infer Instance
  ? new (...args: Args) => Instance
  : never;

/** Does the job of the built-in `NoInfer`, which TypeScript has only since version 5.4. */
export type NoInference<T> = [T][T extends unknown ? 0 : never];

/** Turns the parameters of an untyped mock, which are `unknown[]` or `any`, into `any[]`. */
export type Loosened<Args extends unknown[]> = unknown[] extends Args
  ? unknown extends Args[0]
    ? [] extends Required<Args>
      ? any[]
      : Args
    : Args
  : Args;

/** A function's overloads, as a union of `[arguments, result]`. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
  (...args: infer A10): infer R10;
  (...args: infer A11): infer R11;
  (...args: infer A12): infer R12;
  (...args: infer A13): infer R13;
  (...args: infer A14): infer R14;
  (...args: infer A15): infer R15;
  (...args: infer A16): infer R16;
}
  ? | ([A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8])
    | ([A9, R9] | [A10, R10] | [A11, R11] | [A12, R12] | [A13, R13] | [A14, R14])
    | ([A15, R15] | [A16, R16])
  : never;

export type Signature = [unknown[], unknown];

/**
 * Gives `'many'` if `F` has overloads, and otherwise `'one'`. Most functions have no overloads, and
 * this check is much cheaper for the compiler than `Overloads`.
 */
export type Signatures<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
}
  ? { one: A1; other: A2; result: R1 } extends { one: A2; other: A1; result: R2 }
    ? 'one'
    : 'many'
  : 'one';
