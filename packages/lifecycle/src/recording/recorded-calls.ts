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

/** A proxy such as `createMock()` makes a method where the code first reads it, which tells its name. */
export const whereMade = new WeakMap<Mock, Site>();

export function noteWhereMade(mock: Mock): void {
  whereMade.set(mock, new Site(noteWhereMade));
}

/** The calls on the records of `mocks` whose `invocationCallOrder` is above `order`, in that order. */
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
