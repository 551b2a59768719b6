// Hears of the promises that mocks return. Jest and Vitest record a call in the same way: they add
// an incomplete result to the mock's record, run the implementation, and then set the result's `value`.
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
  /** The function of ours that the mock has called. The stack below it is that of the call. */
  readonly entry: AnyFunction;
}

export type PromiseListener = (call: ReturnedPromise) => void;

/** Call it when `record` has just got the incomplete result of a call. It does nothing at any other time. */
export function watchNewestResult(mock: Mock, record: MockRecord, listener: PromiseListener): void {
  // The implementation may clear the mock, which gives the record new lists.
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
