// Implements the `delay` key. A delayed outcome waits on the test's timers, whether fake or real.
import type { Realm } from '../comparing/comparison-context';
import { isProxyMock } from '../kinds/kind-of';
import { types } from '../runtime/node-modules';
import { isA, isObject } from '../values/objects';
import { mustBe } from './bad-input';
import type { List } from './model';

/** The longest delay that `setTimeout` supports. With a longer delay, the timer fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

export function readDelay(value: unknown): number | undefined {
  if (value === undefined || value === Infinity) return value;
  if (typeof value === 'number' && value >= 0 && value <= MAX_TIMEOUT) return value;
  const wanted = `a number of milliseconds from 0 to ${MAX_TIMEOUT}`;
  throw mustBe('delay', wanted, value, 'For a call that never settles, write delay: Infinity.');
}

/**
 * The calls that are still waiting for a delayed answer. A call is identified by its array of
 * arguments, since every call has a new array.
 */
const pendingCalls = new WeakSet<readonly unknown[]>();

export function isPendingCall(args: readonly unknown[]): boolean {
  return pendingCalls.has(args);
}

/**
 * Calls `run` after `delay` milliseconds, unless the test, `describe` block or file that declared
 * `list` is over by then. Returns a function that cancels the wait.
 */
export function schedule(list: List, delay: number, run: () => void): () => void {
  if (delay === Infinity) return () => undefined;
  const { realm } = list.context;
  // We read `clearTimeout` now, because the test may switch between fake and real timers during the
  // wait. If `clearTimeout` is a spy, we take the original, because the spy may be restored by
  // then.
  const clearTimeout = (list.context.originalOf?.(realm.clearTimeout) ??
    realm.clearTimeout) as Realm['clearTimeout'];
  const state: { isOver: boolean; timer?: ReturnType<typeof setTimeout> } = { isOver: false };
  /**
   * Marks the wait as over, and returns false if it was over already. The timer's callback checks
   * the result, because a cancelled timer can still fire if the test has mocked `clearTimeout`.
   */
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
  // A mocked `setTimeout` may run the callback at once, before `state.timer` has been assigned.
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
      // Reading the argument threw, so we assume that it has no abort signal.
      return [];
    }
  });
}

/**
 * Returns a promise that settles with the result of `answer` after `delay`. If the call's arguments
 * have an `AbortSignal` and it is aborted first, the promise rejects with the signal's reason.
 */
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
        // A result that is not a promise settles the call at once, without an extra microtask, so
        // that advancing the fake timers once is enough.
        if (isObject(result) && typeof result.then === 'function') {
          // We do not pass a native promise through `Promise.resolve`, because the test may have
          // replaced `Promise` with a library that runs its callbacks only after a timer.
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
