// The outcomes of a rule, as types. The strings in them are there for the compiler's messages.
/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */
import type { AnyFunction } from './signatures';

export type NoPromise = 'nothing: the function returns no promise';

/** To try `Promise` first spares the compiler a comparison of every member with `PromiseLike`. */
export type Resolved<Result> =
  Result extends Promise<infer Value>
    ? Value | PromiseLike<Value>
    : unknown extends Result
      ? any
      : Result extends PromiseLike<infer Value>
        ? Value | PromiseLike<Value>
        : NoPromise;

export type IfAsync<Result, Then> = Result extends { then: unknown }
  ? Then
  : unknown extends Result
    ? Then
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

/** The parameters of the last function among `Args`. The first look is the cheap one. */
export type Yielded<Args extends unknown[]> = [CallbackValues<Args[number]>] extends [never]
  ? never
  : LastCallbackValues<Args>;

export type OutcomeKey =
  | 'response'
  | 'resolves'
  | 'rejects'
  | 'throws'
  | 'does'
  | 'yields'
  | 'yieldsAsync'
  | 'callThrough'
  | 'returnsThis'
  | 'sequence';

export interface OneOutcomeOnly {
  'one outcome only': never;
}

type Only<Key> = { [Other in Exclude<OutcomeKey, Key>]?: OneOutcomeOnly };
interface NoDelay {
  'no delay with this outcome': never;
}
export interface AtOnce {
  delay?: NoDelay | undefined;
}
export interface MayWait {
  /**
   * Milliseconds to wait, on the test's timers. `Infinity` never settles. The abort of a signal
   * among the arguments rejects the promise.
   * @example { resolves: user, delay: 500 }
   */
  delay?: number | undefined;
}

// With a name and no parameters, each is worked out once for all mocks.
type OnlyResponse = Only<'response'> & AtOnce;
type OnlyResolves = Only<'resolves'> & MayWait;
type OnlyRejects = Only<'rejects'> & MayWait;
type OnlyDoes = Only<'does'> & MayWait;
type OnlyYields = Only<'yields'> & AtOnce;
type OnlyYieldsAsync = Only<'yieldsAsync'> & MayWait;
type OnlySequence = Only<'sequence'> & AtOnce;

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

interface Responds<Result> extends OnlyResponse {
  /** Returns this very value. */
  response?: Result;
}
interface Resolves<Result> extends OnlyResolves {
  /** Returns a promise of this value. */
  resolves?: Resolved<Result>;
}
interface Rejects<Result> extends OnlyRejects {
  /** Returns a promise rejected with this, made at the call. */
  rejects?: IfAsync<Result, unknown>;
}
interface Throws extends Only<'throws'>, AtOnce {
  /** Throws this. */
  throws?: unknown;
}
interface Does<Args extends unknown[], Result, All> extends OnlyDoes {
  /** Returns what this function does, given the call's arguments and `this`. */
  does?: CallHandler<Args, All, Result>;
}
interface DoesLater<Args extends unknown[], Result, All> extends OnlyDoes {
  does?: CallHandler<Args, All, Resolved<Result>>;
  delay: number;
}
interface Yields<Args extends unknown[]> extends OnlyYields {
  /** Calls the last function among the arguments with these values. */
  yields?: Yielded<Args>;
}
interface YieldsAsync<Args extends unknown[]> extends OnlyYieldsAsync {
  /** Like `yields`, in a microtask. */
  yieldsAsync?: Yielded<Args>;
}
interface CallsThrough extends Only<'callThrough'>, AtOnce {
  /** Runs what the mock ran before it had rules, such as a spy's original. */
  callThrough?: true;
}
interface ReturnsThis extends Only<'returnsThis'>, AtOnce {
  /** Returns the call's `this`, as the methods of a query builder do. */
  returnsThis?: true;
}
export interface Sequence<Args extends unknown[], Result, All> extends OnlySequence {
  /**
   * Takes these outcomes in turn; the last repeats.
   * @example { sequence: [{ rejects: timeout }, { resolves: user }] }
   */
  sequence?: readonly Step<Args, Result, All>[];
}

// Of the members of a union that fit a wrong rule equally well, the compiler blames the last. So
// in the unions below, the usual member comes last.
export type Step<Args extends unknown[], Result, All> =
  | Throws
  | CallsThrough
  | ReturnsThis
  | Yields<Args>
  | YieldsAsync<Args>
  | DoesLater<Args, Result, All>
  | Does<Args, Result, All>
  | Rejects<Result>
  | Resolves<Result>
  | Responds<Result>;
