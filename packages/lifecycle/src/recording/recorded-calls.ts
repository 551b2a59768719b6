// Reads the calls that the runner itself has recorded in `mock.calls`, also for mocks without
// rules.

import { Site } from '@resolve-with/core';
import type { Mock } from '../host/mocks';

const MAX_CALLS_OF_A_MOCK = 100;

export interface RecordedCall {
  readonly mock: Mock;
  readonly order: number;
  readonly args: readonly unknown[];
  readonly thisArg: unknown;
  /** What the call returned or threw. */
  readonly result: unknown;
}

/**
 * Maps a mock to the stack trace of its creation, which helps us to name the mock in a report. Some
 * libraries return a proxy that creates a mock when the code first reads a method, as in
 * `repo.findBy(id)`. The stack then points to that code, where we can read the name `findBy`.
 */
export const whereMade = new WeakMap<Mock, Site>();

export function noteWhereMade(mock: Mock): void {
  whereMade.set(mock, new Site(noteWhereMade));
}

/**
 * Returns the calls to `mocks` whose `invocationCallOrder` is greater than `order`, oldest first.
 */
export function recordedCallsAfter(order: number, mocks: readonly Mock[]): RecordedCall[] {
  return mocks
    .flatMap((mock) => {
      const { calls, contexts, results, invocationCallOrder: orders } = mock.mock;
      const first = orders.findLastIndex((it) => it <= order) + 1;
      return calls.slice(first, first + MAX_CALLS_OF_A_MOCK).map((args, at) => ({
        mock,
        args,
        order: Number(orders[first + at]),
        thisArg: contexts[first + at],
        result: results[first + at]?.value,
      }));
    })
    .sort((a, b) => a.order - b.order);
}
