// The public types of a rule's other keys, such as `args` and `times`, and the types that combine
// them with the outcome keys of `outcomes.ts` into a whole rule.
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
   * Set this to `true` if the code under test is not meant to await this call. The option
   * `failOnUnawaited` then does not report that nothing awaited the call's promise.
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

// A rule has four forms: with or without `ignoreExtraArgs`, which changes the type of `args`, and
// with or without `delay`, which changes the type of `does`. In the names below, "Open" means that
// the rule has `ignoreExtraArgs`. Each form has a name so that the compiler prints that short name
// in its errors, instead of the whole type.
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
 * A rule for one call signature, in any of the four forms above. `All` is explained at
 * `CallHandler`, and `Class` is the type of a class that the user may give as `does`.
 * When a rule is wrong, the compiler's error describes only the last member of this union, and that
 * should be `UsualRule`. So keep `UsualRule` declared last. TypeScript 7 orders the members by
 * name, so that name must also come last in the alphabet.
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
 * A rule with the `args` of one overload and the outcomes of the other overloads. This type lets
 * the user write `{ ...base, args }`, where `base` is a `Rule`. Even if `base` only throws, the
 * compiler assumes that it may have the `response` of any overload.
 * We leave out the outcomes of the overload that `args` belongs to. Including them would widen the
 * type of `response` on a constant that is declared as a `Rule`.
 */
export type MixedRule<One extends Signature, All extends Signature = One> = One extends unknown
  ? WithOutcomesOf<Loosened<One[0]>, Exclude<All, One>, [All[0]]>
  : never;

type WithOutcomesOf<Args extends unknown[], Others extends Signature, All> = Mixed &
  Common<Others[0], Others[1], All, never> &
  (FirstArgs<Args> | (WholeArgs<Args> & { args: unknown })) &
  (DelayedStep<Others[0], Others[1], All> | UsualStep<Others[0], Others[1], All, never>);

/**
 * Marks a `MixedRule`, so that the list types in `rule.ts` can accept it without checking its keys.
 * The compiler sees a `Rule` constant such as `{ args, throws }` as a union of a `MixedRule` and an
 * ordinary rule. A spy whose type keeps only one overload must check only the ordinary rule. The
 * member is private so that editors do not suggest it and a spread does not copy it.
 */
export declare class Mixed {
  private readonly isMixed?: true;
}
