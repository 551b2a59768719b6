/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */
import type { RulesExplanation } from './explaining/overview';

export type AnyFunction = (...args: any[]) => any;

/** An asymmetric matcher, in the place of a `T`. */
export interface Matcher<T = unknown> {
  asymmetricMatch(other: any): boolean;
  /** Never there. It tells `partial` which type it stands for. */
  readonly standsFor?: (value: T) => void;
}

/** `NoInfer`, for TypeScript before 5.4. */
export type NoInference<T> = [T][T extends unknown ? 0 : never];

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

type Members<T> = { readonly [Key in keyof T]: Expected<T[Key]> };

type Entries<T> =
  T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Member>
      ? ReadonlySet<Expected<Member>>
      : Members<T>;

// The strings in the types below are there for the compiler's messages.

type LeadingArgs<Args extends unknown[]> = number extends Args['length']
  ? Partial<Members<Args>>
  : readonly [...Partial<Members<Args>>, ...'no element: the function has no more parameters'[]];

type NoPromise = 'nothing: the function returns no promise';

/** To try `Promise` first spares the compiler a comparison of every member with `PromiseLike`. */
type Resolved<Result> =
  Result extends Promise<infer Value>
    ? Value | PromiseLike<Value>
    : unknown extends Result
      ? any
      : Result extends PromiseLike<infer Value>
        ? Value | PromiseLike<Value>
        : NoPromise;

type IfAsync<Result, Then> = Result extends { then: unknown }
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
type Yielded<Args extends unknown[]> = [CallbackValues<Args[number]>] extends [never]
  ? never
  : LastCallbackValues<Args>;

type OutcomeKey =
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

interface OneOutcomeOnly {
  'one outcome only': never;
}

type Only<Key> = { [Other in Exclude<OutcomeKey, Key>]?: OneOutcomeOnly };
interface NoDelay {
  'no delay with this outcome': never;
}
interface AtOnce {
  delay?: NoDelay | undefined;
}
interface MayWait {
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
type Taking<Args extends unknown[], All, Result> = All extends [infer Any extends unknown[]]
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
  does?: Taking<Args, All, Result>;
}
interface DoesLater<Args extends unknown[], Result, All> extends OnlyDoes {
  does?: Taking<Args, All, Resolved<Result>>;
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
interface Sequence<Args extends unknown[], Result, All> extends OnlySequence {
  /**
   * Takes these outcomes in turn; the last repeats.
   * @example { sequence: [{ rejects: timeout }, { resolves: user }] }
   */
  sequence?: readonly Step<Args, Result, All>[];
}

// Of the members of a union that fit a wrong rule equally well, the compiler blames the last. So
// in the unions below, the usual member comes last.
type Step<Args extends unknown[], Result, All> =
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

interface StateAndCounts {
  /** Holds once the rule with this `name` has answered. */
  after?: string | undefined;
  /**
   * Holds until the rule with this `name` has answered. With `after`, it holds while that name has
   * answered more recently, so a state can begin again.
   * @example { after: 'begin', until: 'commit' }
   */
  until?: string | undefined;
  /** Answers this many calls, then steps aside for later rules. */
  times?: number | undefined;
  /**
   * Must answer this many calls, or the test fails.
   * @example { expectCalls: 1 }
   * @example { expectCalls: { min: 1, max: 3 } }
   */
  expectCalls?: number | { min?: number | undefined; max?: number | undefined } | undefined;
  /** For `after` and `until`, and shown in messages. */
  name?: string | undefined;
}

interface Whole<Args extends unknown[], All> extends StateAndCounts {
  /**
   * Holds when every function, given all of the call's arguments, returns a truthy value.
   * @example { matchers: [(id) => id.startsWith('x')] }
   */
  matchers?: readonly Taking<Args, All, unknown>[] | undefined;
  /**
   * Holds when the call's arguments equal these, as in `toHaveBeenCalledWith`.
   * @example { args: ['123', expect.objectContaining({ fresh: true })] }
   */
  args?: Members<Args> | undefined;
  /** With `args`: the call may have more arguments. */
  ignoreExtraArgs?: false | undefined;
}

/** An untyped mock has `unknown[]` or `any` for its parameters. */
export type Loosened<Args extends unknown[]> = unknown[] extends Args
  ? unknown extends Args[0]
    ? [] extends Required<Args>
      ? any[]
      : Args
    : Args
  : Args;

/** A function's overloads, as a union of `[arguments, result]`. */
type Overloads<F> = F extends {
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

type Signature = [unknown[], unknown];

/** Most functions have one signature, and to see so is much cheaper than to ask for sixteen. */
type Signatures<F> = F extends { (...args: infer A1): infer R1; (...args: infer A2): infer R2 }
  ? { one: A1; other: A2; result: R1 } extends { one: A2; other: A1; result: R2 }
    ? 'one'
    : 'many'
  : 'one';

/**
 * No rule is of this type. At each literal the compiler works out every key of a union's first
 * member, across the union, so that member has few.
 */
interface Cheapest {
  args: never;
  delay: never;
}

/** Every key but `args` and `does`, with no regard for the others. */
interface Flat<Args extends unknown[], Result, All> extends StateAndCounts {
  matchers?: readonly Taking<Args, All, unknown>[] | undefined;
  response?: Result;
  resolves?: Resolved<Result>;
  rejects?: IfAsync<Result, unknown>;
  throws?: unknown;
  yields?: Yielded<Args>;
  yieldsAsync?: Yielded<Args>;
  callThrough?: true;
  returnsThis?: true;
  sequence?: readonly Step<Args, Result, All>[];
}

/** It lets two outcomes pass, since a union here would cost every mock much more. */
interface Leading<Args extends unknown[], Result, All> extends Flat<Args, Result, All>, MayWait {
  args: LeadingArgs<Args>;
  ignoreExtraArgs: boolean;
  does?: Taking<Args, All, Result | Exclude<Resolved<Result>, NoPromise>>;
}

interface Usual<Args extends unknown[], Result, All> extends Flat<Args, Result, All>, AtOnce {
  args?: Members<Args> | undefined;
  ignoreExtraArgs?: false | undefined;
  does?: Taking<Args, All, Result>;
}

/** No rule is of this type either. As the last member, it is what a wrong rule is held against. */
type Blamed<Args extends unknown[], Result, All> = Usual<Args, Result, All> & OneOutcomeOnly;

export type RuleOf<Args extends unknown[], Result, All = 0> =
  | Cheapest
  | Leading<Args, Result, All>
  | (Whole<Args, All> & (Sequence<Args, Result, All> | Step<Args, Result, All>))
  | Blamed<Args, Result, All>;

type RuleOfAny<One extends Signature, All extends Signature = One> = One extends unknown
  ? RuleOf<Loosened<One[0]>, One[1], [All[0]]>
  : never;

/** To compare two mocks, the compiler puts `any` for `Self`. Their rules must not tell them apart. */
export type EntryFor<Self> = Self extends Cheapest ? 'erased' : Signatures<Self>;

/**
 * What `resolveWith` takes, by `EntryFor<F>`. As a table, unlike as a conditional type, the
 * compiler leaves alone the entry that it does not need.
 */
export interface RulesBy<F, Last> {
  one: readonly Last[];
  many: readonly RuleOfAny<Overloads<F>>[];
  erased: { readonly length: number };
}

export interface ResultBy<F, Last> {
  one: Last;
  many: Overloads<F>[1];
  erased: unknown;
}

/**
 * Conditions, at most one outcome, and counts, checked against the function `F`.
 * @example
 * const rules: Rule<typeof getUser>[] = [{ args: ['123'], resolves: alice }];
 */
export type Rule<F extends AnyFunction = AnyFunction> = F extends unknown
  ? Signatures<F> extends 'many'
    ? RuleOfAny<Overloads<F>>
    : RuleOf<Loosened<Parameters<F>>, ReturnType<F>>
  : never;

/** What any overload of `F` returns. */
export type ResultOf<F> = Overloads<F>[1];

/** What mocks and resolvers both have. */
export type RuleInspection = {
  /** Throws an `ExpectationError` that lists each unmet `expectCalls`. */
  verifyRules(): void;
  /**
   * Tells which rules have answered, which never can, and which calls found no answer.
   * @example console.log(getUser.explainRules().text);
   */
  explainRules(): RulesExplanation;
};
