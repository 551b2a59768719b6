import { printCall } from '../explaining/print';
import type { Fields } from '../values';
import { BadInput, mustBe, readArray, readKeys } from './bad-input';
import type { CompiledRule } from './rule';

/** Makes the result of a call, which the rule has counted already. */
export type Outcome = (thisArg: unknown, args: unknown[], rule: CompiledRule) => unknown;

type Callback = (...values: unknown[]) => unknown;

function isCallback(value: unknown): value is Callback {
  return typeof value === 'function';
}

function yielding(key: string, value: unknown, schedule: (call: () => void) => void): Outcome {
  const values = readArray(key, value, `Write ${key}: [null, result].`);
  return (_thisArg, args, { position, list }) => {
    const callback = args.findLast(isCallback);
    if (!callback) {
      throw new list.host.realm.TypeError(
        `Rule ${position} (${list.location()}) has ${key}, but the call ${printCall(args)} has ` +
          'no function among its arguments. Pass a callback, or give the rule another outcome.',
      );
    }
    schedule(() => callback(...values));
  };
}

/** For each key: checks its value once, and returns what a call does. */
const COMPILERS: Record<string, (value: unknown) => Outcome> = {
  response: (value) => () => value,

  resolves: (value) => (_thisArg, _args, rule) => rule.list.host.realm.Promise.resolve(value),

  // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the reason is the user's
  rejects: (reason) => (_thisArg, _args, rule) => rule.list.host.realm.Promise.reject(reason),

  throws: (error) => () => {
    throw error;
  },

  does(implementation) {
    if (!isCallback(implementation)) {
      throw mustBe('does', 'a function', implementation, 'To return a value, use response.');
    }
    return (thisArg, args) => Reflect.apply(implementation, thisArg, args);
  },

  yields: (values) => yielding('yields', values, (call) => call()),

  // Fake timers replace queueMicrotask, but not promises.
  yieldsAsync: (values) =>
    yielding('yieldsAsync', values, (call) => void Promise.resolve().then(call)),

  callThrough(value) {
    if (value !== true) throw mustBe('callThrough', 'true', value, 'Otherwise leave it out.');
    return (thisArg, args, rule) => rule.list.subject.callThrough(thisArg, args);
  },

  sequence(value) {
    const steps = readArray('sequence', value, `Write ${SEQUENCE_EXAMPLE}.`).map(compileStep);
    const last = steps.at(-1);
    if (!last) throw new BadInput(`sequence is empty. Write ${SEQUENCE_EXAMPLE}.`);
    return (thisArg, args, rule) => (steps[rule.calls - 1] ?? last)(thisArg, args, rule);
  },
};

const SEQUENCE_EXAMPLE = 'sequence: [{ rejects: error }, { resolves: value }]';

export const OUTCOME_KEYS: readonly string[] = Object.keys(COMPILERS);

export const OUTCOME_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['return', 'response'],
  ['returns', 'response'],
  ['returnValue', 'response'],
  ['result', 'response'],
  ['value', 'response'],
  ['error', 'throws'],
  ['implementation', 'does'],
  ['callsFake', 'does'],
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
  return compileOutcome(what, fields);
}

export function compileOutcome(what: string, fields: Fields): Outcome {
  const [key, second] = Object.keys(fields).filter((it) => OUTCOME_KEYS.includes(it));
  if (key === undefined) return () => undefined;
  if (second !== undefined) {
    throw new BadInput(
      `${what} has two outcomes, ${key} and ${second}. Keep one, or take them in turn with sequence.`,
    );
  }
  // `key` is one of this table's.
  return (COMPILERS[key] as (value: unknown) => Outcome)(fields[key]);
}
