import { type AnyFunction, types } from '@resolve-with/core';
import type { CallListener, MockRecord } from '@resolve-with/lifecycle';
import type { Mock } from 'vitest';
import { onNextUseOfRecord } from './private-members';

/** Describes what a spy or an automock replaces. For a plain `vi.fn()`, all fields are missing. */
export interface MockSource {
  /** The name of the property that the mock replaces. */
  readonly key?: PropertyKey;
  /** Returns the real function that a spy, or an automock with `{ spy: true }`, has replaced. */
  readonly original?: (() => AnyFunction | undefined) | undefined;
  /**
   * If the mock is a method of an automocked instance, this is the mock on the class's prototype.
   */
  readonly inherited?: KnownMock | undefined;
}

export interface MockEvents {
  /** Called just before the mock gets another implementation, or has its calls cleared. */
  beforeChange(mock: KnownMock): void;
  /** Called the first time that the mock is called, cleared or inspected after `watchNextUse`. */
  used(mock: KnownMock): void;
  /**
   * Whether the config's `mockReset` option is on, so that Vitest resets all mocks before each
   * test.
   */
  resetsMocks(): boolean;
}

/**
 * Keeps the facts about a Vitest mock that Vitest does not expose, such as its regular
 * implementation while a `mockImplementationOnce` is queued. We learn them by wrapping the methods
 * that change the mock.
 */
export class KnownMock {
  /**
   * `reviewCalls` passes this listener each call that the mock received while it had no
   * implementation, for example after a reset.
   */
  listener: CallListener | undefined;
  /**
   * The mock's regular implementation. We keep it because `getMockImplementation()` returns the
   * next `mockImplementationOnce` function instead, as long as one is queued.
   */
  private lastingImplementation: AnyFunction | undefined;
  private onceImplementations: WeakSet<AnyFunction> | undefined;
  private waitingOnceCount = 0;
  private callsReviewed = 0;
  private lastReset: { implementation: AnyFunction | undefined } | undefined;
  private record: MockRecord | undefined;

  /**
   * Wraps five methods of the mock. That is enough, because its other methods, and functions such
   * as `vi.resetAllMocks`, all call these five.
   */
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
    // We call `reviewCalls` before Vitest removes the temporary implementation. Afterwards, the
    // calls that it answered would look as if nothing had answered them.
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

  /**
   * The function that the mock runs when it has no implementation. For an instance's method, we
   * return the implementation of the prototype's mock. Calling that mock itself would record the
   * call twice, because Vitest has already recorded it there.
   */
  get fallback(): AnyFunction | undefined {
    const { inherited, original } = this.source;
    return inherited ? (inherited.implementation ?? inherited.fallback) : original?.();
  }

  get lastCallOrder(): number {
    return this.mock.mock.invocationCallOrder.at(-1) ?? 0;
  }

  /**
   * Returns the mock's calls in an object that a later `mockClear` does not empty. We cannot use
   * `mock.mock` for that, because Vitest clears a mock by replacing the arrays in that same object.
   */
  get currentRecord(): MockRecord {
    const { calls, contexts, invocationCallOrder, results } = this.mock.mock;
    return (this.record ??= { calls, contexts, invocationCallOrder, results });
  }

  watchNextUse(): void {
    onNextUseOfRecord(this.mock, () => this.events.used(this));
  }

  /**
   * Looks at the calls made since this method last ran, and reports to `listener` those that
   * nothing answered. We check afterwards, instead of giving the mock an implementation that
   * listens. The test could see such an implementation, and setting one during a reset makes
   * `vi.resetAllMocks` loop for ever.
   */
  reviewCalls(): void {
    const { calls, contexts } = this.mock.mock;
    const first = this.callsReviewed + this.waitingOnceCount;
    this.callsReviewed = calls.length;
    this.waitingOnceCount = Math.max(first - calls.length, 0);
    if (!this.listener || first >= calls.length || this.hasAnswer) return;
    calls.slice(first).forEach((args, at) => this.listener?.(args, contexts[first + at]));
  }

  /**
   * Whether the mock has an implementation, or a real function, to run when it is called. We ignore
   * an implementation that Vitest put back because the config has `mockReset` on. The test did not
   * ask for that reset, so later calls must still count towards the `expectCalls` of the rules that
   * the reset removed. For example, a rule with `expectCalls: 0` must still fail the test.
   */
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
