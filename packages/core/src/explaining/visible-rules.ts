import type { CompiledRule, RuleContext, RuleTarget } from '../rules/model';

/**
 * The rules of a mock that apply in the current test, and the calls that no rule answered. A
 * function that answers by rules without a mock (a resolver) is described in the same way.
 */
export interface VisibleRules {
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /**
   * The rules and defaults from every call of `resolveWith`, in the order in which they are tried.
   */
  readonly rules: readonly CompiledRule[];
  /** The arguments of the latest calls that no rule answered, oldest first. */
  readonly unmatched: readonly (readonly unknown[])[];
  readonly unmatchedCount: number;
}
