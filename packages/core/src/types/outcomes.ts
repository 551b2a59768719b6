// The public types of a rule's outcome keys, such as `response` and `resolves`.
/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must accept functions with and without parameter types, which `unknown` does not allow */
import type { AnyFunction } from './signatures';

/**
 * The value that `resolves` accepts for a function that returns `Result`. We test for `Promise`
 * first, because it is the usual case and the compiler is slow to compare a type with
 * `PromiseLike`.
 */
export type Resolved<Result, IfSync = never> =
  Result extends Promise<infer Value>
    ? Value | PromiseLike<Value>
    : unknown extends Result
      ? any
      : Result extends PromiseLike<infer Value>
        ? Value | PromiseLike<Value>
        : IfSync;

type NoPromise = 'nothing: the function returns no promise';

type Rejected<Result> = Result extends { then: unknown }
  ? unknown
  : unknown extends Result
    ? unknown
    : NoPromise;

type CallbackValues<Argument> = unknown extends Argument
  ? readonly unknown[]
  : Argument extends (...values: infer Values) => unknown
    ? Readonly<Values>
    : never;

type LastCallbackValues<Args extends readonly unknown[]> =
  Required<Args> extends readonly [...infer Earlier, infer Last]
    ? [Last] extends [AnyFunction | null | undefined]
      ? CallbackValues<Last>
      : CallbackValues<Last> | LastCallbackValues<Earlier>
    : CallbackValues<Args[number]>;

/**
 * The values that `yields` accepts, which are the parameters of the last callback in `Args`. Most
 * functions take no callback, so we rule that case out first with a check that is cheap to compile.
 */
type Yielded<Args extends unknown[]> = Args extends unknown
  ? [CallbackValues<Args[number]>] extends [never]
    ? never
    : LastCallbackValues<Args>
  : never;

/**
 * `CallHandler` gives a parameter the type `undefined` if no overload has that parameter. This type
 * turns `undefined` into `void`, because TypeScript treats a `void` parameter as optional.
 */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- unlike `?`, `void` can make a parameter optional depending on a type
type OrVoid<Argument> = [Argument] extends [undefined] ? void : Argument;

/**
 * The type of a function that gets a call's arguments, such as `does` or an element of `matchers`.
 * - If the mocked function has no overloads, `All` is `0`, and the parameters are `Args`.
 * - Otherwise `All` is the union of the overloads' argument lists, wrapped in a tuple, such as
 *   `[[string] | [number, number]]`. The handler is then declared as a method. TypeScript checks a
 *   method's parameters loosely, which lets the user annotate them for just one overload.
 */
export type CallHandler<Args extends unknown[], All, Result> = All extends [
  infer Any extends unknown[],
]
  ? {
      method(
        this: any,
        first: Any[0],
        second: OrVoid<Any[1]>,
        third: OrVoid<Any[2]>,
        ...rest: any[]
      ): Result;
    }['method']
  : (this: any, ...args: Args) => Result;

/**
 * All the outcome keys except `does` and `sequence`. Those two are declared separately, because
 * their types depend on whether there is a `delay`.
 */
export type PlainOutcomes<Args extends unknown[], Result> = {
  /**
   * The mock returns this value. Every call gets the same value, and not a copy.
   * @example { args: ['tea'], response: 450 }
   */
  response?: Result;
  /**
   * The mock returns a promise that resolves to this value.
   * @example { args: ['123'], resolves: alice }
   */
  resolves?: Resolved<Result, NoPromise>;
  /**
   * The mock returns a promise that is rejected with this error.
   * @example { rejects: new Error('Not found') }
   */
  rejects?: Rejected<Result>;
  /**
   * The mock throws this error synchronously. For an async function, use `rejects`.
   * @example { throws: new RangeError('Too many') }
   */
  throws?: unknown;
  /**
   * The mock calls its callback with these values before it returns. The callback is the last
   * function among the call's arguments.
   * @example { yields: [null, 'contents'] }
   */
  yields?: Yielded<Args>;
  /**
   * Works like `yields`, but the callback runs after the mock has returned.
   * @example { yieldsAsync: [new Error('ENOENT')] }
   */
  yieldsAsync?: Yielded<Args>;
  /**
   * The mock runs the implementation that it had before its rules, such as a spy's original
   * function.
   * @example { callThrough: true }
   */
  callThrough?: true;
  /**
   * The mock returns the call's `this`, as the methods of a query builder do.
   * @example { returnsThis: true }
   */
  returnsThis?: true;
  /**
   * How many milliseconds the answer waits, on the test's real or fake timers. Use `delay` with
   * `resolves`, `rejects`, `yieldsAsync` or `does`. With `Infinity`, the answer never comes.
   * @example { resolves: user, delay: 500 }
   */
  delay?: number | undefined;
};

export type Does<Handler> = {
  /**
   * The mock runs this function with the call's arguments and `this`, and returns its result. You
   * can also give a class, which is constructed when the mock is called with `new`.
   * @example { does: (id) => ({ id }) }
   * @example { args: ['replica'], does: FakeClient }
   */
  does?: Handler;
};

export type Sequence<OneStep> = {
  /**
   * Each call that the rule answers gets the next of these outcomes. The last outcome then repeats.
   * @example { sequence: [{ rejects: timeout }, { resolves: user }] }
   */
  sequence?: readonly OneStep[];
};

export type UsualStep<Args extends unknown[], Result, All, Class> = PlainOutcomes<Args, Result> &
  Does<CallHandler<Args, All, Result> | Class>;

/** With a `delay`, the mock creates the promise itself, so `does` may return a plain value. */
export type DelayedStep<Args extends unknown[], Result, All> = PlainOutcomes<Args, Result> & {
  does?: CallHandler<Args, All, Resolved<Result>>;
  delay: number;
};

export type OutcomeKey = Exclude<keyof PlainOutcomes<[], unknown>, 'delay'> | 'does' | 'sequence';

/**
 * Maps each outcome key to the type that a resolver returns for it. `Given` is the type of the
 * rule, and `Value` is the type of the rule's value for that key.
 */
interface Responses<Given, Value> {
  response: Value;
  resolves: Promise<Awaited<Value>>;
  rejects: Promise<never>;
  throws: never;
  does: Value extends (...args: never) => infer Returned
    ? Given extends { delay: number }
      ? Promise<Awaited<Returned>>
      : Returned
    : unknown;
  yields: undefined;
  yieldsAsync: undefined;
  callThrough: undefined;
  returnsThis: Given extends { returnsThis: true } ? unknown : never;
}

type GivenBy<Given, Key, Value> =
  Key extends Exclude<OutcomeKey, 'sequence'>
    ? Responses<Given, Value>[Key]
    : Value extends readonly (infer Each)[]
      ? ResponseOf<Each>
      : never;

type IsEmpty<Value> = unknown extends Value
  ? false
  : [Value] extends [NoPromise | undefined]
    ? true
    : false;

/**
 * The type that the rule `Given` returns through one outcome key, such as `resolves`. In a rule
 * that is declared as `Rule<F>`, every outcome key is optional, so the type does not tell us which
 * key is used. We then leave out the results that `F` cannot return, such as a promise if `F` is
 * synchronous.
 */
type GivenUnder<Given, Key> = Key extends keyof Given
  ? Given extends Record<Key, infer Value>
    ? GivenBy<Given, Key, Value>
    : IsEmpty<Given[Key]> extends true
      ? never
      : Exclude<GivenBy<Given, Key, Exclude<Given[Key], undefined>>, Promise<never>>
  : never;

type WithAnOutcome = { [Key in OutcomeKey]: Record<Key, unknown> }[OutcomeKey];

/** The type that a rule or a step returns. A resolver's return type is inferred from this. */
export type ResponseOf<Given> = Given extends unknown
  ? GivenUnder<Given, OutcomeKey> | (Given extends WithAnOutcome ? never : undefined)
  : never;
