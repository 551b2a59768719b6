// What one test file tells the reporter.
import type { Place } from '@resolve-with/core';

/** Why a test did not run to its end, and so may have left out a call that it would otherwise make. */
export type WhyUnfinished = 'failed' | 'skipped';

/** A failure says more than a skip, and either says more than `undefined`. */
export function worse(
  one: WhyUnfinished | undefined,
  other: WhyUnfinished | undefined,
): WhyUnfinished | undefined {
  return one === 'failed' ? one : (other ?? one);
}

export interface RecordedRule extends Place {
  /** Its index in its list. */
  readonly position: number;
  /** The rule is a training, or is written as an object inside the brackets of its `resolveWith`. */
  readonly isWrittenOut: boolean;
  /** `('book', 2)` */
  readonly args: string;
  /** `undefined` if the rule was used. */
  readonly unused: UnusedRule | undefined;
}

export interface UnusedRule {
  /** `rule 2 "retry"`, or `training: response 5` */
  readonly label: string;
  readonly mock: string | undefined;
  /** Set if a test of the file that could have used the rule did not run to its end. */
  readonly unfinished: WhyUnfinished | undefined;
}

export interface RecordedMiss extends Place {
  readonly mock: string;
  readonly args: string;
  readonly rulesAt: Place | undefined;
  /** `undefined` for a miss outside any test, as in a `beforeAll`. */
  readonly test: string | undefined;
}

export interface FileRecord {
  readonly testFile: string;
  /** Set if any test of the file did not run to its end. */
  readonly unfinished: WhyUnfinished | undefined;
  /** If true, `rules` has only the rules that other files declare. */
  readonly usesAllOwnRules: boolean;
  readonly rules: readonly RecordedRule[];
  readonly misses: readonly RecordedMiss[];
}
