import type { Mock } from '../host/mocks';

const MAX_CALLS_OF_A_MOCK = 100;

export interface RecordedCall {
  readonly mock: Mock;
  readonly order: number;
  readonly args: readonly unknown[];
}

/** The calls on the records of `mocks` whose `invocationCallOrder` is above `order`, in that order. */
export function recordedCallsAfter(order: number, mocks: readonly Mock[]): RecordedCall[] {
  return mocks
    .flatMap((mock) => {
      const { calls, invocationCallOrder: orders } = mock.mock;
      const first = orders.findLastIndex((it) => it <= order) + 1;
      return calls
        .slice(first, first + MAX_CALLS_OF_A_MOCK)
        .map((args, at) => ({ mock, args, order: Number(orders[first + at]) }));
    })
    .sort((a, b) => a.order - b.order);
}
