// Sees the calls of a mock that has no implementation, by way of jest-mock's private
// `_ensureMockState` and `_ensureMockConfig`. Only mocks with a limit on their calls are watched.
import { ownValue } from '@resolve-with/core';
import type { CallListener } from '@resolve-with/lifecycle';
import type { Mock, ModuleMocker } from 'jest-mock';
import { incompatibleJest } from './running-jest';

interface PrivateMembers {
  _ensureMockState(mock: Mock): { calls: unknown[][]; contexts: unknown[] };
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

/** At each call, Jest fetches the mock's record, which a reset replaces, and pushes to its `calls`. */
function watchRecords(mocker: PrivateMembers): void {
  const ensure = mocker._ensureMockState.bind(mocker);
  mocker._ensureMockState = (mock) => {
    const record = ensure(mock);
    const listener = listeners.get(mock);
    if (listener && !Object.hasOwn(record.calls, 'push')) {
      const value = function (this: unknown[][], args: unknown[]): number {
        const length = Array.prototype.push.call(this, args);
        if (!hasAnswer(mocker, mock)) listener(args, record.contexts.at(-1));
        return length;
      };
      Object.defineProperty(record.calls, 'push', { value, configurable: true, writable: true });
    }
    return record;
  };
}

/** Tells `listener` of each call that nothing answers. A mock has one listener, for good. */
export function watchUnansweredCalls(
  mocker: ModuleMocker,
  mock: Mock,
  listener: CallListener,
): void {
  if (!listeners.has(mock)) listeners.set(mock, listener);
  if (!watchedMockers.has(mocker)) watchRecords(mocker as unknown as PrivateMembers);
  watchedMockers.add(mocker);
}
