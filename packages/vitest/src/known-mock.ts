import { type AnyFunction, types } from '@resolve-with/core';
import type { CallListener, MockRecord } from '@resolve-with/lifecycle';
import type { Mock } from 'vitest';
import { onNextUseOfRecord } from './private-members';

export interface MockSource {
  /** The property that it stands in. */
  readonly key?: PropertyKey;
  /** For a spy: gives the function that it replaced. */
  readonly original?: (() => AnyFunction | undefined) | undefined;
  /** For a method of an automocked instance: the mock on the class's prototype. */
  readonly inherited?: KnownMock | undefined;
}

export interface MockEvents {
  /** The mock is about to get another implementation, or to lose its record. */
  beforeChange(mock: KnownMock): void;
  /** The mock is being called, cleared or inspected, for the first time since `watchNextUse`. */
  used(mock: KnownMock): void;
  /** Whether Vitest resets every mock before each test. */
  resetsMocks(): boolean;
}

/** What a mock of Vitest's does not tell by itself. We learn it from the methods that change it. */
export class KnownMock {
  /** Hears of the calls that nothing answered. */
  listener: CallListener | undefined;
  /** `getMockImplementation()` gives a waiting `…Once` value, which hides this one. */
  private lastingImplementation: AnyFunction | undefined;
  private onceImplementations: WeakSet<AnyFunction> | undefined;
  private waitingOnceCount = 0;
  private callsReviewed = 0;
  private lastReset: { implementation: AnyFunction | undefined } | undefined;
  private record: MockRecord | undefined;

  /** All the other methods of a mock, and `vi.resetAllMocks` and its kin, go through these. */
  constructor(
    readonly mock: Mock,
    readonly source: MockSource,
    private readonly events: MockEvents,
  ) {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- Vitest's methods use no `this`
    const { mockImplementation, mockImplementationOnce, mockClear, mockReset, withImplementation } =
      mock;
    mock.mockImplementation = (implementation) => {
      this.prepareForChange();
      this.lastingImplementation = implementation;
      return mockImplementation(implementation);
    };
    mock.mockImplementationOnce = (implementation) => {
      this.prepareForChange();
      this.lastingImplementation = this.implementation;
      this.waitingOnceCount++;
      if (typeof implementation === 'function')
        (this.onceImplementations ??= new WeakSet()).add(implementation);
      return mockImplementationOnce(implementation);
    };
    mock.mockClear = () => {
      this.prepareForChange();
      [this.callsReviewed, this.record] = [0, undefined];
      return mockClear();
    };
    // The calls that its implementation answers are reviewed while that is in place.
    mock.withImplementation = ((implementation: AnyFunction, callback: () => unknown) => {
      this.prepareForChange();
      return withImplementation(implementation, () => {
        const result = callback();
        if (types.isPromise(result)) return result.then(() => this.reviewCalls());
        this.reviewCalls();
        return result;
      });
    }) as Mock['withImplementation'];
    mock.mockReset = () => {
      mockReset();
      [this.onceImplementations, this.waitingOnceCount] = [undefined, 0];
      this.lastReset = { implementation: this.implementation };
      return mock;
    };
  }

  get name(): string | undefined {
    const { mock, source } = this;
    const given = mock.getMockName();
    const name = given === 'vi.fn()' || given === mock.name ? (source.key ?? mock.name) : given;
    return name === 'Mock' ? undefined : String(name);
  }

  get implementation(): AnyFunction | undefined {
    const next = this.mock.getMockImplementation();
    return next && this.onceImplementations?.has(next) ? this.lastingImplementation : next;
  }

  /** Not the prototype's mock itself, since Vitest has recorded the call there already. */
  get fallback(): AnyFunction | undefined {
    const { inherited, original } = this.source;
    return inherited ? (inherited.implementation ?? inherited.fallback) : original?.();
  }

  get lastCallOrder(): number {
    return this.mock.mock.invocationCallOrder.at(-1) ?? 0;
  }

  /** Vitest keeps one `mock.mock`, and gives it new lists when the mock is cleared. */
  get currentRecord(): MockRecord {
    const { calls, contexts, invocationCallOrder, results } = this.mock.mock;
    return (this.record ??= { calls, contexts, invocationCallOrder, results });
  }

  watchNextUse(): void {
    onNextUseOfRecord(this.mock, () => this.events.used(this));
  }

  /**
   * Tells the listener of the calls since the last review. An implementation that listens would be
   * seen by the test, and to set one inside a reset makes `vi.resetAllMocks` loop.
   */
  reviewCalls(): void {
    const { calls, contexts } = this.mock.mock;
    const first = this.callsReviewed + this.waitingOnceCount;
    this.callsReviewed = calls.length;
    this.waitingOnceCount = Math.max(first - calls.length, 0);
    if (!this.listener || first >= calls.length || this.hasAnswer) return;
    calls.slice(first).forEach((args, at) => this.listener?.(args, contexts[first + at]));
  }

  /** What the config's reset brought back is no answer: the test did not choose to drop its rules. */
  private get hasAnswer(): boolean {
    const { implementation, lastReset } = this;
    const isAsReset = lastReset !== undefined && lastReset.implementation === implementation;
    if (isAsReset && this.events.resetsMocks()) return false;
    return (implementation ?? this.fallback) !== undefined;
  }

  private prepareForChange(): void {
    this.events.beforeChange(this);
    this.reviewCalls();
  }
}
