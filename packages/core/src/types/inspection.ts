/** What `explainRules()` returns. */
export type RulesExplanation = {
  /** The same information as in the other fields, as text for you to print and read. */
  text: string;
  /** The rules, in the order in which they are tried. A default is not listed. */
  rules: {
    name?: string;
    calls: number;
    lastCall?: unknown[];
    /** Whether the rule's `times` is used up. */
    exhausted: boolean;
    /**
     * If an earlier rule matches every call that this rule matches, this is the earlier rule's
     * index in `rules`.
     */
    shadowedBy?: number;
    /** Where the rule was declared, as `file:line`. */
    site: string;
  }[];
  /** The arguments of the latest 20 calls that no rule answered, oldest first. */
  unmatched: unknown[][];
  unmatchedCount: number;
};

/** The methods for inspecting rules that both mocks and resolvers have. */
export type RuleInspection = {
  /**
   * Throws an `ExpectationError` if any rule's `expectCalls` is not met. The error lists those
   * rules.
   */
  verifyRules(): void;
  /**
   * Reports which rules have answered, which rules cannot be reached because an earlier rule
   * matches all their calls, and which calls matched no rule.
   * @example console.log(getUser.explainRules().text);
   */
  explainRules(): RulesExplanation;
};

/** The methods that every mock gains in addition to `resolveWith`. */
export interface MockInspection extends RuleInspection {
  /**
   * Returns the source text of a list of rules that would replay the calls this mock has recorded.
   * @example console.log(await spy.draftRules());
   */
  draftRules(): Promise<string>;
}
