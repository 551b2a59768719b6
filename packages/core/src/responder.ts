import type { ExplainedError } from './explaining/errors';
import { excessCallError, hasTooManyCalls } from './explaining/expectations';
import type { CallLogger } from './observer';
import type { CompiledRule, List, Reason, RuleContext } from './rules/model';
import { type ResultListener, runObserved } from './rules/outcomes';
import { Selector } from './selecting/selector';
import { Site } from './runtime/site';

export type RuleFilter = (rule: CompiledRule) => boolean;

/** Which of a mock's rules one of several concurrent tests can use. */
export interface Visibility {
  readonly sees: (list: List) => boolean;
  /** A call is offered to these groups of rules, one after the other. The last can be other tests'. */
  readonly rounds: readonly RuleFilter[];
}

/** A call for which no rule holds. */
export interface UnansweredCall {
  readonly thisArg: unknown;
  readonly args: unknown[];
  /** Why the rules whose `args` held did not answer. */
  readonly refusals: readonly Reason[];
  readonly visibility: Visibility | undefined;
}

export interface ResponderContext extends RuleContext {
  /** Told before the error is thrown, since the caller may swallow it. */
  onExcessCall?(error: ExplainedError, list: List): void;
}

const ONE_ROUND = [undefined];

/** The way of a call: a rule is selected and counted, the call is logged, and the outcome runs. */
export abstract class Responder<Context extends ResponderContext = ResponderContext> {
  /** The function that answers by the rules. */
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

/** A closure in `answerBy` would cost every call an allocation. */
function runLogged(
  rule: CompiledRule,
  args: unknown[],
  thisArg: unknown,
  listener: ResultListener,
): unknown {
  return runObserved(() => rule.outcome.kind.run(rule.outcome, rule, args, thisArg), listener);
}
