import type { ExplainedError, List } from '@resolve-with/core';

const MISSES_KEPT = 20;

/** A call beyond the number that a rule's `expectCalls` allows. */
export interface Excess {
  readonly error: ExplainedError;
  /**
   * Whether the mock threw `error`. This is false if a reset or a new implementation had removed
   * the rule from the mock before the call. Such a call still counts towards `expectCalls`.
   */
  readonly wasThrown: boolean;
}

/**
 * Collects the errors that mocks caused during one test, block or file. We keep them because the
 * code under test may have caught them.
 */
export class MockFailures {
  /**
   * The errors from calls that no rule or default answered ("misses"). We keep the first
   * `MISSES_KEPT` different errors, and only count the rest in `otherMisses`.
   */
  readonly misses: ExplainedError[] = [];
  otherMisses = 0;
  /** For each list of rules, the first call beyond the number that an `expectCalls` allows. */
  readonly excessCalls = new Map<List, Excess>();
  /** The errors thrown by callbacks that a rule with `yieldsAsync` has called. */
  readonly thrown: unknown[] = [];
  private readonly missed: object[] = [];

  get isEmpty(): boolean {
    return this.misses.length + this.excessCalls.size + this.thrown.length === 0;
  }

  /**
   * Records the error of a call that no rule answered. `source` is the set of rules that was tried.
   * The error is ignored if we already hold an error with the same message and the same `source`.
   */
  noteMiss(error: ExplainedError, source: object): void {
    if (this.misses.some((it, at) => this.missed[at] === source && it.message === error.message))
      return;
    if (this.misses.length < MISSES_KEPT) {
      this.misses.push(error);
      this.missed.push(source);
    } else {
      this.otherMisses++;
    }
  }

  noteExcess(list: List, excess: Excess): void {
    if (!this.excessCalls.has(list)) this.excessCalls.set(list, excess);
  }
}
