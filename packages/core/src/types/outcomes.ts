// The outcomes of a rule, as types.
/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */
import type { AnyFunction } from './signatures';

/** What `resolves` takes. Trying `Promise` first spares the compiler a slow comparison with `PromiseLike`. */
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

/** The parameters of the last function among `Args`. Most functions take none, which is quick to see. */
type Yielded<Args extends unknown[]> = Args extends unknown
  ? [CallbackValues<Args[number]>] extends [never]
    ? never
    : LastCallbackValues<Args>
  : never;

/** Makes a parameter optional if no overload has it. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- unlike `?`, it can depend on a type
type OrVoid<Argument> = [Argument] extends [undefined] ? void : Argument;

/**
 * A function that is given a call's arguments. `All` is 0, or for an overloaded function, a tuple
 * around the union of the overloads' arguments. Then the handler is a method: a method's parameters
 * are bivariant, so the user may annotate them with the types of just one overload.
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

/** The outcomes whose types do not depend on another key. */
export type PlainOutcomes<Args extends unknown[], Result> = {
  /**
   * Returns this very value.
   * @example { args: ['tea'], response: 450 }
   */
  response?: Result;
  /**
   * Returns a promise of this value.
   * @example { args: ['123'], resolves: alice }
   */
  resolves?: Resolved<Result, NoPromise>;
  /**
   * Returns a promise that is rejected with this.
   * @example { rejects: new Error('Not found') }
   */
  rejects?: Rejected<Result>;
  /**
   * Throws this at once. For an async function, use `rejects`.
   * @example { throws: new RangeError('Too many') }
   */
  throws?: unknown;
  /**
   * Calls the last function among the arguments with these values.
   * @example { yields: [null, 'contents'] }
   */
  yields?: Yielded<Args>;
  /**
   * Like `yields`, but after the call has returned.
   * @example { yieldsAsync: [new Error('ENOENT')] }
   */
  yieldsAsync?: Yielded<Args>;
  /**
   * Runs what the mock ran before it had rules, such as a spy's original.
   * @example { callThrough: true }
   */
  callThrough?: true;
  /**
   * Returns the call's `this`, as the methods of a query builder do.
   * @example { returnsThis: true }
   */
  returnsThis?: true;
  /**
   * Milliseconds to wait, on the test's timers. It goes with `resolves`, `rejects`, `yieldsAsync`
   * or `does`. `Infinity` never settles.
   * @example { resolves: user, delay: 500 }
   */
  delay?: number | undefined;
};

export type Does<Handler> = {
  /**
   * Runs this function with the call's arguments and `this`, and returns its result. A class is
   * constructed, if the mock is called with `new`.
   * @example { does: (id) => ({ id }) }
   * @example { args: ['replica'], does: FakeClient }
   */
  does?: Handler;
};

export type Sequence<OneStep> = {
  /**
   * Takes these outcomes in turn, and repeats the last.
   * @example { sequence: [{ rejects: timeout }, { resolves: user }] }
   */
  sequence?: readonly OneStep[];
};

export type UsualStep<Args extends unknown[], Result, All, Class> = PlainOutcomes<Args, Result> &
  Does<CallHandler<Args, All, Result> | Class>;

/** With a `delay`, the mock makes the promise, so `does` may return the bare value. */
export type DelayedStep<Args extends unknown[], Result, All> = PlainOutcomes<Args, Result> & {
  does?: CallHandler<Args, All, Resolved<Result>>;
  delay: number;
};

export type OutcomeKey = Exclude<keyof PlainOutcomes<[], unknown>, 'delay'> | 'does' | 'sequence';

/** What a resolver returns for each outcome, if the rule `Given` has this `Value` under that key. */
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

/** In a `Rule<F>[]` each key is optional, and only what `F` can return is wanted of those. */
type GivenUnder<Given, Key> = Key extends keyof Given
  ? Given extends Record<Key, infer Value>
    ? GivenBy<Given, Key, Value>
    : IsEmpty<Given[Key]> extends true
      ? never
      : Exclude<GivenBy<Given, Key, Exclude<Given[Key], undefined>>, Promise<never>>
  : never;

type WithAnOutcome = { [Key in OutcomeKey]: Record<Key, unknown> }[OutcomeKey];

/** What a rule or a step returns, for a resolver whose type is inferred from its rules. */
export type ResponseOf<Given> = Given extends unknown
  ? GivenUnder<Given, OutcomeKey> | (Given extends WithAnOutcome ? never : undefined)
  : never;
