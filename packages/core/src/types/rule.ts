// A rule, as a type. Its form is for the compiler's speed and messages, which packages/e2e holds.
import type { Members } from './expected';
import type {
  AtOnce,
  CallHandler,
  NoPromise,
  Rejected,
  Resolved,
  Sequence,
  Step,
  StepKeys,
  Yielded,
} from './outcomes';
import type { AnyFunction, Loosened, Overloads, Signature, Signatures } from './signatures';

interface StateAndCounts {
  /**
   * Holds once the rule with this `name` has answered.
   * @example { after: 'login', response: 'welcome' }
   */
  after?: string | undefined;
  /**
   * Holds until the rule with this `name` has answered. With `after`, it holds while that name has
   * answered more recently, so a state can begin again.
   * @example { after: 'begin', until: 'commit' }
   */
  until?: string | undefined;
  /**
   * Answers this many calls, and then leaves them to later rules.
   * @example { times: 1, rejects: new Error('Try again') }
   */
  times?: number | undefined;
  /**
   * Must answer this many calls, or the test fails.
   * @example { expectCalls: 1 }
   * @example { expectCalls: { min: 1, max: 3 } }
   */
  expectCalls?: number | { min?: number | undefined; max?: number | undefined } | undefined;
  /**
   * A name for `after` and `until` to refer to. Reports show it too.
   * @example { args: ['BEGIN'], name: 'begin' }
   */
  name?: string | undefined;
  /**
   * Says that the code is meant to leave this call running. The option `failOnUnawaited` then does
   * not report that nothing awaited the call's promise.
   * @example { args: ['page-view'], resolves: undefined, fireAndForget: true }
   */
  fireAndForget?: boolean | undefined;
}

type Matchers<Args extends unknown[], All> = {
  /**
   * Holds when every function, given all of the call's arguments, returns a truthy value.
   * @example { matchers: [(id) => id.startsWith('x')] }
   */
  matchers?: readonly CallHandler<Args, All, unknown>[] | undefined;
};

type FirstArgs<Args extends unknown[]> = {
  /**
   * Holds when the call's arguments equal these, as in `toHaveBeenCalledWith`.
   * @example { args: ['123', expect.objectContaining({ fresh: true })] }
   */
  args: Partial<Members<Args>>;
  /**
   * Lets the call have more arguments than `args`.
   * @example { args: ['123'], ignoreExtraArgs: true }
   */
  ignoreExtraArgs: boolean;
};

type AllArgs<Args extends unknown[]> = {
  args?: Members<Args> | undefined;
  ignoreExtraArgs?: false | undefined;
};

type Outcome<Args extends unknown[], Result, All> =
  (Sequence<Step<Args, Result, All>> & AtOnce<'sequence'>) | Step<Args, Result, All>;

export type RuleOf<Args extends unknown[], Result, All = 0> = StateAndCounts &
  Matchers<Args, All> &
  (FirstArgs<Args> | AllArgs<Args>) &
  Outcome<Args, Result, All>;

type Untyped<Keys> = { [Key in keyof Keys]?: unknown };

interface Steps<Args extends unknown[], Result> extends Untyped<StepKeys> {
  response?: Result;
  resolves?: Resolved<Result, NoPromise>;
  rejects?: Rejected<Result, NoPromise>;
  does?: CallHandler<Args, 0, Result | Resolved<Result>>;
  yields?: Yielded<Args>;
  yieldsAsync?: Yielded<Args>;
  callThrough?: true;
  returnsThis?: true;
  delay?: number | undefined;
}

/** Each key of a rule with its type, and with no regard for the other keys. */
interface RuleKeys<Args extends unknown[], Result>
  extends
    Steps<Args, Result>,
    Untyped<FirstArgs<[]> & Matchers<[], 0> & Sequence<0>>,
    StateAndCounts {
  args?: Partial<Members<Args>> | undefined;
  ignoreExtraArgs?: boolean | undefined;
  matchers?: readonly CallHandler<Args, 0, unknown>[] | undefined;
  sequence?: readonly Steps<Args, Result>[];
}

/** Takes an array of these rules. It has no index signature, so an editor does not look into it. */
export interface Checked<Member> {
  slice(): readonly Member[];
}

/** Takes no list. It gives an editor the keys, and as `Readonly`, it reaches into `Object.freeze`. */
interface ForEditor<Keys> {
  [position: number]: Keys;
  [Symbol.iterator](): Iterator<Keys>;
  length: never;
}

interface UsualRule<Args extends unknown[], Result> extends RuleKeys<Args, Result> {
  args?: Members<Args> | undefined;
  ignoreExtraArgs?: false | undefined;
  does?: CallHandler<Args, 0, Result>;
}

interface DelayedRule<Args extends unknown[], Result> extends RuleKeys<Args, Result> {
  args?: Members<Args> | undefined;
  delay: number;
}

/** It takes too many `args`, so that the error for those counts them. */
interface OpenRule<Args extends unknown[], Result> extends Omit<RuleKeys<Args, Result>, 'args'> {
  args: readonly [...Partial<Members<Args>>, ...unknown[]];
  ignoreExtraArgs: boolean;
}

/** A rule that fits none of these is held against the last. */
type OneRule<Args extends unknown[], Result> =
  OpenRule<Args, Result> | DelayedRule<Args, Result> | UsualRule<Args, Result>;

/**
 * A wrong list is held against this, since it has the most of an array's keys. An editor does not
 * see an index of `number & {}`.
 */
interface ForErrors<Args extends unknown[], Result>
  extends Checked<RuleOf<Args, Result>>, Record<'length' | 'map' | 'filter', unknown> {
  readonly [position: number & {}]: OneRule<Args, Result>;
}

/**
 * It takes the same lists as `RuleOf[]`. But against that union of two dozen types, an editor would
 * show no docs, and the compiler would be slow and give long errors. So each gets flat keys.
 */
export type ListOf<Args extends unknown[], Result> =
  | Checked<RuleOf<Args, Result>>
  | Readonly<ForEditor<RuleKeys<Args, Result>>>
  | ForErrors<Args, Result>;

type RuleOfAny<One extends Signature, All extends Signature = One> = One extends unknown
  ? RuleOf<Loosened<One[0]>, One[1], [All[0]]>
  : never;

/** To compare two mocks, the compiler puts `any` for `Self`. Their rules must not tell them apart. */
export type EntryFor<Self> = Self extends { args: never; delay: never }
  ? 'erased'
  : unknown extends Self
    ? 'uncalled'
    : Signatures<Self>;

type ArrayOf<List> = List extends Checked<infer Member> ? readonly Member[] : never;

/**
 * What `resolveWith` takes, by `EntryFor<F>`. As a table, unlike as a conditional type, the
 * compiler leaves alone the entry that it does not need.
 */
export interface RulesBy<F, Last> {
  one: Last;
  many: readonly RuleOfAny<Overloads<F>>[];
  erased: { readonly length: number };
  /**
   * For `Parameters<typeof mock.resolveWith>`, where users expect an array. The `infer` keeps the
   * compiler from working it out for every call.
   */
  uncalled: [F, Last] extends [unknown, infer Late] ? ArrayOf<Late> : never;
}

export interface ResultBy<F, Last> {
  one: Last;
  many: Overloads<F>[1];
  erased: unknown;
  uncalled: Last;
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
