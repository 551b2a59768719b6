import { Snapshot } from './kinds/snapshot';
import type { MissError } from './explaining/errors';
import { missError } from './explaining/miss';
import { inOrderTried } from './selecting/shadow';
import type { VisibleRules } from './explaining/visible-rules';
import type { CallLogger } from './observer';
import {
  Responder,
  type ResponderContext,
  type RuleFilter,
  type UnansweredCall,
  type Visibility,
} from './responder';
import { type CompiledRule, type List, rulesOf, type RuleTarget } from './rules/model';
import { isCallByReact, refuseCallByReact } from './kinds/libraries';
import { Site } from './runtime/site';

const MISSES_KEPT = 20;

/** A call that no rule answered. */
export interface Miss {
  readonly error: MissError;
  readonly set: RuleSet;
  readonly site: Site;
  readonly args: unknown[];
  readonly thisArg: unknown;
}

/** The services that a `RuleSet` gets from its owner, which is a test environment or a resolver. */
export interface RuleSetContext extends ResponderContext {
  /** Returns which rules the calling test can use, or `undefined` if it can use them all. */
  visibility?(): Visibility | undefined;
  /**
   * When no rule answers a call, the mock throws an error. This hook is called first, so that the
   * call can be reported even if the code under test catches the error.
   */
  onMiss?(miss: Miss): void;
}

/** Holds all the lists of rules on one mock or resolver, and throws if no rule answers a call. */
export class RuleSet extends Responder<RuleSetContext> {
  readonly lists = new Set<List>();
  private readonly unmatched: unknown[][] = [];
  private readonly latestBySite = new Map<string | undefined, List>();
  private unmatchedCount = 0;
  private nextPriority = 0;

  constructor(
    readonly target: RuleTarget,
    context: RuleSetContext,
    log?: CallLogger,
  ) {
    super(context);
    this.log = log;
  }

  /** Adds a list. Its rules are tried before those of all the lists that were added earlier. */
  add(list: List): void {
    for (const rule of inOrderTried(list).toReversed())
      this.selector.add(rule, this.nextPriority++);
    this.lists.add(list);
    const site = list.site.caller?.key;
    const earlier = this.latestBySite.get(site);
    list.numberAtSite = 0;
    if (earlier && this.lists.has(earlier)) {
      earlier.numberAtSite ||= 1;
      list.numberAtSite = earlier.numberAtSite + 1;
    }
    this.latestBySite.set(site, list);
  }

  remove(list: List): void {
    if (this.latestBySite.get(list.site.caller?.key) === list)
      this.latestBySite.delete(list.site.caller?.key);
    if (this.lists.delete(list)) for (const rule of rulesOf(list)) this.selector.remove(rule);
  }

  visibleRules(visibility = this.context.visibility?.()): VisibleRules {
    const { target, context, unmatched, unmatchedCount } = this;
    const all = this.selector.inOrder();
    const rules = visibility ? all.filter((rule) => visibility.sees(rule.list)) : all;
    return { target, context, rules, unmatched, unmatchedCount };
  }

  /**
   * Counts a call that arrives after a reset or a new implementation has taken these rules off the
   * mock, because their `expectCalls` is still checked. Returns the rule that would have answered.
   */
  countForDropped(args: unknown[], thisArg: unknown): CompiledRule | undefined {
    if (isCallByReact(this.context.realm)) return undefined;
    const visibility = this.context.visibility?.();
    const isOffered: RuleFilter = (it) =>
      it.calls + it.callsSinceDrop < it.times && visibility?.sees(it.list) !== false;
    const rule = this.selector.select(args, thisArg, undefined, isOffered);
    if (rule) rule.callsSinceDrop++;
    return rule;
  }

  protected override answer(thisArg: unknown, args: unknown[]): unknown {
    if (args.length === 0) refuseCallByReact(this.context.realm);
    const visibility = this.context.visibility?.();
    // This function can be called even though it has no rules left. The runner's
    // `withImplementation` restores the implementation that it found on the mock, even if that
    // implementation's rules have been removed in the meantime. The mock then behaves as it would
    // without rules.
    const hasRules = visibility ? [...this.lists].some(visibility.sees) : this.lists.size > 0;
    return hasRules
      ? super.answer(thisArg, args, visibility)
      : this.target.callThrough(thisArg, args);
  }

  protected answerWithoutRule({ thisArg, args, refusals, visibility }: UnansweredCall): never {
    refuseCallByReact(this.context.realm);
    if (this.unmatched.push(args) > MISSES_KEPT) this.unmatched.shift();
    // Copying the arguments for the error is slow. Once more than `MISSES_KEPT` calls have matched
    // no rule, we therefore copy at most 100 values of each further call.
    const call = new Snapshot(args, ++this.unmatchedCount <= MISSES_KEPT ? 5_000 : 100);
    const site = new Site(this.implementation);
    const error = missError(call, refusals, this.visibleRules(visibility), site);
    this.log?.(undefined, args, refusals, 'miss');
    this.context.onMiss?.({ error, set: this, site, args, thisArg });
    throw error;
  }
}
