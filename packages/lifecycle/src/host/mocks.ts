// What the lifecycle needs from a library of mocks.
import type { AnyFunction } from '@resolve-with/core';

/** A mock's record of its calls. */
export interface MockRecord {
  readonly calls: readonly (readonly unknown[])[];
  readonly contexts: readonly unknown[];
  readonly invocationCallOrder: readonly number[];
  readonly results: readonly { readonly type: string; readonly value: unknown }[];
}

/** The part that Jest's mocks and Vitest's have in common. */
export interface Mock {
  (...args: never[]): unknown;
  readonly mock: MockRecord;
}

export type CallListener = (args: unknown[], thisArg: unknown) => void;

export interface Mocks {
  /** What a mock without a name is called, such as `jest.fn()`. */
  readonly unnamed: string;
  /** From `mockName`, the mock's property or the function that it stands for. */
  nameOf(mock: Mock): string | undefined;
  /** The implementation that lasts, whatever `…Once` values are waiting. */
  implementationOf(mock: Mock): AnyFunction | undefined;
  setImplementation(mock: Mock, implementation: AnyFunction | undefined): void;
  /** What the mock runs while it has no implementation, such as its prototype's mock. */
  fallbackOf(mock: Mock): AnyFunction | undefined;
  /** For a spy: the function that it replaced, and one that calls that. Either may be unknown. */
  spiedOf(
    mock: object,
  ): { original?: AnyFunction | undefined; passOn?: AnyFunction | undefined } | undefined;
  /** Whether automocking made this object, such as the prototype of an automocked class. */
  isAutomocked?(object: object): boolean;
  /** Its record as it is now. To clear the mock must leave this one as it is. */
  recordOf(mock: Mock): MockRecord;
  /** The highest `invocationCallOrder` so far. Given a mock, it need cover only that mock's calls. */
  callsSoFar(mock?: Mock): number;
  /** Tells `listener` of each call that nothing answers. A mock has one listener. */
  watchUnansweredCalls(mock: Mock, listener: CallListener): void;
}
