import { type CompiledRule, isBan, isUsedUp, type Reason } from '../rules/model';
import type { Equality } from '../comparing/equality';
import { isAsyncPredicateError } from '../kinds/predicates';
import { ARGS_DIFFER } from '../rules/conditions/args';
import { RuleIndex } from './rule-index';

/** Up to this many rules, the index costs more than the comparisons that it spares. */
const FEW_RULES = 4;

/** Rules in an order, and the way to the first whose conditions hold. */
export class Selector {
  private readonly rules = new Set<CompiledRule>();
  private readonly index = new RuleIndex();
  private sorted: readonly CompiledRule[] | undefined;

  constructor(private readonly equality: Equality) {}

  /** The highest priority is tried first. No two rules may have the same. */
  add(rule: CompiledRule, priority: number): void {
    rule.priority = priority;
    this.rules.add(rule);
    if (!isUsedUp(rule)) this.index.add(rule);
    this.sorted = undefined;
  }

  remove(rule: CompiledRule): void {
    if (!this.rules.delete(rule)) return;
    this.index.remove(rule);
    this.sorted = undefined;
  }

  /** Every rule, in the order tried. */
  inOrder(): readonly CompiledRule[] {
    return (this.sorted ??= [...this.rules].sort((a, b) => b.priority - a.priority));
  }

  /** The rule for this call, if its primitive arguments alone settle it. */
  lookUp(args: readonly unknown[]): CompiledRule | undefined {
    return this.equality.hasTesters() ? undefined : this.index.lookUp(args);
  }

  /** The first rule whose conditions all hold, of those that `isOffered` lets through. */
  select(
    args: unknown[],
    thisArg: unknown,
    refusals?: Reason[],
    isOffered?: (rule: CompiledRule) => boolean,
  ): CompiledRule | undefined {
    const accepts = (rule: CompiledRule): boolean => {
      if (isUsedUp(rule) || isOffered?.(rule) === false) return false;
      for (const condition of rule.conditions) {
        let detail: unknown;
        try {
          detail = condition.check(rule, args, thisArg);
        } catch (error) {
          if (isBan(rule) && isAsyncPredicateError(error)) this.failBan(rule, args, error);
          throw error;
        }
        if (detail === undefined) continue;
        if (detail !== ARGS_DIFFER) refusals?.push({ rule, wording: condition, detail });
        return false;
      }
      return true;
    };
    const mustScan = this.rules.size <= FEW_RULES || this.equality.hasTesters();
    const buckets = mustScan ? undefined : this.index.bucketsFor(args);
    return buckets ? this.index.search(buckets, args, accepts) : this.inOrder().find(accepts);
  }

  /** Notes that a rule answers a call. */
  count(rule: CompiledRule, args: unknown[]): void {
    rule.lastCall = args;
    if (++rule.calls === rule.times) this.index.remove(rule);
  }

  /** A ban that cannot judge a call fails the test, even if the code under test catches the error. */
  private failBan(ban: CompiledRule, args: unknown[], error: unknown): void {
    this.count(ban, args);
    ban.list.context.onBehalfOfCaller?.(() => {
      throw error;
    })();
  }
}
