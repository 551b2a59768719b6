// Observes calls to mocks that do not run our rules, such as a mock that has been reset. At each
// call, Jest fetches the mock's record of calls (`fn.mock`) with its private method
// `_ensureMockState`, and pushes onto the record's arrays. We wrap those arrays' `push` to see each
// call. A reset replaces the record, so we also wrap `_ensureMockState` to see each new record.
import { ownValue } from '@resolve-with/core';
import {
  type CallListener,
  type MockRecord,
  type PromiseListener,
  watchNewestResult,
} from '@resolve-with/lifecycle';
import type { Mock, ModuleMocker } from 'jest-mock';
import { incompatibleJest } from './running-jest';

interface PrivateMembers {
  _ensureMockState(mock: Mock): MockRecord;
  _ensureMockConfig(mock: Mock): { mockImpl: unknown; specificMockImpls: unknown[] };
}

const listeners = new WeakMap<Mock, CallListener>();
const watchedMockers = new WeakSet<object>();

/**
 * Throws if jest-mock lacks the private members that this file uses. The check creates a mock, so
 * `spare` must be a `ModuleMocker` that no test uses.
 */
export function checkCallsCanBeWatched(spare: ModuleMocker): void {
  for (const name of ['_ensureMockState', '_ensureMockConfig']) {
    if (!(name in spare)) throw incompatibleJest(`ModuleMocker has no ${name}`);
  }
  const config = (spare as unknown as PrivateMembers)._ensureMockConfig(spare.fn());
  for (const name of ['mockImpl', 'specificMockImpls']) {
    if (!(name in config)) throw incompatibleJest(`its mocks have no ${name}`);
  }
}

/**
 * For a method of an automocked instance, returns the mock on the class's prototype. Jest runs that
 * mock when the method has no implementation of its own.
 */
export function prototypeMockOf(mock: Mock): Mock | undefined {
  return ownValue(mock, '_protoImpl') as Mock | undefined;
}

/**
 * Whether the mock has something to run for its next call: an implementation, a value queued by a
 * method such as `mockReturnValueOnce`, or an implementation on the class's prototype.
 */
function hasAnswer(mocker: PrivateMembers, mock: Mock): boolean {
  const { mockImpl, specificMockImpls } = mocker._ensureMockConfig(mock);
  if (mockImpl !== undefined || specificMockImpls.length > 0) return true;
  const inherited = prototypeMockOf(mock);
  return inherited !== undefined && (!('mock' in inherited) || hasAnswer(mocker, inherited));
}

/** Calls `listener` whenever Jest fetches a mock's record of calls, which it does at every call. */
function onRecord(mocker: ModuleMocker, listener: (mock: Mock, record: MockRecord) => void): void {
  const members = mocker as unknown as PrivateMembers;
  const ensure = members._ensureMockState.bind(mocker);
  members._ensureMockState = (mock) => {
    const record = ensure(mock);
    listener(mock, record);
    return record;
  };
}

/** Calls `listener` after each `push` onto `list`. Does nothing if `list` is already watched. */
function onPush<Item>(list: readonly Item[], listener: (item: Item) => void): void {
  if (Object.hasOwn(list, 'push')) return;
  const value = function (this: Item[], item: Item): number {
    const length = Array.prototype.push.call(this, item);
    listener(item);
    return length;
  };
  Object.defineProperty(list, 'push', { value, configurable: true, writable: true });
}

/**
 * Reports to `listener` each call that the mock gets while it has nothing to run. A mock keeps the
 * first listener that it is given, and later listeners are ignored.
 */
export function watchUnansweredCalls(
  mocker: ModuleMocker,
  mock: Mock,
  listener: CallListener,
): void {
  if (!listeners.has(mock)) listeners.set(mock, listener);
  if (watchedMockers.has(mocker)) return;
  watchedMockers.add(mocker);
  onRecord(mocker, (called, record) => {
    if (!listeners.has(called)) return;
    onPush(record.calls, (args) => {
      if (hasAnswer(mocker as unknown as PrivateMembers, called)) return;
      listeners.get(called)?.(args as unknown[], record.contexts.at(-1));
    });
  });
}

/** Calls `listener` whenever a mock that `mocker` has made returns a native promise. */
export function watchReturnedPromises(mocker: ModuleMocker, listener: PromiseListener): void {
  onRecord(mocker, (mock, record) =>
    onPush(record.results, () => watchNewestResult(mock, record, listener)),
  );
}
