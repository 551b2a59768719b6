import type { Mock } from '../host/mocks';

const MAX_MOCKS = 20_000;
const MAX_CALLS_OF_A_MOCK = 100;

export interface RecordedCall {
  readonly mock: Mock;
  readonly order: number;
  readonly args: readonly unknown[];
}

/** The mocks, with or without rules, that the running test or code outside any test has made. */
export class MockRoll {
  private readonly lasting: Mock[] = [];
  private ofTest: Mock[] = [];

  add(mock: Mock, isInTest: boolean): void {
    const mocks = isInTest ? this.ofTest : this.lasting;
    if (mocks.length < MAX_MOCKS) mocks.push(mock);
  }

  /** A `WeakRef` would not do: it holds on until the next macrotask, and a whole file can run in one. */
  forgetThoseOfTest(): void {
    this.ofTest = [];
  }

  /** The calls on record whose `invocationCallOrder` is above `order`, in that order. */
  callsAfter(order: number): RecordedCall[] {
    return [...this.lasting, ...this.ofTest]
      .flatMap((mock) => {
        const { calls, invocationCallOrder: orders } = mock.mock;
        const first = orders.findLastIndex((it) => it <= order) + 1;
        return calls
          .slice(first, first + MAX_CALLS_OF_A_MOCK)
          .map((args, at) => ({ mock, args, order: Number(orders[first + at]) }));
      })
      .sort((a, b) => a.order - b.order);
  }
}
