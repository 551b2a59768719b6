import type { RulesExplanation } from '../explaining/overview';

/** What mocks and resolvers both have. */
export type RuleInspection = {
  /** Throws an `ExpectationError` that lists each unmet `expectCalls`. */
  verifyRules(): void;
  /**
   * Tells which rules have answered, which never can, and which calls found no answer.
   * @example console.log(getUser.explainRules().text);
   */
  explainRules(): RulesExplanation;
};
