// The interface through which this package works with mocks. The packages for Jest and for Vitest
// each implement `Mocks`.
import type { AnyFunction } from '@resolve-with/core';

/** A mock's record of its calls, which users know as `fn.mock`. */
export interface MockRecord {
  readonly calls: readonly (readonly unknown[])[];
  readonly contexts: readonly unknown[];
  readonly invocationCallOrder: readonly number[];
  readonly results: readonly { readonly type: string; readonly value: unknown }[];
}

/** The members that both Jest's and Vitest's mock functions have. */
export interface Mock {
  (...args: never[]): unknown;
  readonly mock: MockRecord;
}

export type CallListener = (args: unknown[], thisArg: unknown) => void;

export interface Mocks {
  /** The text that reports print in place of a name when a mock has none: `'jest.fn()'` on Jest. */
  readonly unnamed: string;
  /**
   * Returns the name given with `mockName`, or else the name of the property or the function that
   * the mock replaces.
   */
  nameOf(mock: Mock): string | undefined;
  /** Returns the mock's regular implementation, ignoring any queued by `mockImplementationOnce`. */
  implementationOf(mock: Mock): AnyFunction | undefined;
  setImplementation(mock: Mock, implementation: AnyFunction | undefined): void;
  /**
   * Returns the function that the mock runs when it has no implementation of its own. For a method
   * of an automocked instance, that function comes from the mock on the class's prototype.
   */
  fallbackOf(mock: Mock): AnyFunction | undefined;
  /**
   * Returns `undefined` unless the mock is a spy. `original` is the function that the spy replaced,
   * and `passOn` is the implementation that Jest gave the spy in order to call `original`. Either
   * is missing if we do not know it.
   */
  spiedOf(
    mock: object,
  ): { original?: AnyFunction | undefined; passOn?: AnyFunction | undefined } | undefined;
  /** Whether automocking made this object, such as the prototype of an automocked class. */
  isAutomocked?(object: object): boolean;
  /**
   * Returns the mock's current record of calls. If the mock is cleared later, the returned object
   * must still hold the calls.
   */
  recordOf(mock: Mock): MockRecord;
  /**
   * Returns the highest `invocationCallOrder` of any call to any mock so far. If `mock` is given,
   * the method may return a lower number, as long as no call of that mock has a higher one. Such a
   * number is cheaper to find on Vitest.
   */
  callsSoFar(mock?: Mock): number;
  /**
   * Reports to `listener` each call that the mock gets while it has no implementation, as after a
   * reset. A mock can have only one listener.
   */
  watchUnansweredCalls(mock: Mock, listener: CallListener): void;
}
