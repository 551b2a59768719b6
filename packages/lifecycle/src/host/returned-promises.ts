// Detects the promises that mocks return, for `failOnUnawaited`. Jest and Vitest record a call in
// the same way: they add an incomplete result to `mock.results`, run the implementation, and then
// set that result's `value`. We put a setter on `value` to see what the call returned.
import { type AnyFunction, types } from '@resolve-with/core';
import type { Mock, MockRecord } from './mocks';

/** A call of a mock that has just returned a native promise. */
export interface ReturnedPromise {
  readonly mock: Mock;
  readonly promise: Promise<unknown>;
  readonly args: readonly unknown[];
  readonly thisArg: unknown;
  /** The call's `invocationCallOrder`. */
  readonly order: number;
  /**
   * The setter that we put on the `value` of the call's entry in `mock.results`. The mock runs it
   * just before returning, so a stack trace that leaves out this function and the frames above it
   * shows where the mock was called.
   */
  readonly entry: AnyFunction;
}

export type PromiseListener = (call: ReturnedPromise) => void;

/**
 * Calls `listener` if the mock's newest call returns a native promise. Call this function just
 * after the runner has added the incomplete result of a call to `record`. At any other time it does
 * nothing.
 */
export function watchNewestResult(mock: Mock, record: MockRecord, listener: PromiseListener): void {
  // We hold on to the arrays now, because the implementation may clear the mock, which replaces the
  // arrays in `record`.
  const { calls, contexts, invocationCallOrder, results } = record;
  const at = results.length - 1;
  const result = results[at];
  if (result?.type !== 'incomplete' || !Object.getOwnPropertyDescriptor(result, 'value')?.writable)
    return;
  const entry = (value: unknown): void => {
    Object.defineProperty(result, 'value', { value, writable: true });
    if (result.type !== 'return' || !types.isPromise(value)) return;
    const [args = [], thisArg, order = 0] = [calls[at], contexts[at], invocationCallOrder[at]];
    listener({ mock, promise: value, args, thisArg, order, entry });
  };
  Object.defineProperty(result, 'value', { set: entry });
}
