// The public types of a rule's conditions and counts, and how they combine with the outcomes.
import type { Members } from './expected';
import type { CallHandler, DelayedStep, Sequence, UsualStep } from './outcomes';
import type { Loosened, Signature } from './signatures';

export interface StateAndCounts {
  /**
   * This rule matches only after the rule with the given `name` has answered a call.
   * @example { after: 'login', response: 'welcome' }
   */
  after?: string | undefined;
  /**
   * This rule matches only until the rule with the given `name` has answered a call. If you also
   * give `after`, this rule starts to match again each time that the `after` rule answers.
   * @example { after: 'begin', until: 'commit' }
   */
  until?: string | undefined;
  /**
   * The rule answers at most this many calls. Further calls go on to the later rules.
   * @example { times: 1, rejects: new Error('Try again') }
   */
  times?: number | undefined;
  /**
   * The rule must answer this many calls, or the test fails.
   * @example { expectCalls: 1 }
   * @example { expectCalls: { min: 1, max: 3 } }
   */
  expectCalls?: number | { min?: number | undefined; max?: number | undefined } | undefined;
  /**
   * A name by which `after` and `until` in other rules can refer to this rule. Reports show it too.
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
   * The rule matches only if each of these functions returns a truthy value. Every function gets
   * all of the call's arguments.
   * @example { matchers: [(id) => id.startsWith('x')] }
   */
  matchers?: readonly CallHandler<Args, All, unknown>[] | undefined;
};

export type WholeArgs<Args extends unknown[]> = {
  /**
   * The rule matches only if the call's arguments equal these values, as in `toHaveBeenCalledWith`.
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
   * The rule matches only if the call's first arguments equal these values.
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

// `ignoreExtraArgs` changes the type of `args`, and `delay` changes the type of `does`. No other
// key depends on another, so a rule has four forms, in whose names "Open" means "with
// `ignoreExtraArgs`". Each form is a named type, because the compiler then prints that short name
// in its errors.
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
 * A rule for one signature, in any of the four forms. `All` is explained at `CallHandler`, and
 * `Class` is the type of class that `does` may be. The compiler words its error for a wrong rule in
 * terms of the last member of a union. `UsualRule` must therefore be declared last, and for
 * TypeScript 7 its name must also come last in the alphabet.
 */
export type RuleOf<Args extends unknown[], Result, All = 0, Class = never> =
  | DelayedOpenRule<Args, Result, All, Class>
  | DelayedRule<Args, Result, All, Class>
  | OpenRule<Args, Result, All, Class>
  | UsualRule<Args, Result, All, Class>;

/** A rule that fits at least one of the overloads in the union `One`. */
export type RuleOfAny<One extends Signature, All extends Signature = One> = One extends unknown
  ? RuleOf<Loosened<One[0]>, One[1], [All[0]]>
  : never;

/**
 * A rule with the `args` of one overload and the outcomes of the other overloads. We must accept
 * this for `{ ...base, args }`, where `base` is a `Rule`: even if `base` only throws, its type says
 * that it may hold the result of any overload. The overload's own outcomes are left out, because
 * including them would widen the type of `response` on a constant that is declared as a `Rule`.
 */
export type MixedRule<One extends Signature, All extends Signature = One> = One extends unknown
  ? WithOutcomesOf<Loosened<One[0]>, Exclude<All, One>, [All[0]]>
  : never;

type WithOutcomesOf<Args extends unknown[], Others extends Signature, All> = Mixed &
  Common<Others[0], Others[1], All, never> &
  (FirstArgs<Args> | (WholeArgs<Args> & { args: unknown })) &
  (DelayedStep<Others[0], Others[1], All> | UsualStep<Others[0], Others[1], All, never>);

/**
 * A marker type by which a `MixedRule` can be recognised and skipped. A constant such as
 * `{ args, throws }` is both a `MixedRule` and an ordinary rule, and a spy whose type has only one
 * overload must check it only as the ordinary rule. The member is private so that editors do not
 * suggest it and a spread does not copy it.
 */
export declare class Mixed {
  private readonly isMixed?: true;
}
