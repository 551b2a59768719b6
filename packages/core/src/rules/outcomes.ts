import { types } from '../text/node-modules';
import type { Fields } from '../comparing/objects';
import { printCall } from '../printing/print';
import { BadInput, mustBe, readArray, readKeys } from './bad-input';
import { delayed, readDelay, schedule } from './delay';
import type { CompiledRule, List, Outcome } from './model';

type Callback = (...values: unknown[]) => unknown;

function isCallback(value: unknown): value is Callback {
  return typeof value === 'function';
}

function yielding(
  key: string,
  value: unknown,
  run: (call: () => void, list: List) => void,
): Outcome {
  const values = readArray(key, value, `Write ${key}: [null, result].`);
  return (_thisArg, args, { position, list }) => {
    const callback = args.findLast(isCallback);
    if (!callback) {
      throw new list.context.realm.TypeError(
        `Rule ${position} (${list.location()}) has ${key}, but the call ${printCall(args)} has ` +
          'no function among its arguments. Pass a callback, or give the rule another outcome.',
      );
    }
    run(() => callback(...values), list);
  };
}

function mustBeTrue(key: string, value: unknown): void {
  if (value !== true) throw mustBe(key, 'true', value, 'Otherwise leave it out.');
}

function throwing(error: unknown): Outcome {
  return () => {
    throw error;
  };
}

/** For each key: checks its value once, and returns what a call does. */
const COMPILERS: Record<string, (value: unknown, delay: number | undefined) => Outcome> = {
  response: (value) => () => value,

  resolves: (value, delay) =>
    delay === undefined
      ? (_thisArg, _args, rule) => rule.list.context.realm.Promise.resolve(value)
      : delayed(() => value, delay),

  rejects: (reason, delay) =>
    delay === undefined
      ? // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the reason is the user's
        (_thisArg, _args, rule) => rule.list.context.realm.Promise.reject(reason)
      : delayed(throwing(reason), delay),

  throws: throwing,

  does(implementation, delay) {
    if (!isCallback(implementation)) {
      throw mustBe('does', 'a function', implementation, 'To return a value, use response.');
    }
    const outcome: Outcome = (thisArg, args) => Reflect.apply(implementation, thisArg, args);
    return delay === undefined ? outcome : delayed(outcome, delay);
  },

  yields: (values) => yielding('yields', values, (call) => call()),

  yieldsAsync: (values, delay) =>
    yielding('yieldsAsync', values, (call, list) => {
      const later = list.context.onBehalfOfCaller?.(call) ?? call;
      // Fake timers replace queueMicrotask, but not promises.
      if (delay === undefined) void Promise.resolve().then(later);
      else schedule(list, delay, later);
    }),

  callThrough(value) {
    mustBeTrue('callThrough', value);
    return (thisArg, args, rule) => rule.list.target.callThrough(thisArg, args);
  },

  returnsThis(value) {
    mustBeTrue('returnsThis', value);
    return (thisArg) => thisArg;
  },

  sequence(value) {
    const steps = readArray('sequence', value, `Write ${SEQUENCE_EXAMPLE}.`).map(compileStep);
    const last = steps.at(-1);
    if (!last) throw new BadInput(`sequence is empty. Write ${SEQUENCE_EXAMPLE}.`);
    return (thisArg, args, rule) => (steps[rule.calls - 1] ?? last)(thisArg, args, rule);
  },
};

const SEQUENCE_EXAMPLE = 'sequence: [{ rejects: error }, { resolves: value }]';

export const OUTCOME_KEYS: readonly string[] = [...Object.keys(COMPILERS), 'delay'];

export const OUTCOME_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['return', 'response'],
  ['returns', 'response'],
  ['returnValue', 'response'],
  ['result', 'response'],
  ['value', 'response'],
  ['error', 'throws'],
  ['implementation', 'does'],
  ['callsFake', 'does'],
  ['returnThis', 'returnsThis'],
  ['timeout', 'delay'],
  ['wait', 'delay'],
]);

function compileStep(step: unknown, position: number): Outcome {
  const what = `sequence[${position}]`;
  const fields = readKeys(what, step, {
    keys: OUTCOME_KEYS,
    synonyms: OUTCOME_SYNONYMS,
    example: SEQUENCE_EXAMPLE,
  });
  if ('sequence' in fields) {
    throw new BadInput(`${what} is a sequence too. Put its steps in the outer one.`);
  }
  return compileOutcome(what, fields).outcome;
}

const NO_OUTCOME: Outcome = () => undefined;

function givesPromise(fields: Fields): boolean {
  const { response, does, sequence, delay } = fields;
  return (
    'resolves' in fields ||
    'rejects' in fields ||
    (typeof response === 'object' && types.isPromise(response)) ||
    (does !== undefined && (delay !== undefined || types.isAsyncFunction(does))) ||
    (Array.isArray(sequence) && sequence.some(givesPromise))
  );
}

export function compileOutcome(
  what: string,
  fields: Fields,
): Pick<CompiledRule, 'outcome' | 'outcomeKey' | 'delay' | 'isAsync'> {
  const [key, second] = Object.keys(fields).filter((it) => Object.hasOwn(COMPILERS, it));
  if (second !== undefined) {
    throw new BadInput(
      `${what} has two outcomes, ${key} and ${second}. Keep one, or take them in turn with sequence.`,
    );
  }
  const delay = readDelay(fields.delay, key);
  const outcome = key === undefined ? undefined : COMPILERS[key]?.(fields[key], delay);
  return { outcome: outcome ?? NO_OUTCOME, outcomeKey: key, delay, isAsync: givesPromise(fields) };
}
