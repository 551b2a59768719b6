import type { AnyFunction } from '@resolve-with/core';
import type { CallListener, Mock, MockRecord, Mocks } from '@resolve-with/lifecycle';
import type { KnownMock } from './known-mock';
import { knownMock } from './mocker';

/** Only a mock that has our methods reaches the lifecycle. */
const known = (mock: Mock): KnownMock => knownMock(mock) as KnownMock;

/** What the lifecycle needs of Vitest's mocks, for one test file. */
export class FileMocks implements Mocks {
  readonly unnamed = 'vi.fn()';
  /**
   * Vitest's count of calls is out of reach, and to call a spare mock would leave a gap in
   * `invocationCallOrder`. So we look at the mocks that are in use.
   */
  private readonly inUse = new Set<KnownMock>();
  private readonly madeInTests = new Set<KnownMock>();
  private readonly watched = new Set<KnownMock>();
  private highestOrder = 0;

  /** `asSharedCode` runs its argument as code of no test in particular. */
  constructor(private readonly asSharedCode: (work: () => void) => void) {}

  add(mock: KnownMock, isInTest: boolean): void {
    this.inUse.add(mock);
    if (isInTest) this.madeInTests.add(mock);
  }

  /** Called when a test has ended, so that the cost of a test does not grow with the file. */
  release(isNeeded: (mock: Mock) => boolean): void {
    for (const it of this.madeInTests) {
      this.noteCalls(it);
      if (isNeeded(it.mock)) continue;
      for (const mocks of [this.inUse, this.madeInTests, this.watched]) mocks.delete(it);
    }
  }

  noteCalls(mock: KnownMock): void {
    this.highestOrder = Math.max(this.highestOrder, mock.lastCallOrder);
  }

  reviewCalls(): void {
    for (const mock of this.watched) mock.reviewCalls();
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
    const original = knownMock(mock)?.origin.original;
    return original && { original: original() };
  }

  recordOf(mock: Mock): MockRecord {
    return known(mock).currentRecord;
  }

  callsSoFar(mock?: Mock): number {
    // A mock that an earlier test or file made is in use again.
    if (mock && !this.inUse.has(known(mock))) this.add(known(mock), false);
    for (const it of mock ? [known(mock)] : this.inUse) this.noteCalls(it);
    return this.highestOrder;
  }

  watchUnansweredCalls(mock: Mock, listener: CallListener): void {
    // We hear of a call afterwards, when it is no longer known which concurrent test made it.
    known(mock).listener = (...call) => this.asSharedCode(() => listener(...call));
    this.watched.add(known(mock));
  }
}
