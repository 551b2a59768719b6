// The keys of a rule, as types, and the forms that a rule can have.
import type { Members } from './expected';
import type { CallHandler, DelayedStep, Sequence, UsualStep } from './outcomes';
import type { Loosened, Signature } from './signatures';

export interface StateAndCounts {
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

export type Matchers<Args extends unknown[], All> = {
  /**
   * Holds when every function, given all of the call's arguments, returns a truthy value.
   * @example { matchers: [(id) => id.startsWith('x')] }
   */
  matchers?: readonly CallHandler<Args, All, unknown>[] | undefined;
};

export type WholeArgs<Args extends unknown[]> = {
  /**
   * Holds when the call's arguments equal these, as in `toHaveBeenCalledWith`.
   * @example { args: ['123', expect.objectContaining({ fresh: true })] }
   */
  args?: Members<Args> | undefined;
  /**
   * With `true`, the call may have more arguments than `args`.
   * @example { args: ['123'], ignoreExtraArgs: true }
   */
  ignoreExtraArgs?: false | undefined;
};

type FirstArgs<Args extends unknown[]> = {
  /**
   * Holds when the call's first arguments equal these.
   * @example { args: ['123'], ignoreExtraArgs: true }
   */
  args: Partial<Members<Args>>;
  /**
   * With `true`, the call may have more arguments than `args`.
   * @example { args: ['123'], ignoreExtraArgs: true }
   */
  ignoreExtraArgs: boolean;
};

type Common<Args extends unknown[], Result, All, Class> = StateAndCounts &
  Matchers<Args, All> &
  Sequence<DelayedStep<Args, Result, All> | UsualStep<Args, Result, All, Class>>;

// `ignoreExtraArgs` changes the type of `args`, and `delay` changes the type of `does`. No other key
// depends on another. Each of the four forms has a name, which keeps the compiler's errors short.
type DelayedOpenRule<Args extends unknown[], Result, All, Class> = Common<
  Args,
  Result,
  All,
  Class
> &
  FirstArgs<Args> &
  DelayedStep<Args, Result, All>;
type DelayedRule<Args extends unknown[], Result, All, Class> = Common<Args, Result, All, Class> &
  WholeArgs<Args> &
  DelayedStep<Args, Result, All>;
type OpenRule<Args extends unknown[], Result, All, Class> = Common<Args, Result, All, Class> &
  FirstArgs<Args> &
  UsualStep<Args, Result, All, Class>;
type UsualRule<Args extends unknown[], Result, All, Class> = Common<Args, Result, All, Class> &
  WholeArgs<Args> &
  UsualStep<Args, Result, All, Class>;

/**
 * `All` is as in `CallHandler`, and `Class` is the class that `does` may be. The compiler explains a
 * wrong rule by the last form, in the order of declaration or, since TypeScript 7, of the names.
 */
export type RuleOf<Args extends unknown[], Result, All = 0, Class = never> =
  | DelayedOpenRule<Args, Result, All, Class>
  | DelayedRule<Args, Result, All, Class>
  | OpenRule<Args, Result, All, Class>
  | UsualRule<Args, Result, All, Class>;

/** A rule for any one of these overloads. */
export type RuleOfAny<One extends Signature, All extends Signature = One> = One extends unknown
  ? RuleOf<Loosened<One[0]>, One[1], [All[0]]>
  : never;

/**
 * The `args` of one overload, with the outcomes of the others. To the compiler, `{ ...base, args }`
 * is such a rule, since a `base` that only throws may hold the result of any overload. Leaving out
 * the overload's own outcomes keeps the `response` of a declared constant as narrow as it is.
 */
export type MixedRule<One extends Signature, All extends Signature = One> = One extends unknown
  ? WithOutcomesOf<Loosened<One[0]>, Exclude<All, One>, [All[0]]>
  : never;

type WithOutcomesOf<Args extends unknown[], Others extends Signature, All> = Mixed &
  Common<Others[0], Others[1], All, never> &
  (FirstArgs<Args> | (WholeArgs<Args> & { args: unknown })) &
  (DelayedStep<Others[0], Others[1], All> | UsualStep<Others[0], Others[1], All, never>);

/**
 * Marks a `MixedRule`. A constant such as `{ args, throws }` is both a mixed rule and a rule of its
 * own overload, and a spy that has only that overload must check just the latter. The member is
 * private so that an editor does not offer it and a spread does not copy it.
 */
export declare class Mixed {
  private readonly isMixed?: true;
}
