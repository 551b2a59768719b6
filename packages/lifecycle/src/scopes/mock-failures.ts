import type { ExplainedError, List } from '@resolve-with/core';

const MISSES_KEPT = 20;

export interface Excess {
  readonly error: ExplainedError;
  /** A call past the limit of a dropped rule throws nothing. */
  readonly wasThrown: boolean;
}

/** What went wrong at the mocks during one scope, which the code under test may have swallowed. */
export class MockFailures {
  /** The misses, without repeats. */
  readonly misses: ExplainedError[] = [];
  otherMisses = 0;
  /** The first call past a `max`, for each list. */
  readonly excessCalls = new Map<List, Excess>();
  /** What the callbacks of `yieldsAsync` threw. */
  readonly thrown: unknown[] = [];
  private readonly missed: object[] = [];

  get isEmpty(): boolean {
    return this.misses.length + this.excessCalls.size + this.thrown.length === 0;
  }

  /** A miss repeats an earlier one if it has the same `source` (the mock's rules) and arguments. */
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
