// What one test file tells the reporter.
import type { Place } from '@resolve-with/core';

/** Why a test may have left out a call that it would otherwise make. */
export type Doubt = 'failed' | 'skipped';

export function worse(one: Doubt | undefined, other: Doubt | undefined): Doubt | undefined {
  return one === 'failed' ? one : (other ?? one);
}

export interface RecordedRule extends Place {
  /** Its index in its list. */
  readonly position: number;
  /** It is a training, or an object in the brackets of its `resolveWith`. */
  readonly isWrittenOut: boolean;
  /** `('book', 2)` */
  readonly args: string;
  /** `undefined` if it was used. */
  readonly unused: UnusedRule | undefined;
}

export interface UnusedRule {
  /** `rule 2 "retry"`, or `training: response 5` */
  readonly label: string;
  readonly mock: string | undefined;
  /** About the tests of the file that could have used it. */
  readonly doubt: Doubt | undefined;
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
  /** About all of its tests. */
  readonly doubt: Doubt | undefined;
  /** If so, `rules` has only those that other files declare. */
  readonly usesAllOwnRules: boolean;
  readonly rules: readonly RecordedRule[];
  readonly misses: readonly RecordedMiss[];
}
