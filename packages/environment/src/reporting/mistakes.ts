// The mistakes that a line of the call log does not make plain. Each is one entry of `MISTAKES`.
// A note on correct code is worse than none, so most also need a failure that reads like their effect.
import {
  callbackOf,
  type CompiledRule,
  givesPromise,
  isClass,
  isError,
  isObject,
  isOneShot,
  isPlainObject,
  type LoggedCall,
  nearestWord,
  type Outcome,
  OUTCOME_KEYS,
  printBrief,
  safeName,
  sourceOf,
  types,
} from '@resolve-with/core';
import { TIMEOUT } from '../jest/circus';

/** A call that a rule or a default answered, in a test that failed. */
export interface Suspect {
  readonly call: LoggedCall;
  readonly rule: CompiledRule;
  readonly outcome: Outcome;
  /** The other calls of that mock. */
  readonly others: readonly LoggedCall[];
  /** The messages of the test's own errors. */
  readonly messages: string;
  /** What the test threw. */
  readonly thrown: readonly unknown[];
}

/** What follows "… was answered by rule 0 (…)," and then the remedy. */
type Note = readonly [finding: string, remedy: string];

const isDefault = (rule: CompiledRule): boolean => rule === rule.list.fallback;

/** The method in "find(...).lean is not a function". */
const missingMethodIn = (messages: string): string | undefined =>
  /\.([\w$]+) is not a function/.exec(messages)?.[1];

function isPromised({ outcome }: Suspect): boolean {
  return outcome.key === 'resolves' || (outcome.key === 'response' && givesPromise(outcome));
}

const MISTAKES: Record<string, (suspect: Suspect) => Note | false | undefined> = {
  'no outcome': ({ outcome, messages }) =>
    !outcome.key &&
    /\bundefined\b/.test(messages) && [
      'which has no outcome, so it returned undefined',
      'Give it one, such as response or resolves.',
    ],

  'a default that looks like a rule'({ rule, outcome: { value }, messages }) {
    const keys = isDefault(rule) && isPlainObject(value) ? Object.keys(value) : [];
    // `{ response: … }` and `{ delay: … }` are also what real functions return.
    const isTelling = (key: string): boolean =>
      !/^(?:response|delay|sequence)$/.test(key) || messages.includes(`"${key}"`);
    return (
      keys.length > 0 &&
      keys.every((key) => OUTCOME_KEYS.includes(key)) &&
      keys.some(isTelling) && [
        'which looks like a rule, but is returned as it is',
        'Put it last in the list, and pass no default.',
      ]
    );
  },

  'a value where a promise was due': ({ rule, outcome, messages }) =>
    outcome.key === 'response' &&
    !givesPromise(outcome) &&
    (outcome.value == null
      ? new RegExp(
          `of ${String(outcome.value)} \\(reading '(?:then|catch|finally)'\\)|value must be a promise`,
        )
      : /\.(?:then|catch|finally) is not a function|value must be a promise/
    ).test(messages) &&
    (isDefault(rule)
      ? [
          'which is no promise',
          `For an async function, pass Promise.resolve(${printBrief(outcome.value)}).`,
        ]
      : ['whose response is no promise', 'For a promise of that value, write resolves.']),

  'throws on an async function'({ call, rule, outcome, thrown }) {
    if (outcome.key !== 'throws' || !thrown.includes(outcome.value)) return false;
    const [line = '', ...next] = call.site?.source(0, 3).split('\n') ?? [];
    const statement = line + (/^(?:\s*\..*\n?)*/.exec(next.join('\n'))?.[0] ?? '');
    return (
      /\.(?:then|catch|rejects)\b|allSettled/.test(statement) &&
      rule.list.label === undefined && [
        'which throws at once, where the code expects a promise',
        'For a rejected promise, write rejects.',
      ]
    );
  },

  'a method chained on a promise'(suspect) {
    const { outcome, messages, rule } = suspect;
    const method = missingMethodIn(messages);
    if (!isPromised(suspect) || method === undefined || method in Promise.prototype) return false;
    if (outcome.value != null && method in Object(outcome.value)) return false;
    // V8 names the call: "find(...).lean is not a function".
    return (
      messages.includes(`(...).${method} is`) &&
      !messages.includes('(intermediate value)') &&
      !isDefault(rule) && [
        `which gave a promise, and a promise has no ${safeName(method)}`,
        `Give the next step of the chain: response: { ${safeName(method)}: async () => value }.`,
      ]
    );
  },

  'resolves on a synchronous function'(suspect) {
    const { outcome, messages } = suspect;
    const method = missingMethodIn(messages);
    const isOnValue =
      method !== undefined &&
      outcome.value != null &&
      method in Object(outcome.value) &&
      messages.includes(`(...).${method} is`);
    const showsPromise = /\[object Promise\]|^(?:Received|\+)[^\n]*(?:Promise \{|: +\{\}$)/m.test(
      messages,
    );
    return (
      outcome.key === 'resolves' &&
      (isOnValue ||
        (showsPromise &&
          !(
            isObject(outcome.value) &&
            !messages.includes('Promise') &&
            Object.keys(outcome.value).length === 0
          ))) && [
        'which gave a promise, and the code seems to use it as the value',
        'If the real function is synchronous, write response. If it is not, await the call.',
      ]
    );
  },

  'a function where does was meant'({ rule, outcome: { key, value }, messages }) {
    if (
      (key !== 'response' && key !== 'resolves') ||
      typeof value !== 'function' ||
      isClass(value) ||
      '_isMockFunction' in value
    )
      return false;
    const method = missingMethodIn(messages);
    const isUsedAsValue =
      /^(?:Received|\+)[^\n]*\[Function/m.test(messages) ||
      messages.includes(sourceOf(value)) ||
      (method !== undefined && messages.includes(`(...).${method} is`));
    return (
      isUsedAsValue && [
        'which returns a function, and does not run it',
        isDefault(rule)
          ? 'To run it, end the list with { does: fn }, and pass no default.'
          : 'To run it, write does.',
      ]
    );
  },

  'an error class for an error': ({ outcome: { key, value } }) =>
    (key === 'throws' || key === 'rejects') &&
    typeof value === 'function' &&
    isError(Object.create((value.prototype ?? null) as object | null)) && [
      `which ${key} a class, and not an instance of it`,
      `Write ${key}: new ${safeName(value.name)}().`,
    ],

  'a callback that was never called': ({ call, outcome, messages }) =>
    callbackOf(call.args.live) !== undefined &&
    !outcome.kind.callsBack &&
    messages.includes(TIMEOUT) &&
    // `on('data', listener)` and `useEffect(effect)` take a function too, but no error first.
    isNodeStyle(callbackOf(call.args.live)) && [
      'which never calls the callback',
      call.rule?.list.label === undefined
        ? 'To call it, write yields: [null, value].'
        : 'Call it in mockImplementation.',
    ],

  "a value in the place of the callback's error"({ call, outcome, thrown, messages }) {
    const [first] = outcome.key?.startsWith('yields') ? (outcome.value as unknown[]) : [];
    const wasTakenForError =
      thrown.includes(first) || messages.includes('rejected instead of resolved');
    return (
      Boolean(first) &&
      !isError(first) &&
      wasTakenForError &&
      isNodeStyle(callbackOf(call.args.live)) && [
        'which gave the callback its value first, where it takes an error',
        `Write ${String(outcome.key)}: [null, ${printBrief(first)}].`,
      ]
    );
  },

  "a callback's result that was wanted"({ call, outcome, messages }) {
    const callback = callbackOf(call.args.live);
    return (
      outcome.key?.startsWith('yields') &&
      /\bundefined\b/.test(messages) &&
      callback !== undefined &&
      !isNodeStyle(callback) &&
      (types.isAsyncFunction(callback) ||
        /\breturn \S|^[^{]*=>\s*[^\s{]/.test(sourceOf(callback))) && [
        `and ${outcome.key} returns undefined, whatever the callback returns`,
        'To pass its result on, write does: (callback) => callback(value).',
      ]
    );
  },

  'one answer, given twice'({ call, outcome, others, messages }) {
    const { value } = outcome;
    const isGivenAgain =
      call.count > 1 || others.some((it) => it !== call && it.outcome === outcome);
    if (!isGivenAgain || !isObject(value) || types.isProxy(value)) return false;
    const isStream = 'bodyUsed' in value || 'pipe' in value || 'getReader' in value;
    const isUsedUp = isStream
      ? /already|disturbed|locked|unusable/i.test(messages)
      : isOneShot(value);
    return (
      (isUsedUp || call.getsChangedAnswer) && [
        `which gives every call the same object, and an earlier call ${isUsedUp ? 'used it up' : 'changed it'}`,
        `To make a new one for each call, write does: ${givesPromise(outcome) ? 'async ' : ''}() => ….`,
      ]
    );
  },

  'a delay that was not over': ({ rule, outcome, messages }) =>
    outcome.delay !== undefined &&
    rule.list.isWaiting &&
    messages.includes(TIMEOUT) && [
      'and a delay was not over',
      'Under fake timers, advance them: await jest.advanceTimersByTimeAsync(ms).',
    ],

  'an until that names no rule': ({ rule: { until, list } }) =>
    until !== undefined &&
    !list.context.names.find(until) && [
      'whose until names no rule, so it never ends',
      remedyForName('until', until, list.context.names.all()),
    ],

  'an after that names no rule'({ call, rule }) {
    const { names } = rule.list.context;
    const after = call.passed?.refusals
      .map((it) => it.rule.after)
      .find((it) => it !== undefined && !names.find(it));
    return (
      after !== undefined && [
        `since an earlier rule waits for "${safeName(after)}", and no rule has that name`,
        remedyForName('after', after, names.all()),
      ]
    );
  },
};

function remedyForName(key: string, name: string, names: readonly string[]): string {
  const meant = nearestWord(name, names);
  return meant
    ? `Did you mean ${key}: '${safeName(meant)}'?`
    : `Correct ${key}, or give that name to a rule.`;
}

/** Whether a callback's first parameter is named like an error, as it is in `util.promisify`. */
function isNodeStyle(callback: unknown): boolean {
  return (
    typeof callback === 'function' &&
    /^(?:async )?(?:function[\s\w]*)?\(?\s*(?:_?e|_?err\w*|_)\b/.test(sourceOf(callback))
  );
}

export function mistakeIn(suspect: Suspect): Note | undefined {
  for (const find of Object.values(MISTAKES)) {
    const note = find(suspect);
    if (note) return note;
  }
  return undefined;
}
