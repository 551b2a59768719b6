import type { ExplainedError } from './explaining/errors';
import { excessCallError, hasTooManyCalls } from './explaining/expectations';
import type { CallLogger } from './observer';
import type { CompiledRule, List, Reason, RuleContext } from './rules/model';
import { type ResultListener, runObserved } from './rules/outcomes';
import { Selector } from './selecting/selector';
import { Site } from './runtime/site';

export type RuleFilter = (rule: CompiledRule) => boolean;

/**
 * When concurrent tests share a mock, this says which of the mock's rules the calling test can use.
 */
export interface Visibility {
  readonly sees: (list: List) => boolean;
  /**
   * Each filter selects a group of rules, and the groups are tried one after the other. The calling
   * test's own rules come first, then the rules of the `describe` blocks and the file around it,
   * and last any rules that other running tests share with it.
   */
  readonly rounds: readonly RuleFilter[];
}

/** A call that matches no rule. */
export interface UnansweredCall {
  readonly thisArg: unknown;
  readonly args: unknown[];
  /**
   * Why rules refused the call, such as an unmet `after`. A rule that was refused because its
   * `args` differ from the call's arguments has no entry here.
   */
  readonly refusals: readonly Reason[];
  readonly visibility: Visibility | undefined;
}

export interface ResponderContext extends RuleContext {
  /**
   * When a rule gets more calls than its `expectCalls` allows, the mock throws `error`. This hook
   * is called first, so that the test can fail even if the code under test catches the error.
   */
  onExcessCall?(error: ExplainedError, list: List): void;
}

const ONE_ROUND = [undefined];

/**
 * Answers calls by rules. For each call it selects a rule, counts the call, logs it and runs the
 * rule's outcome. A subclass decides what happens to a call that matches no rule.
 */
export abstract class Responder<Context extends ResponderContext = ResponderContext> {
  /** The function to install as the mock's implementation, or to hand out as a resolver. */
  readonly implementation: (this: unknown, ...args: unknown[]) => unknown;
  protected readonly selector: Selector;
  protected log: CallLogger | undefined;

  constructor(protected readonly context: Context) {
    this.selector = new Selector(context.equality);
    const answer = this.answer.bind(this);
    this.implementation = function (...args) {
      return answer(this, args);
    };
  }

  protected abstract answerWithoutRule(call: UnansweredCall): unknown;

  protected answer(thisArg: unknown, args: unknown[], visibility?: Visibility): unknown {
    const known = visibility ? undefined : this.selector.lookUp(args);
    if (known) return this.answerBy(known, thisArg, args, undefined);
    const refusals: Reason[] = [];
    for (const isOffered of visibility?.rounds ?? ONE_ROUND) {
      const rule = this.selector.select(args, thisArg, refusals, isOffered);
      if (rule) return this.answerBy(rule, thisArg, args, refusals);
    }
    return this.answerWithoutRule({ thisArg, args, refusals, visibility });
  }

  private answerBy(
    rule: CompiledRule,
    thisArg: unknown,
    args: unknown[],
    refusals: Reason[] | undefined,
  ): unknown {
    this.selector.count(rule, args);
    if (!rule.isPlain && rule.expectation) this.checkLimit(rule, args);
    const listener = this.log?.(rule, args, refusals);
    if (rule.isPlain) return rule.response;
    if (rule.name !== undefined) this.context.names.noteAnswer(rule.name, rule);
    return listener
      ? runLogged(rule, args, thisArg, listener)
      : rule.outcome.kind.run(rule.outcome, rule, args, thisArg);
  }

  private checkLimit(rule: CompiledRule, args: unknown[]): void {
    rule.lateCaller ??= this.context.otherOriginTitle?.();
    if (!hasTooManyCalls(rule)) return;
    const error = excessCallError(rule, args, new Site(this.implementation));
    this.log?.(rule, args, undefined, 'excess');
    this.context.onExcessCall?.(error, rule.list);
    throw error;
  }
}

/**
 * Runs the rule's outcome and tells `listener` the result. This is a separate function because a
 * closure inside `answerBy` would make every call allocate memory, even a call that is not logged.
 */
function runLogged(
  rule: CompiledRule,
  args: unknown[],
  thisArg: unknown,
  listener: ResultListener,
): unknown {
  return runObserved(() => rule.outcome.kind.run(rule.outcome, rule, args, thisArg), listener);
}
