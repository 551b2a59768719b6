import type { AnyFunction } from '@resolve-with/core';
import type { CallListener, Mock, MockRecord, Mocks } from '@resolve-with/lifecycle';
import type { KnownMock } from './known-mock';
import { knownMock } from './mocker';

/** Only a mock that has our methods reaches the lifecycle. */
const known = (mock: Mock): KnownMock => knownMock(mock) as KnownMock;

/** What the lifecycle needs of Vitest's mocks. */
export class WorkerMocks implements Mocks {
  readonly unnamed = 'vi.fn()';
  /**
   * Vitest's count of calls is out of reach, and to call a spare mock would leave a gap in
   * `invocationCallOrder`. So we look at the mocks that were made or used since the last review.
   */
  private readonly inUse = new Set<KnownMock>();
  private highestOrder = 0;

  /** `asSharedCode` runs its argument as code of no test in particular. */
  constructor(private readonly asSharedCode: (work: () => void) => void) {}

  noteUse(mock: KnownMock): void {
    this.inUse.add(mock);
  }

  noteCalls(mock: KnownMock): void {
    this.highestOrder = Math.max(this.highestOrder, mock.lastCallOrder);
  }

  /**
   * Reviews the calls of the mocks in use, and lets go of each mock until its next use. So the cost
   * of a test does not grow with the file.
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
    // Vitest takes `undefined` as no implementation, though its types do not say so.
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
    // We hear of a call afterwards, when it is no longer known which concurrent test made it.
    known(mock).listener = (...call) => this.asSharedCode(() => listener(...call));
  }
}
