import { excessCallError } from './explaining/expectations';
import { missError } from './explaining/miss';
import type { Host, Subject } from './host';
import { argsHold, isUsedUp, type Refusal, refusalOf } from './matching/conditions';
import { RuleIndex } from './matching/rule-index';
import type { CompiledRule } from './rules/rule';
import type { RuleList } from './rules/rule-list';
import { Site } from './site';

const MISSES_KEPT = 20;

/** The lists of rules on one function, and the way of a call through them. */
export class RuleSet {
  /** The function that answers by the rules. */
  readonly implementation: (this: unknown, ...args: unknown[]) => unknown;
  readonly lists = new Set<RuleList>();
  /** The latest misses, oldest first. */
  readonly unmatched: unknown[][] = [];
  unmatchedCount = 0;

  private readonly index: RuleIndex;
  private sorted: readonly CompiledRule[] | undefined;
  private nextPriority = 0;

  constructor(
    readonly subject: Subject,
    readonly host: Host,
    private readonly whenUnmatched: 'throw' | 'callThrough' = 'throw',
  ) {
    this.index = new RuleIndex(host.equality);
    const answer = this.answer.bind(this);
    this.implementation = function (...args) {
      return answer(this, args);
    };
  }

  /** Puts the list before all others, or at the priorities from `lowest` up. */
  add(list: RuleList, lowest = this.nextPriority): void {
    let priority = lowest;
    for (const rule of rulesOf(list).reverse()) {
      rule.priority = priority++;
      if (!isUsedUp(rule)) this.index.add(rule);
    }
    this.nextPriority = Math.max(this.nextPriority, priority);
    this.lists.add(list);
    this.sorted = undefined;
  }

  remove(list: RuleList): void {
    if (!this.lists.delete(list)) return;
    for (const rule of rulesOf(list)) this.index.remove(rule);
    this.sorted = undefined;
  }

  /** Every rule and default, in the order tried. */
  inOrder(): readonly CompiledRule[] {
    return (this.sorted ??= [...this.lists]
      .flatMap(rulesOf)
      .sort((a, b) => b.priority - a.priority));
  }

  /**
   * The first rule that `accepts` takes. Rules that are used up, or whose `args` cannot hold for
   * `args`, may be left out.
   */
  find(
    args: readonly unknown[],
    accepts: (rule: CompiledRule) => boolean,
  ): CompiledRule | undefined {
    const buckets = this.index.bucketsFor(args);
    return buckets ? this.index.search(buckets, args, accepts) : this.inOrder().find(accepts);
  }

  private answer(thisArg: unknown, args: unknown[]): unknown {
    const rule = this.index.lookUp(args) ?? this.select(args);
    if (!rule) return this.subject.callThrough(thisArg, args);
    rule.calls++;
    rule.lastCall = args;
    if (rule.isPlain) return rule.response;
    this.applyCounts(rule, args);
    return rule.outcome(thisArg, args, rule);
  }

  /** The first rule whose conditions all hold. With none it throws, unless the call may go through. */
  private select(args: unknown[]): CompiledRule | undefined {
    const { host } = this;
    const refusals: [CompiledRule, Refusal][] = [];
    const rule = this.find(args, (candidate) => {
      if (isUsedUp(candidate) || !argsHold(candidate, args, host.equality)) return false;
      const refusal = refusalOf(candidate, args, host);
      if (refusal) refusals.push([candidate, refusal]);
      return !refusal;
    });
    // Jest can put back an implementation whose rules have ended, as `withImplementation` does.
    if (rule || this.lists.size === 0 || this.whenUnmatched === 'callThrough') return rule;
    throw this.miss(args, refusals);
  }

  private applyCounts(rule: CompiledRule, args: unknown[]): void {
    if (isUsedUp(rule)) this.index.remove(rule);
    if (rule.expectation && rule.calls > rule.expectation.max) {
      const error = excessCallError(rule, args, new Site(this.implementation));
      this.host.onExcessCall?.(error, rule.list);
      throw error;
    }
    if (rule.name !== undefined) this.host.names.noteAnswer(rule.name, rule);
  }

  private miss(args: unknown[], refusals: readonly [CompiledRule, Refusal][]): Error {
    const { host, subject } = this;
    if (this.unmatched.push(args) > MISSES_KEPT) this.unmatched.shift();
    const miss = { args, refusals, rules: this.inOrder(), subject, host };
    const error = missError(miss, new Site(this.implementation));
    // The caller may go on to change its arguments, so a diagnosis is best made at once. It is
    // slow, though, so in a flood of misses it waits until it is read.
    if (++this.unmatchedCount <= MISSES_KEPT) void error.explanation;
    host.onMiss?.(error, subject);
    return error;
  }
}

function rulesOf({ rules, fallback }: RuleList): CompiledRule[] {
  return fallback ? [...rules, fallback] : [...rules];
}
