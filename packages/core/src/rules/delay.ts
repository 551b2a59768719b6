// The `delay` key: outcomes that wait on the test's timers, fake or real.
import type { Realm } from '../comparing/comparison-context';
import { isProxyMock } from '../kinds/kind-of';
import { types } from '../runtime/node-modules';
import { isA, isObject } from '../values/objects';
import { mustBe } from './bad-input';
import type { List } from './model';

/** Beyond this, a timer fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

export function readDelay(value: unknown): number | undefined {
  if (value === undefined || value === Infinity) return value;
  if (typeof value === 'number' && value >= 0 && value <= MAX_TIMEOUT) return value;
  const wanted = `a number of milliseconds from 0 to ${MAX_TIMEOUT}`;
  throw mustBe('delay', wanted, value, 'For a call that never settles, write delay: Infinity.');
}

/** The calls whose answers have not come yet. Each call has its own array of arguments. */
const pendingCalls = new WeakSet<readonly unknown[]>();

export function isPendingCall(args: readonly unknown[]): boolean {
  return pendingCalls.has(args);
}

/** Calls `run` after `delay`, unless the list ends first. Returns a function that cancels it. */
export function schedule(list: List, delay: number, run: () => void): () => void {
  if (delay === Infinity) return () => undefined;
  const { realm } = list.context;
  // It is read now, since the test may switch timers. A spy on it may be restored by then, too.
  const clearTimeout = (list.context.originalOf?.(realm.clearTimeout) ??
    realm.clearTimeout) as Realm['clearTimeout'];
  const state: { isOver: boolean; timer?: ReturnType<typeof setTimeout> } = { isOver: false };
  /** Returns whether the wait was still going on. A mocked `clearTimeout` may have let the timer run. */
  const finish = (): boolean => {
    withdraw();
    const wasWaiting = !state.isOver;
    state.isOver = true;
    return wasWaiting;
  };
  const cancel = (): void => {
    if (finish()) clearTimeout(state.timer);
  };
  const withdraw = list.onEnd(cancel);
  // A mocked `setTimeout` may call back before it returns.
  state.timer = realm.setTimeout(() => {
    if (finish()) run();
  }, delay);
  return cancel;
}

/** Answers a call by running its callback after `delay`. */
export function callBackLater(list: List, delay: number, args: unknown[], run: () => void): void {
  pendingCalls.add(args);
  schedule(list, delay, () => {
    pendingCalls.delete(args);
    run();
  });
}

function isSignal(value: unknown): value is AbortSignal {
  return !types.isProxy(value) && isA(value, 'AbortSignal');
}

function signalsIn(args: readonly unknown[]): AbortSignal[] {
  return args.flatMap((arg) => {
    try {
      return [arg, isObject(arg) && !isProxyMock(arg) && arg.signal].filter(isSignal);
    } catch {
      // What cannot be read holds no signal.
      return [];
    }
  });
}

/** Returns a promise of what `answer` gives after `delay`, which an abort rejects. */
export function delayed(
  list: List,
  delay: number,
  args: unknown[],
  answer: () => unknown,
): Promise<unknown> {
  return new list.context.realm.Promise((resolve, reject) => {
    const signals = signalsIn(args);
    signals.forEach((signal) => {
      if (signal.aborted) throw signal.reason;
    });
    pendingCalls.add(args);
    let cancel = (): void => undefined;
    const stop = (): void => {
      pendingCalls.delete(args);
      withdraw();
      cancel();
      for (const signal of signals) signal.removeEventListener('abort', onAbort);
    };
    const settling = (settle: (value: unknown) => void) => (value: unknown) => {
      if (isPendingCall(args)) settle(value);
      stop();
    };
    const onAbort = (): void => settling(reject)(signals.find((it) => it.aborted)?.reason);
    const withdraw = list.onEnd(stop);
    for (const signal of signals) signal.addEventListener('abort', onAbort);
    cancel = schedule(list, delay, () => {
      try {
        const result = answer();
        // A result that is known settles at once, so that one turn of a fake clock is enough.
        if (isObject(result) && typeof result.then === 'function') {
          // The test may have replaced `Promise` by a library whose callbacks wait for a timer.
          const promise = types.isPromise(result)
            ? result
            : list.context.realm.Promise.resolve(result);
          promise.then(settling(resolve), settling(reject));
        } else settling(resolve)(result);
      } catch (error) {
        settling(reject)(error);
      }
    });
  });
}
