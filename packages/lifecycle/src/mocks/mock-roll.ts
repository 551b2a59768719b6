import type { Mock } from '../host/mocks';

const MAX_MOCKS = 20_000;
const MAX_CALLS_OF_A_MOCK = 100;

export interface RecordedCall {
  readonly mock: Mock;
  readonly order: number;
  readonly args: readonly unknown[];
}

/** The latest mocks of a file, with or without rules. It keeps none alive beyond the test that made it. */
export class MockRoll {
  private recent: Mock[] = [];
  private older: WeakRef<Mock>[] = [];

  add(mock: Mock): void {
    if (this.recent.length < MAX_MOCKS) this.recent.push(mock);
  }

  /** Called when a test has ended. */
  loosen(): void {
    for (const mock of this.recent) this.older.push(new WeakRef(mock));
    this.recent = [];
    if (this.older.length > 2 * MAX_MOCKS)
      this.older = this.older.filter((it) => it.deref()).slice(-MAX_MOCKS);
  }

  /** The calls on record whose `invocationCallOrder` is above `order`, in that order. */
  callsAfter(order: number): RecordedCall[] {
    return [...this.older.flatMap((it) => it.deref() ?? []), ...this.recent]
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
