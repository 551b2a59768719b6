import { Snapshot } from './comparing/snapshot';
import type { ExplainedError, MissError } from './explaining/errors';
import { excessCallError, hasTooManyCalls } from './explaining/expectations';
import { missError } from './explaining/miss';
import { inOrderTried } from './explaining/shadow';
import type { VisibleRules } from './explaining/visible-rules';
import type { CallLogger } from './observer';
import {
  type CompiledRule,
  type RuleContext,
  type List,
  rulesOf,
  type Reason,
  type RuleTarget,
} from './rules/model';
import { runOutcome } from './rules/outcomes';
import { isCallByReact, refuseCallByReact } from './comparing/libraries';
import { Selector } from './selecting/selector';
import { Site } from './text/site';

const MISSES_KEPT = 20;

type RuleFilter = (rule: CompiledRule) => boolean;

/** Which of a mock's rules one of several concurrent tests can use. */
export interface Visibility {
  sees(list: List): boolean;
  /** A call is offered to these groups of rules, one after the other. The last can be other tests'. */
  readonly rounds: readonly RuleFilter[];
}

/** A call that no rule answered. */
export interface Miss {
  readonly error: MissError;
  readonly set: RuleSet;
  readonly site: Site;
  readonly args: unknown[];
  readonly thisArg: unknown;
}

/** Whatever runs rule sets: a test environment, or a resolver on its own. */
export interface RuleSetContext extends RuleContext {
  /** What the running code sees, or `undefined` if it sees every rule. */
  visibility?(): Visibility | undefined;
  /** Told before the error is thrown, since the caller may swallow it. */
  onMiss?(miss: Miss): void;
  /** Told before the error is thrown, since the caller may swallow it. */
  onExcessCall?(error: ExplainedError, list: List): void;
}

/** The lists of rules on one function, and the way of a call through them. */
export class RuleSet {
  /** The function that answers by the rules. */
  readonly implementation: (this: unknown, ...args: unknown[]) => unknown;
  readonly lists = new Set<List>();
  private readonly selector: Selector;
  private readonly unmatched: unknown[][] = [];
  private readonly latestBySpot = new Map<string | undefined, List>();
  private unmatchedCount = 0;
  private nextPriority = 0;

  constructor(
    readonly target: RuleTarget,
    private readonly context: RuleSetContext,
    private readonly log?: CallLogger,
  ) {
    this.selector = new Selector(context.equality);
    const answer = this.answer.bind(this);
    this.implementation = function (...args) {
      return answer(this, args);
    };
  }

  /** Puts the list before all others. */
  add(list: List): void {
    for (const rule of inOrderTried(list).toReversed())
      this.selector.add(rule, this.nextPriority++);
    this.lists.add(list);
    const spot = list.site.caller?.key;
    const earlier = this.latestBySpot.get(spot);
    list.turn = earlier && this.lists.has(earlier) ? (earlier.turn ||= 1) + 1 : 0;
    this.latestBySpot.set(spot, list);
  }

  remove(list: List): void {
    if (this.latestBySpot.get(list.site.caller?.key) === list)
      this.latestBySpot.delete(list.site.caller?.key);
    if (this.lists.delete(list)) for (const rule of rulesOf(list)) this.selector.remove(rule);
  }

  visibleRules(visibility = this.context.visibility?.()): VisibleRules {
    const { target, context, unmatched, unmatchedCount } = this;
    const all = this.selector.inOrder();
    const rules = visibility ? all.filter((rule) => visibility.sees(rule.list)) : all;
    return { target, context: context, rules, unmatched, unmatchedCount };
  }

  /** For rules that were dropped: counts the call for the rule that would have answered it. */
  countForDropped(args: unknown[], thisArg: unknown): CompiledRule | undefined {
    if (isCallByReact(this.context.realm)) return undefined;
    const visibility = this.context.visibility?.();
    const isOffered: RuleFilter = (it) =>
      it.calls + it.callsSinceDrop < it.times && visibility?.sees(it.list) !== false;
    const rule = this.selector.select(args, thisArg, undefined, isOffered);
    if (rule) rule.callsSinceDrop++;
    return rule;
  }

  private answer(thisArg: unknown, args: unknown[]): unknown {
    if (args.length === 0) refuseCallByReact(this.context.realm);
    const visibility = this.context.visibility?.();
    let refusals: Reason[] | undefined;
    const rule =
      (visibility ? undefined : this.selector.lookUp(args)) ??
      this.select(args, thisArg, visibility, (refusals = []));
    if (!rule) return this.target.callThrough(thisArg, args);
    this.selector.count(rule, args);
    if (!rule.isPlain && rule.expectation) rule.lateCaller ??= this.context.otherStarter?.();
    if (!rule.isPlain && hasTooManyCalls(rule)) {
      const error = excessCallError(rule, args, new Site(this.implementation));
      this.log?.('error', args);
      this.context.onExcessCall?.(error, rule.list);
      throw error;
    }
    const listener = this.log?.(rule, args, refusals);
    if (rule.isPlain) return rule.response;
    if (rule.name !== undefined) this.context.names.noteAnswer(rule.name, rule);
    return runOutcome(rule, args, thisArg, listener);
  }

  /** The first rule whose conditions all hold. With none it throws, unless there are no lists. */
  private select(
    args: unknown[],
    thisArg: unknown,
    visibility: Visibility | undefined,
    refusals: Reason[],
  ): CompiledRule | undefined {
    // A call can arrive with no rules in force: `withImplementation` puts back the implementation
    // that it found, even if those rules have ended meanwhile.
    if (visibility ? ![...this.lists].some((list) => visibility.sees(list)) : this.lists.size === 0)
      return undefined;
    for (const isOffered of visibility?.rounds ?? ONE_ROUND) {
      const rule = this.selector.select(args, thisArg, refusals, isOffered);
      if (rule) return rule;
    }
    refuseCallByReact(this.context.realm);
    throw this.miss(args, thisArg, refusals, visibility);
  }

  private miss(
    args: unknown[],
    thisArg: unknown,
    refusals: Reason[],
    visibility: Visibility | undefined,
  ): Error {
    if (this.unmatched.push(args) > MISSES_KEPT) this.unmatched.shift();
    // In a flood of misses, less of each call is saved.
    const call = new Snapshot(args, ++this.unmatchedCount <= MISSES_KEPT ? 5_000 : 100);
    const site = new Site(this.implementation);
    const error = missError(call, refusals, this.visibleRules(visibility), site);
    this.log?.('error', args);
    this.context.onMiss?.({ error, set: this, site, args, thisArg });
    return error;
  }
}

const ONE_ROUND = [undefined];
