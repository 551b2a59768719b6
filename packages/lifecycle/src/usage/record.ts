// The data that each test file sends to the reporter: which of its rules were used, and which calls
// matched no rule without failing a test.
import type { Place } from '@resolve-with/core';

/**
 * Why a test did not run to its end. Such a test may not have made all of its usual calls, so a
 * rule that looks unused may still be needed.
 */
export type WhyUnfinished = 'failed' | 'skipped';

/** Returns the more serious of two reasons, in the order `'failed'`, `'skipped'`, `undefined`. */
export function worse(
  one: WhyUnfinished | undefined,
  other: WhyUnfinished | undefined,
): WhyUnfinished | undefined {
  return one === 'failed' ? one : (other ?? one);
}

export interface RecordedRule extends Place {
  /** The rule's index in its list. */
  readonly position: number;
  /**
   * True if the rule is written directly in the call that declares it, as in `resolveWith([{ … }])`
   * or `when(mock).calledWith(…)`. False if the list of rules comes from a variable, a spread or a
   * factory. Other code may then use the same rule, so we cannot be sure that it is unused.
   */
  readonly isWrittenOut: boolean;
  /** The rule's arguments as text, such as `('book', 2)`. */
  readonly args: string;
  /** What the reporter needs in order to list the rule as unused, or `undefined` if it was used. */
  readonly unused: UnusedRule | undefined;
}

export interface UnusedRule {
  /** The rule's name in the reporter's list, such as `rule 2 "retry"` or `training: response 5`. */
  readonly label: string;
  readonly mock: string | undefined;
  /** Set if a test in this file could have used the rule, but failed or was skipped. */
  readonly unfinished: WhyUnfinished | undefined;
}

export interface RecordedMiss extends Place {
  readonly mock: string;
  readonly args: string;
  readonly rulesAt: Place | undefined;
  /**
   * The title of the test that made the call, or `undefined` if no test did, as in a `beforeAll`.
   */
  readonly test: string | undefined;
}

export interface FileRecord {
  readonly testFile: string;
  /** Set if any test of the file did not run to its end. */
  readonly unfinished: WhyUnfinished | undefined;
  /**
   * True if every rule that the test file itself declares was used. Those rules are then left out
   * of `rules`, which holds only the rules that helpers and other files declare.
   */
  readonly usesAllOwnRules: boolean;
  readonly rules: readonly RecordedRule[];
  readonly misses: readonly RecordedMiss[];
}
