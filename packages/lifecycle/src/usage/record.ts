// The data that each test file sends to the reporter about its rules and its swallowed misses.
import type { Place } from '@resolve-with/core';

/** Why a test did not run to its end. Such a test may have missed a call that it normally makes. */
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
   * True if the rule is spelled out where it is declared, as in `resolveWith([{ … }])` or in a
   * training. False if the list comes from a variable, a spread or a factory, which other code may
   * use too.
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
  /** Set if a test of the file that could have used the rule did not run to its end. */
  readonly unfinished: WhyUnfinished | undefined;
}

export interface RecordedMiss extends Place {
  readonly mock: string;
  readonly args: string;
  readonly rulesAt: Place | undefined;
  /** The title of the test, or `undefined` for a miss outside any test, as in a `beforeAll`. */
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
