import { type CompiledRule, isBan, isUsedUp, type Reason } from '../rules/model';
import type { Equality } from '../comparing/equality';
import { isAsyncPredicateError } from '../kinds/predicates';
import { ARGS_DIFFER } from '../rules/conditions/args';
import { RuleIndex } from './rule-index';

/** With this many rules or fewer, trying each rule in turn is faster than using the index. */
const FEW_RULES = 4;

/** Holds rules in order of priority, and finds the first rule whose conditions hold for a call. */
export class Selector {
  private readonly rules = new Set<CompiledRule>();
  private readonly index = new RuleIndex();
  private sorted: readonly CompiledRule[] | undefined;

  constructor(private readonly equality: Equality) {}

  /**
   * Adds a rule. Rules with a higher priority are tried first, and each priority must be unique.
   */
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

  /** Returns all the rules, in the order in which they are tried. */
  inOrder(): readonly CompiledRule[] {
    return (this.sorted ??= [...this.rules].sort((a, b) => b.priority - a.priority));
  }

  /**
   * A fast path that returns the rule for a call if its primitive arguments alone decide the
   * matter. If this returns `undefined`, the caller must use `select`.
   */
  lookUp(args: readonly unknown[]): CompiledRule | undefined {
    return this.equality.hasTesters() ? undefined : this.index.lookUp(args);
  }

  /**
   * Returns the first rule whose conditions all hold for the call. Rules for which `isOffered`
   * returns false are skipped. If a rule fails for a reason other than unequal `args`, that reason
   * is added to `refusals`.
   */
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

  /**
   * Records that the rule answered a call, and removes the rule from the index once it is used up.
   */
  count(rule: CompiledRule, args: unknown[]): void {
    rule.lastCall = args;
    if (++rule.calls === rule.times) this.index.remove(rule);
  }

  /**
   * Fails the test when the `satisfying` predicate of a rule with `expectCalls: 0` has returned a
   * promise. We cannot then tell whether the rule forbids the call, so the test must fail even if
   * the code under test catches the error.
   */
  private failBan(ban: CompiledRule, args: unknown[], error: unknown): void {
    this.count(ban, args);
    ban.list.context.onBehalfOfCaller?.(() => {
      throw error;
    })();
  }
}
