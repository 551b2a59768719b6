import type { CompiledRule, RuleContext, RuleTarget } from '../rules/model';

/** The rules of one function as one caller sees them, and the calls that they did not answer. */
export interface VisibleRules {
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /** Every rule and default, in the order tried. */
  readonly rules: readonly CompiledRule[];
  /** The latest misses, oldest first. */
  readonly unmatched: readonly (readonly unknown[])[];
  readonly unmatchedCount: number;
}
