/* eslint-disable @typescript-eslint/no-explicit-any -- an untyped mock must take annotated and bare matchers alike, which `unknown` forbids */

export type AnyFunction = (...args: any[]) => any;

interface AsymmetricMatcher {
  asymmetricMatch(other: any): boolean;
}

/** `T`, with an asymmetric matcher allowed at any depth. */
export type Expected<T> =
  | T
  | AsymmetricMatcher
  | (T extends AnyFunction
      ? never
      : T extends ReadonlyMap<infer Key, infer Value>
        ? ReadonlyMap<Expected<Key>, Expected<Value>>
        : T extends ReadonlySet<infer Member>
          ? ReadonlySet<Expected<Member>>
          : T extends object
            ? { readonly [Key in keyof T]: Expected<T[Key]> }
            : never);

type ExpectedArgs<Args> = { readonly [Position in keyof Args]: Expected<Args[Position]> };

type ArgsCondition<Args> =
  | {
      /**
       * Holds when `toHaveBeenCalledWith(...args)` would pass for the call.
       * @example { args: ['123', expect.objectContaining({ fresh: true })] }
       */
      args?: ExpectedArgs<Args> | undefined;
      /** With `args`: the call may have more arguments. */
      ignoreExtraArgs?: false | undefined;
    }
  | { args: ExpectedArgs<Partial<Args>>; ignoreExtraArgs: boolean };

interface ConditionsAndCounts<Matcher> {
  /**
   * Holds when every function, given all of the call's arguments, returns a truthy value.
   * @example { matchers: [(id) => id.startsWith('x')] }
   */
  matchers?: readonly Matcher[] | undefined;
  /** Holds once the rule with this `name` has answered. */
  after?: string | undefined;
  /** Answers this many calls, then steps aside for later rules. */
  times?: number | undefined;
  /**
   * Must answer this many calls, or the test fails.
   * @example { expectCalls: 1 }
   * @example { expectCalls: { min: 1, max: 3 } }
   */
  expectCalls?: number | { min?: number | undefined; max?: number | undefined } | undefined;
  /** For `after`, and shown in messages. */
  name?: string | undefined;
}

type Resolved<Result> = unknown extends Result
  ? any
  : Result extends PromiseLike<infer Value>
    ? Value | PromiseLike<Value>
    : never;

type Rejected<Result> = unknown extends Result
  ? unknown
  : Result extends PromiseLike<unknown>
    ? unknown
    : never;

type CallbackValues<Argument> = unknown extends Argument
  ? readonly unknown[]
  : Argument extends (...values: infer Values) => unknown
    ? Readonly<Values>
    : never;

/** The parameters of the last function among `Args`. */
type Yielded<Args extends readonly unknown[]> =
  Required<Args> extends readonly [...infer Earlier, infer Last]
    ? [Last] extends [AnyFunction | null | undefined]
      ? CallbackValues<Last>
      : CallbackValues<Last> | Yielded<Earlier>
    : CallbackValues<Args[number]>;

interface SingleOutcomes<Args extends unknown[], Result> {
  /** Returns this very value. */
  response: Result;
  /** Returns a promise of this value. */
  resolves: Resolved<Result>;
  /** Returns a promise rejected with this, made at the call. */
  rejects: Rejected<Result>;
  /** Throws this. */
  throws: unknown;
  /** Returns what this function does, given the call's arguments and `this`. */
  does: (this: any, ...args: Args) => Result;
  /** Calls the last function among the arguments with these values. */
  yields: Yielded<Args>;
  /** Like `yields`, in a microtask. */
  yieldsAsync: Yielded<Args>;
  /** Runs what the mock ran before it had rules, such as a spy's original. */
  callThrough: true;
}

interface Outcomes<Args extends unknown[], Result> extends SingleOutcomes<Args, Result> {
  /**
   * Takes these outcomes in turn; the last repeats.
   * @example { sequence: [{ rejects: timeout }, { resolves: user }] }
   */
  sequence: readonly AtMostOne<SingleOutcomes<Args, Result>>[];
}

type Without<Keys extends PropertyKey> = { [Key in Keys]?: never };

type AtMostOne<Choices> =
  | Without<keyof Choices>
  | {
      [Key in keyof Choices]: Pick<Choices, Key> & Without<Exclude<keyof Choices, Key>>;
    }[keyof Choices];

/** An untyped mock has `unknown[]` or `any` for its parameters. */
export type Loosened<Args extends unknown[]> = unknown[] extends Args
  ? unknown extends Args[0]
    ? [] extends Required<Args>
      ? any[]
      : Args
    : Args
  : Args;

/** A function's overloads, as a union of `[arguments, result]`. */
export type Signatures<F> = F extends {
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

/** A method's parameters are bivariant, which lets a matcher name just one overload's. */
type MatcherOfAny<Args extends unknown[]> = {
  matcher(first: Args[0], second: Args[1], third: Args[2], ...rest: any[]): unknown;
}['matcher'];

type RuleFor<One extends Signature, All extends Signature = One> = One extends unknown
  ? ArgsCondition<Loosened<One[0]>> &
      ConditionsAndCounts<
        [All] extends [One] ? (...args: Loosened<One[0]>) => unknown : MatcherOfAny<All[0]>
      > &
      AtMostOne<Outcomes<Loosened<One[0]>, One[1]>>
  : never;

/**
 * Conditions, at most one outcome, and counts, checked against the function `F`.
 * @example
 * const rules: Rule<typeof getUser>[] = [{ args: ['123'], resolves: alice }];
 */
export type Rule<F extends AnyFunction = AnyFunction> = RuleFor<Signatures<F>>;

/** What any overload of `F` returns. */
export type ResultOf<F> = Signatures<F>[1];

/** What `explainRules()` returns. */
export type RulesExplanation = {
  /** All of the below, for reading. */
  text: string;
  /** In the order tried. A default is not listed. */
  rules: {
    name?: string;
    calls: number;
    lastCall?: unknown[];
    /** Its `times` is used up. */
    exhausted: boolean;
    /** The position in this array of an earlier rule that provably takes every call of this one. */
    shadowedBy?: number;
    /** Where it was declared, as `file:line`. */
    site: string;
  }[];
  /** The arguments of the latest 20 misses, oldest first. */
  unmatched: unknown[][];
  unmatchedCount: number;
};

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
