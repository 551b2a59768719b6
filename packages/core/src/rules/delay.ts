// The `delay` key: outcomes that wait on the test's timers, fake or real.
import { types } from '../text/node-modules';
import { isProxyMock } from '../comparing/kinds';
import { isA, isObject } from '../comparing/objects';
import { BadInput, mustBe } from './bad-input';
import type { List, Outcome } from './model';

/** Beyond this, a timer fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;
const DELAYABLE = ['resolves', 'rejects', 'yieldsAsync', 'does'];

export function readDelay(value: unknown, outcomeKey: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== 'number' || !(value === Infinity || (value >= 0 && value <= MAX_TIMEOUT))) {
    const wanted = `a number of milliseconds from 0 to ${MAX_TIMEOUT}`;
    throw mustBe('delay', wanted, value, 'For a call that never settles, write delay: Infinity.');
  }
  if (outcomeKey !== undefined && DELAYABLE.includes(outcomeKey)) return value;
  throw new BadInput(
    `delay cannot go with ${outcomeKey ?? 'no outcome'}. ` +
      (outcomeKey === 'sequence'
        ? 'Put it in each step that should wait.'
        : 'Use resolves, rejects, yieldsAsync or does, which can answer later.'),
  );
}

/** Calls `run` after `delay`, unless the list ends first. Returns a function that cancels it. */
export function schedule(list: List, delay: number, run: () => void): () => void {
  if (delay === Infinity) return () => undefined;
  // The two must be of one clock, though the test may change its timers in between.
  const { setTimeout, clearTimeout } = list.context.realm;
  const timer = setTimeout(() => {
    withdraw();
    run();
  }, delay);
  const withdraw = list.onEnd(() => clearTimeout(timer));
  return () => {
    withdraw();
    clearTimeout(timer);
  };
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

/** Returns a promise of what `outcome` gives after `delay`, which an abort rejects. */
export function delayed(outcome: Outcome, delay: number): Outcome {
  return (thisArg, args, rule) =>
    new rule.list.context.realm.Promise((resolve, reject) => {
      const signals = signalsIn(args);
      signals.forEach((signal) => {
        if (signal.aborted) throw signal.reason;
      });
      let isPending = true;
      const stop = (): void => {
        isPending = false;
        withdraw();
        cancel();
        for (const signal of signals) signal.removeEventListener('abort', onAbort);
      };
      const settling = (settle: (value: unknown) => void) => (value: unknown) => {
        if (isPending) settle(value);
        stop();
      };
      const onAbort = (): void => settling(reject)(signals.find((it) => it.aborted)?.reason);
      const withdraw = rule.list.onEnd(stop);
      const cancel = schedule(rule.list, delay, () => {
        try {
          const result = outcome(thisArg, args, rule);
          // A result that is known settles at once, so that one turn of a fake clock is enough.
          if (isObject(result) && typeof result.then === 'function') {
            Promise.resolve(result).then(settling(resolve), settling(reject));
          } else settling(resolve)(result);
        } catch (error) {
          settling(reject)(error);
        }
      });
      for (const signal of signals) signal.addEventListener('abort', onAbort);
    });
}
