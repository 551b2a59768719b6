// Defines everything that a rule can do with a call. Each outcome is one entry of `OUTCOMES`.
import { isPromise } from '../kinds/libraries';
import { type Fields } from '../values/objects';
import { printCall } from '../printing/print';
import { types } from '../runtime/node-modules';
import type { OutcomeKey } from '../types/outcomes';
import { BadInput, mustBe, readArray, readKeys } from './bad-input';
import { callOrConstruct } from './constructing';
import { callBackLater, delayed, readDelay } from './delay';
import { inMicrotask } from './microtask';
import type { CompiledRule, Outcome, OutcomeKind } from './model';

type Callback = (...values: unknown[]) => unknown;

const SEQUENCE_EXAMPLE = 'sequence: [{ rejects: error }, { resolves: value }]';

const asGiven = (value: unknown): unknown => value;
const readValues = (value: unknown, key: string): unknown[] =>
  readArray(key, value, `Write ${key}: [null, result].`);

function readTrue(value: unknown, key: string): true {
  if (value !== true) throw mustBe(key, 'true', value, 'Otherwise leave it out.');
  return value;
}

function raise(error: unknown): never {
  throw error;
}

function callbackIn(args: unknown[], { position, list }: CompiledRule, key: string): Callback {
  const callback = args.findLast((arg): arg is Callback => typeof arg === 'function');
  if (callback) return callback;
  throw new list.context.realm.TypeError(
    `Rule ${position} (${list.location()}) has ${key}, but the call ${printCall(args)} has ` +
      'no function among its arguments. Pass a callback, or give the rule another outcome.',
  );
}

/**
 * Makes TypeScript check that an entry's `read` and `run` agree on the type of the value. The table
 * itself cannot check that, because its entries have values of different types.
 */
const entry = <Value>(kind: OutcomeKind<Value>): OutcomeKind => kind;

export const OUTCOMES: Readonly<Record<OutcomeKey, OutcomeKind>> = {
  response: entry({
    synonyms: ['return', 'returns', 'returnValue', 'result', 'value'],
    read: asGiven,
    run: ({ value }) => value,
    takesDelay: false,
    givesPromise: ({ value }) => isPromise(value),
    shows: 'value',
    callsBack: false,
    replays: 'return',
  }),
  resolves: entry({
    synonyms: [],
    read: asGiven,
    run: ({ value, delay }, { list }, args) =>
      delay === undefined
        ? list.context.realm.Promise.resolve(value)
        : delayed(list, delay, args, () => value),
    takesDelay: true,
    givesPromise: () => true,
    shows: 'value',
    callsBack: false,
    replays: 'resolution',
  }),
  rejects: entry({
    synonyms: [],
    read: asGiven,
    run: ({ value, delay }, { list }, args) =>
      delay === undefined
        ? list.context.realm.Promise.reject(value as Error)
        : delayed(list, delay, args, () => raise(value)),
    takesDelay: true,
    givesPromise: () => true,
    shows: 'value',
    callsBack: false,
    replays: 'rejection',
  }),
  throws: entry({
    synonyms: ['error'],
    read: asGiven,
    run: ({ value }) => raise(value),
    takesDelay: false,
    givesPromise: () => false,
    shows: 'value',
    callsBack: false,
    replays: 'throw',
  }),
  does: entry({
    synonyms: ['implementation', 'callsFake'],
    read: (value) =>
      typeof value === 'function'
        ? (value as Callback)
        : raise(mustBe('does', 'a function', value, 'To return a value, use response.')),
    run: ({ value, delay }, { list }, args, thisArg) =>
      delay === undefined
        ? callOrConstruct(value, thisArg, args, list.target.mock)
        : delayed(list, delay, args, () => callOrConstruct(value, thisArg, args, list.target.mock)),
    takesDelay: true,
    givesPromise: ({ value, delay }) => delay !== undefined || types.isAsyncFunction(value),
    shows: 'result',
    callsBack: true,
    replays: undefined,
  }),
  yields: entry({
    synonyms: [],
    read: readValues,
    run: ({ value }, rule, args) => void callbackIn(args, rule, 'yields')(...value),
    takesDelay: false,
    givesPromise: () => false,
    shows: 'value',
    callsBack: true,
    replays: undefined,
  }),
  yieldsAsync: entry({
    synonyms: [],
    read: readValues,
    run({ value, delay }, rule, args) {
      const callback = callbackIn(args, rule, 'yieldsAsync');
      const call = (): void => void callback(...value);
      const later = rule.list.context.onBehalfOfCaller?.(call) ?? call;
      if (delay === undefined) inMicrotask(later, rule.list.context.realm);
      else callBackLater(rule.list, delay, args, later);
    },
    takesDelay: true,
    givesPromise: () => false,
    shows: 'value',
    callsBack: true,
    replays: 'callback',
  }),
  callThrough: entry({
    synonyms: [],
    read: readTrue,
    run: (_outcome, { list }, args, thisArg) => list.target.callThrough(thisArg, args),
    takesDelay: false,
    givesPromise: () => false,
    shows: 'result',
    callsBack: true,
    replays: undefined,
  }),
  returnsThis: entry({
    synonyms: ['returnThis'],
    read: readTrue,
    run: (_outcome, _rule, _args, thisArg) => thisArg,
    takesDelay: false,
    givesPromise: () => false,
    shows: 'value',
    callsBack: false,
    replays: 'this',
  }),
  sequence: entry({
    synonyms: [],
    read(value) {
      const steps = readArray('sequence', value, `Write ${SEQUENCE_EXAMPLE}.`).map(readStep);
      if (steps.length === 0) throw new BadInput(`sequence is empty. Write ${SEQUENCE_EXAMPLE}.`);
      return steps;
    },
    run(_outcome, rule, args, thisArg) {
      const step = currentOutcome(rule);
      return step.kind.run(step, rule, args, thisArg);
    },
    takesDelay: false,
    givesPromise: ({ value }) => value.some(givesPromise),
    shows: 'value',
    callsBack: true,
    replays: undefined,
  }),
};

export const OUTCOME_KEYS: readonly string[] = [...Object.keys(OUTCOMES), 'delay'];

export const OUTCOME_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(OUTCOMES).flatMap(([key, it]) =>
    it.synonyms.map((word) => [word, key] as const),
  ),
  ['timeout', 'delay'],
  ['wait', 'delay'],
]);

const NO_OUTCOME: Outcome = {
  key: undefined,
  kind: OUTCOMES.response,
  value: undefined,
  delay: undefined,
};

export function givesPromise(outcome: Outcome): boolean {
  return outcome.kind.givesPromise(outcome);
}

/** Returns the outcome for the rule's latest call. For a `sequence`, that is the current step. */
export function currentOutcome({ outcome, calls }: CompiledRule): Outcome {
  if (outcome.key !== 'sequence') return outcome;
  const steps = outcome.value as Outcome[];
  return steps[Math.min(calls, steps.length) - 1] ?? NO_OUTCOME;
}

/** A function that is called with the value that a mock's call returned or threw. */
export type ResultListener = (result: unknown, hasThrown: boolean) => void;

export function runObserved(answer: () => unknown, listener: ResultListener | undefined): unknown {
  try {
    const result = answer();
    listener?.(result, false);
    return result;
  } catch (error) {
    listener?.(error, true);
    throw error;
  }
}

function readStep(step: unknown, position: number): Outcome {
  const what = `sequence[${position}]`;
  const allowed = { keys: OUTCOME_KEYS, synonyms: OUTCOME_SYNONYMS, example: SEQUENCE_EXAMPLE };
  const fields = readKeys(what, step, allowed);
  if ('sequence' in fields) {
    throw new BadInput(`${what} is a sequence too. Put its steps in the outer one.`);
  }
  return readOutcome(what, fields);
}

/**
 * Validates the outcome and `delay` of a rule or a step. `what` names that rule or step in errors.
 */
export function readOutcome(what: string, fields: Fields): Outcome {
  const [key, second] = Object.keys(fields).filter((it): it is OutcomeKey =>
    Object.hasOwn(OUTCOMES, it),
  );
  if (second !== undefined) {
    throw new BadInput(
      `${what} has two outcomes, ${key} and ${second}. Keep one, or take them in turn with sequence.`,
    );
  }
  const kind = key && OUTCOMES[key];
  const delay = readDelay(fields.delay);
  if (delay !== undefined && !kind?.takesDelay) {
    const remedy =
      key === 'sequence'
        ? 'Put it in each step that should wait.'
        : 'Use resolves, rejects, yieldsAsync or does, which can answer later.';
    throw new BadInput(`delay cannot go with ${key ?? 'no outcome'}. ${remedy}`);
  }
  return kind ? { key, kind, value: kind.read(fields[key], key), delay } : NO_OUTCOME;
}
