import type { CompiledRule, RuleContext, RuleTarget } from '../rules/model';

/**
 * The rules of a mock or resolver that the calling test can use, and the calls that were misses.
 */
export interface VisibleRules {
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /** The rules and defaults of all the lists, in the order in which they are tried. */
  readonly rules: readonly CompiledRule[];
  /** The arguments of the latest misses, oldest first. */
  readonly unmatched: readonly (readonly unknown[])[];
  readonly unmatchedCount: number;
}
