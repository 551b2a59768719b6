// A rule, as a type. Its form is for the compiler's speed and messages, which packages/e2e holds.
import type { Members } from './expected';
import type {
  AtOnce,
  IfAsync,
  MayWait,
  NoPromise,
  OneOutcomeOnly,
  Resolved,
  Sequence,
  Step,
  CallHandler,
  Yielded,
} from './outcomes';
import type { AnyFunction, Loosened, Overloads, Signature, Signatures } from './signatures';

type LeadingArgs<Args extends unknown[]> = number extends Args['length']
  ? Partial<Members<Args>>
  : readonly [...Partial<Members<Args>>, ...'no element: the function has no more parameters'[]];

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
  matchers?: readonly CallHandler<Args, All, unknown>[] | undefined;
  /**
   * Holds when the call's arguments equal these, as in `toHaveBeenCalledWith`.
   * @example { args: ['123', expect.objectContaining({ fresh: true })] }
   */
  args?: Members<Args> | undefined;
  /** With `args`: the call may have more arguments. */
  ignoreExtraArgs?: false | undefined;
}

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
  matchers?: readonly CallHandler<Args, All, unknown>[] | undefined;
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
  does?: CallHandler<Args, All, Result | Exclude<Resolved<Result>, NoPromise>>;
}

interface Usual<Args extends unknown[], Result, All> extends Flat<Args, Result, All>, AtOnce {
  args?: Members<Args> | undefined;
  ignoreExtraArgs?: false | undefined;
  does?: CallHandler<Args, All, Result>;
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
