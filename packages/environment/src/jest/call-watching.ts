// Sees the calls that do not reach any rules, by way of jest-mock's private `_ensureMockState` and
// `_ensureMockConfig`. At each call, Jest fetches the mock's record, which a reset replaces, and
// pushes to the record's lists.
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

/** `spare` is a mocker that no test uses. */
export function checkCallsCanBeWatched(spare: ModuleMocker): void {
  for (const name of ['_ensureMockState', '_ensureMockConfig']) {
    if (!(name in spare)) throw incompatibleJest(`ModuleMocker has no ${name}`);
  }
  const config = (spare as unknown as PrivateMembers)._ensureMockConfig(spare.fn());
  for (const name of ['mockImpl', 'specificMockImpls']) {
    if (!(name in config)) throw incompatibleJest(`its mocks have no ${name}`);
  }
}

/** What an automocked instance's method runs when it has no implementation of its own. */
export function prototypeMockOf(mock: Mock): Mock | undefined {
  return ownValue(mock, '_protoImpl') as Mock | undefined;
}

/** Whether anything would answer the next call: an implementation, a `…Once` value or a prototype's. */
function hasAnswer(mocker: PrivateMembers, mock: Mock): boolean {
  const { mockImpl, specificMockImpls } = mocker._ensureMockConfig(mock);
  if (mockImpl !== undefined || specificMockImpls.length > 0) return true;
  const inherited = prototypeMockOf(mock);
  return inherited !== undefined && (!('mock' in inherited) || hasAnswer(mocker, inherited));
}

/** Calls `listener` each time that Jest has fetched the record of a mock. */
function onRecord(mocker: ModuleMocker, listener: (mock: Mock, record: MockRecord) => void): void {
  const members = mocker as unknown as PrivateMembers;
  const ensure = members._ensureMockState.bind(mocker);
  members._ensureMockState = (mock) => {
    const record = ensure(mock);
    listener(mock, record);
    return record;
  };
}

/** Calls `listener` after each `push` to the list, unless the list has a listener already. */
function onPush<Item>(list: readonly Item[], listener: (item: Item) => void): void {
  if (Object.hasOwn(list, 'push')) return;
  const value = function (this: Item[], item: Item): number {
    const length = Array.prototype.push.call(this, item);
    listener(item);
    return length;
  };
  Object.defineProperty(list, 'push', { value, configurable: true, writable: true });
}

/** Tells `listener` of each call that nothing answers. A mock has one listener, for good. */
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

/** Tells `listener` of each native promise that any mock of this mocker returns. */
export function watchReturnedPromises(mocker: ModuleMocker, listener: PromiseListener): void {
  onRecord(mocker, (mock, record) =>
    onPush(record.results, () => watchNewestResult(mock, record, listener)),
  );
}
