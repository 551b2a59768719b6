// Sees the calls of a mock whatever its implementation is, by way of jest-mock's private
// `_ensureMockState`. Only mocks with a limit on their calls are watched, so others pay nothing.
import { type AnyFunction, isObject } from '@resolve-with/core';
import type { Mock, ModuleMocker } from 'jest-mock';
import { incompatibleJest } from './running-jest';

type Listener = (args: unknown[]) => void;

interface Recorder {
  _ensureMockState(mock: Mock): { calls: unknown[][] };
}

const listeners = new WeakMap<Mock, Listener>();
const suspensions = new WeakMap<Mock, number>();
const tappedMockers = new WeakSet<object>();

export function checkCallsCanBeWatched(mocker: object): void {
  if (!('_ensureMockState' in mocker))
    throw incompatibleJest('ModuleMocker has no _ensureMockState');
}

/** Each reset gives a mock a new record, which Jest fetches this way at each call. */
function tapRecords(mocker: Recorder): void {
  const ensure = mocker._ensureMockState.bind(mocker);
  mocker._ensureMockState = (mock) => {
    const record = ensure(mock);
    const listener = listeners.get(mock);
    if (listener && !Object.hasOwn(record.calls, 'push')) {
      const value = function (this: unknown[][], args: unknown[]): number {
        const length = Array.prototype.push.call(this, args);
        if (!suspensions.get(mock)) listener(args);
        return length;
      };
      Object.defineProperty(record.calls, 'push', { value, configurable: true, writable: true });
    }
    return record;
  };
}

/** `withImplementation` only suspends rules, so the calls that it takes are none of theirs. */
function noteSuspensions(mock: Mock): void {
  const original = mock.withImplementation.bind(mock) as AnyFunction;
  const add = (step: number): unknown => suspensions.set(mock, (suspensions.get(mock) ?? 0) + step);
  mock.withImplementation = ((...args: unknown[]): unknown => {
    let result: unknown;
    add(1);
    try {
      result = original(...args);
    } finally {
      if (!isObject(result)) add(-1);
    }
    return isObject(result) ? (result as unknown as Promise<void>).finally(() => add(-1)) : result;
  }) as Mock['withImplementation'];
}

/** Tells `listener` of each call, before it is answered. A mock has one listener, for good. */
export function watchCalls(mocker: ModuleMocker, mock: Mock, listener: Listener): void {
  if (listeners.has(mock)) return;
  listeners.set(mock, listener);
  noteSuspensions(mock);
  if (!tappedMockers.has(mocker)) tapRecords(mocker as unknown as Recorder);
  tappedMockers.add(mocker);
}
