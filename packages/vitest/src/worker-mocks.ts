import type { AnyFunction } from '@resolve-with/core';
import type { CallListener, Mock, MockRecord, Mocks } from '@resolve-with/lifecycle';
import type { KnownMock } from './known-mock';
import { knownMock } from './mocker';

/** The cast is safe, because every mock that reaches `Lifecycle` already has a `KnownMock`. */
const known = (mock: Mock): KnownMock => knownMock(mock) as KnownMock;

/** Implements the lifecycle's `Mocks` interface for the mocks of one Vitest worker. */
export class WorkerMocks implements Mocks {
  readonly unnamed = 'vi.fn()';
  /**
   * The mocks that were made or used since `reviewCalls` last ran. We find the highest
   * `invocationCallOrder` by looking at these mocks, because Vitest's own counter is private.
   * Calling a mock of our own to read the counter would leave a gap in the numbers that tests see.
   */
  private readonly inUse = new Set<KnownMock>();
  private highestOrder = 0;

  /**
   * `asSharedCode` runs a function so that it does not count as the code of any concurrent test.
   */
  constructor(private readonly asSharedCode: (work: () => void) => void) {}

  noteUse(mock: KnownMock): void {
    this.inUse.add(mock);
  }

  noteCalls(mock: KnownMock): void {
    this.highestOrder = Math.max(this.highestOrder, mock.lastCallOrder);
  }

  /**
   * Checks the recently used mocks for calls that nothing answered, and then forgets each mock
   * until it is used again. That way the time per test does not grow with the number of mocks in
   * the file.
   */
  reviewCalls(): void {
    for (const mock of [...this.inUse]) {
      this.noteCalls(mock);
      mock.reviewCalls();
      this.inUse.delete(mock);
      mock.watchNextUse();
    }
  }

  clearRecord(mock: Mock): void {
    known(mock).mock.mockClear();
  }

  nameOf(mock: Mock): string | undefined {
    return known(mock).name;
  }

  implementationOf(mock: Mock): AnyFunction | undefined {
    return known(mock).implementation;
  }

  setImplementation(mock: Mock, implementation: AnyFunction | undefined): void {
    // Vitest accepts `undefined` to mean "no implementation", although its types do not allow it.
    known(mock).mock.mockImplementation(implementation as AnyFunction);
  }

  fallbackOf(mock: Mock): AnyFunction | undefined {
    return known(mock).fallback;
  }

  spiedOf(mock: object): { original: AnyFunction | undefined } | undefined {
    const original = knownMock(mock)?.source.original;
    return original && { original: original() };
  }

  recordOf(mock: Mock): MockRecord {
    return known(mock).currentRecord;
  }

  callsSoFar(mock?: Mock): number {
    for (const it of mock ? [known(mock)] : this.inUse) this.noteCalls(it);
    return this.highestOrder;
  }

  watchUnansweredCalls(mock: Mock, listener: CallListener): void {
    // We find an unanswered call only some time after it was made, when we can no longer tell which
    // concurrent test made it. `asSharedCode` keeps the call from being blamed on the wrong test.
    known(mock).listener = (...call) => this.asSharedCode(() => listener(...call));
  }
}
