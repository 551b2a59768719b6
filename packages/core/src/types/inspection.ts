/** What `explainRules()` returns. */
export type RulesExplanation = {
  /** All of the below, for reading. */
  text: string;
  /** In the order tried. A default is not listed. */
  rules: {
    name?: string;
    calls: number;
    lastCall?: unknown[];
    /** Whether the rule's `times` is used up. */
    exhausted: boolean;
    /** The position in this array of an earlier rule that provably takes every call of this one. */
    shadowedBy?: number;
    /** Where it was declared, as `file:line`. */
    site: string;
  }[];
  /** The arguments of the latest 20 misses, oldest first. */
  unmatched: unknown[][];
  unmatchedCount: number;
};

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

/** What a mock has beside `resolveWith`. */
export interface MockInspection extends RuleInspection {
  /**
   * Gives the source text of a list of rules that replays the calls on record.
   * @example console.log(await spy.draftRules());
   */
  draftRules(): Promise<string>;
}
