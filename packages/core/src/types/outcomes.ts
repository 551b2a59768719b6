// The outcomes of a rule, as types.
/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */
import type { AnyFunction } from './signatures';

/** To try `Promise` first spares the compiler a comparison of every member with `PromiseLike`. */
export type Resolved<Result, IfSync = never> =
  Result extends Promise<infer Value>
    ? Value | PromiseLike<Value>
    : unknown extends Result
      ? any
      : Result extends PromiseLike<infer Value>
        ? Value | PromiseLike<Value>
        : IfSync;

export type NoPromise = 'nothing: the function returns no promise';

export type Rejected<Result, IfSync = never> = Result extends { then: unknown }
  ? unknown
  : unknown extends Result
    ? unknown
    : IfSync;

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

/** The parameters of the last function among `Args`. The first look is the cheap one. */
export type Yielded<Args extends unknown[]> = [CallbackValues<Args[number]>] extends [never]
  ? never
  : LastCallbackValues<Args>;

/**
 * A function that is given a call's arguments. With overloads, `All` holds the arguments of each,
 * and it is a method: their parameters are bivariant, so it can name just one overload's.
 */
export type CallHandler<Args extends unknown[], All, Result> = All extends [
  infer Any extends unknown[],
]
  ? {
      method(this: any, first: Any[0], second: Any[1], third: Any[2], ...rest: any[]): Result;
    }['method']
  : (this: any, ...args: Args) => Result;

// An editor shows a key's docs only if a single declaration of it fits the rule. An interface would be
// copied into each intersection, so these are object types.
type Responds<Value> = {
  /**
   * Returns this very value.
   * @example { args: ['tea'], response: 450 }
   */
  response?: Value;
};
type Resolves<Value> = {
  /**
   * Returns a promise of this value.
   * @example { args: ['123'], resolves: alice }
   */
  resolves?: Value;
};
type Rejects<Value> = {
  /**
   * Returns a promise that is rejected with this.
   * @example { rejects: new Error('Not found') }
   */
  rejects?: Value;
};
type Throws = {
  /**
   * Throws this at once. For an async function, use `rejects`.
   * @example { throws: new RangeError('Too many') }
   */
  throws?: unknown;
};
type Does<Args extends unknown[], Result, All> = {
  /**
   * Runs this function with the call's arguments and `this`, and returns its result.
   * @example { does: (id) => ({ id }) }
   */
  does?: CallHandler<Args, All, Result>;
};
type Yields<Args extends unknown[]> = {
  /**
   * Calls the last function among the arguments with these values.
   * @example { yields: [null, 'contents'] }
   */
  yields?: Yielded<Args>;
};
type YieldsAsync<Args extends unknown[]> = {
  /**
   * Like `yields`, but after the call has returned.
   * @example { yieldsAsync: [new Error('ENOENT')] }
   */
  yieldsAsync?: Yielded<Args>;
};
type CallsThrough = {
  /**
   * Runs what the mock ran before it had rules, such as a spy's original.
   * @example { callThrough: true }
   */
  callThrough?: true;
};
type ReturnsThis = {
  /**
   * Returns the call's `this`, as the methods of a query builder do.
   * @example { returnsThis: true }
   */
  returnsThis?: true;
};
export type Sequence<OneStep> = {
  /**
   * Takes these outcomes in turn, and repeats the last.
   * @example { sequence: [{ rejects: timeout }, { resolves: user }] }
   */
  sequence?: readonly OneStep[];
};
type Delay = {
  /**
   * Milliseconds to wait, on the test's timers. It goes with `resolves`, `rejects`, `yieldsAsync`
   * or `does`. `Infinity` never settles.
   * @example { resolves: user, delay: 500 }
   */
  delay: number;
};

/** The keys of a step of a `sequence`, with their docs. */
export type StepKeys = Responds<unknown> &
  Resolves<unknown> &
  Rejects<unknown> &
  Throws &
  Does<[], unknown, 0> &
  Yields<[]> &
  YieldsAsync<[]> &
  CallsThrough &
  ReturnsThis &
  Delay;

type MayDelay = { [Key in keyof Delay]?: number | undefined };

export type OutcomeKey = Exclude<keyof StepKeys, 'delay'> | 'sequence';

// These forbid the other outcomes. No mock's type is in them, so the compiler makes each once.
type Only<Key> = { [Other in Exclude<OutcomeKey, Key>]?: never };
export type AtOnce<Key> = Only<Key> & { delay?: undefined };

/**
 * For each outcome: the `step` that has it, on a function with these `Args` and this `Result`, and
 * what a resolver `gives` for it, if the rule `Given` has this `Value` under its key.
 */
interface Outcomes<Args extends unknown[], Result, All, Given = never, Value = never> {
  throws: { step: Throws & AtOnce<'throws'>; gives: never };
  callThrough: { step: CallsThrough & AtOnce<'callThrough'>; gives: undefined };
  returnsThis: {
    step: ReturnsThis & AtOnce<'returnsThis'>;
    gives: Given extends { returnsThis: true } ? unknown : never;
  };
  yields: { step: Yields<Args> & AtOnce<'yields'>; gives: undefined };
  yieldsAsync: { step: YieldsAsync<Args> & Only<'yieldsAsync'> & MayDelay; gives: undefined };
  does: {
    step:
      | (Does<Args, Resolved<Result>, All> & Only<'does'> & Delay)
      | (Does<Args, Result, All> & Only<'does'> & MayDelay);
    gives: Value extends (...args: never) => infer Returned
      ? Given extends Delay
        ? Promise<Awaited<Returned>>
        : Returned
      : unknown;
  };
  rejects: {
    step: Rejects<Rejected<Result, NoPromise>> & Only<'rejects'> & MayDelay;
    gives: Promise<never>;
  };
  resolves: {
    step: Resolves<Resolved<Result, NoPromise>> & Only<'resolves'> & MayDelay;
    gives: Promise<Awaited<Value>>;
  };
  response: { step: Responds<Result> & AtOnce<'response'>; gives: Value };
}

type StepKey = Exclude<OutcomeKey, 'sequence'>;

/** A rule has one of these, or a `Sequence` of them. */
export type Step<Args extends unknown[], Result, All> = Outcomes<
  Args,
  Result,
  All
>[StepKey]['step'];

type GivenBy<Given, Key, Value> = Key extends StepKey
  ? Outcomes<[], unknown, 0, Given, Value>[Key]['gives']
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
