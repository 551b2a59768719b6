// Detects common mistakes in rules that the call log alone does not make obvious, such as
// `response` where `resolves` was meant. Each mistake is one entry of `MISTAKES`. A note about
// correct code would mislead, so most entries also check that the test's error looks like the
// effect of the mistake.
import {
  callbackOf,
  type CompiledRule,
  givesPromise,
  isClass,
  isError,
  isMockFunction,
  isObject,
  isOneShot,
  isPlainObject,
  type Outcome,
  OUTCOME_KEYS,
  printBrief,
  safeName,
  sourceOf,
  types,
} from '@resolve-with/core';
import type { LoggedCall } from '../recording/call-log';
import { sourceFileAt } from '../code-reading/source-file';
import type { Symptoms } from './symptoms';

/** A call that a rule or a default answered, in a test that failed. */
export interface Suspect {
  readonly call: LoggedCall;
  readonly rule: CompiledRule;
  readonly outcome: Outcome;
  /** All the logged calls of the same mock in this test, including `call` itself. */
  readonly others: readonly LoggedCall[];
  readonly symptoms: Symptoms;
}

/**
 * The two parts of a note. `finding` continues the sentence "find was answered by rule 0 (…), …",
 * and `remedy` says what the user should change.
 */
type Finding = readonly [finding: string, remedy: string];

const isDefault = (rule: CompiledRule): boolean => rule === rule.list.fallback;
const hasMethod = (value: unknown, method: string): boolean =>
  value != null && method in Object(value);

/**
 * Whether a callback's first parameter has a name such as `err`, which suggests a Node-style
 * callback that takes an error first. The callback that `util.promisify` passes is an example.
 */
function isNodeStyle(callback: unknown): boolean {
  const firstIsError = /^(?:async )?(?:function[\s\w]*)?\(?\s*(?:_?e|_?err\w*|_)\b/;
  return typeof callback === 'function' && firstIsError.test(sourceOf(callback));
}

function isErrorClass(value: unknown): value is ErrorConstructor {
  const prototype = (typeof value === 'function' ? value.prototype : null) as object | undefined;
  return isError(Object.create(prototype ?? null));
}

function returnsValue(callback: unknown): boolean {
  return (
    types.isAsyncFunction(callback) || /\breturn \S|^[^{]*=>\s*[^\s{]/.test(sourceOf(callback))
  );
}

/** Whether the statement that made the call goes on with `.then`, `.catch` or the like. */
function isChainedOn({ site }: LoggedCall): boolean {
  const place = site?.place();
  const [line = '', ...next] = place ? sourceFileAt(place).linesFrom(place, 4) : [];
  const statement = line + (/^(?:\s*\..*\n?)*/.exec(next.join('\n'))?.[0] ?? '');
  return /\.(?:then|catch|rejects)\b|allSettled/.test(statement);
}

const MISTAKES: Record<string, (suspect: Suspect) => Finding | undefined> = {
  'no outcome'({ outcome, symptoms }) {
    if (outcome.key || !symptoms.shows('undefined')) return undefined;
    return [
      'which has no outcome, so it returned undefined',
      'Give it one, such as response or resolves.',
    ];
  },

  'a default that looks like a rule'({ rule, outcome: { value }, symptoms }) {
    const keys = isDefault(rule) && isPlainObject(value) ? Object.keys(value) : [];
    // A default such as `{ response: … }` may be ordinary data, since real functions also return
    // objects with the keys `response`, `delay` or `sequence`. So we take one of those keys as a
    // sign of a misplaced rule only if the test's error mentions the key.
    const isSurelyRuleKey = (key: string): boolean =>
      !/^(?:response|delay|sequence)$/.test(key) || symptoms.mentions(`"${key}"`);
    const looksLikeRule =
      keys.every((key) => OUTCOME_KEYS.includes(key)) && keys.some(isSurelyRuleKey);
    if (!looksLikeRule) return undefined;
    return [
      'which looks like a rule, but is returned as it is',
      'Put it last in the list, and pass no default.',
    ];
  },

  'a value where a promise was due'({ rule, outcome, symptoms }) {
    const isPlainValue = outcome.key === 'response' && !givesPromise(outcome);
    if (!isPlainValue || !symptoms.wantedPromiseFor(outcome.value)) return undefined;
    return isDefault(rule)
      ? [
          'which is no promise',
          `For an async function, pass Promise.resolve(${printBrief(outcome.value)}).`,
        ]
      : ['whose response is no promise', 'For a promise of that value, write resolves.'];
  },

  'throws on an async function'({ call, outcome, symptoms }) {
    const hasEscaped = outcome.key === 'throws' && symptoms.wasThrown(outcome.value);
    if (!hasEscaped || !isChainedOn(call)) return undefined;
    return [
      'which throws at once, where the code expects a promise',
      'For a rejected promise, write rejects.',
    ];
  },

  'a method chained on a promise'({ rule, outcome, symptoms }) {
    const method = symptoms.methodMissingOnResult;
    const isPromised =
      outcome.key === 'resolves' || (outcome.key === 'response' && givesPromise(outcome));
    const wasChainedAtOnce = method !== undefined && !symptoms.shows('the result of an await');
    if (!isPromised || !wasChainedAtOnce || isDefault(rule)) return undefined;
    const isKnownMethod = method in Promise.prototype || hasMethod(outcome.value, method);
    if (isKnownMethod) return undefined;
    return [
      `which gave a promise, and a promise has no ${safeName(method)}`,
      `If the real function gives an object with ${safeName(method)}, as a query or an Observable is, make that the response.`,
    ];
  },

  'resolves on a synchronous function'({ outcome: { key, value }, symptoms }) {
    const method = symptoms.methodMissingOnResult;
    const isMethodOfValue = method !== undefined && hasMethod(value, method);
    // Jest prints both a promise and an empty object as `{}`. A `{}` in the error therefore
    // suggests a promise only if the resolved value is not an empty object itself.
    const isEmpty = isObject(value) && Object.keys(value).length === 0;
    const isShown = symptoms.shows('a promise') || (symptoms.shows('an empty object') && !isEmpty);
    const isUsedAsValue = isMethodOfValue || isShown;
    if (key !== 'resolves' || !isUsedAsValue) return undefined;
    return [
      'which gave a promise, and the code seems to use it as the value',
      'If the real function is synchronous, write response. If it is not, await the call.',
    ];
  },

  'a function where does was meant'({ rule, outcome: { key, value }, symptoms }) {
    const isGiven = key === 'response' || key === 'resolves';
    const isPlainFunction =
      typeof value === 'function' && !isClass(value) && !isMockFunction(value);
    if (!isGiven || !isPlainFunction) return undefined;
    const isUsedAsValue =
      symptoms.shows('a function') ||
      symptoms.mentions(sourceOf(value)) ||
      symptoms.methodMissingOnResult !== undefined;
    if (!isUsedAsValue) return undefined;
    return [
      'which returns a function, and does not run it',
      isDefault(rule)
        ? 'To run it, end the list with { does: fn }, and pass no default.'
        : 'To run it, write does.',
    ];
  },

  'an error class for an error'({ outcome: { key, value } }) {
    const isThrown = key === 'throws' || key === 'rejects';
    if (!isThrown || !isErrorClass(value)) return undefined;
    return [
      `which ${key} a class, and not an instance of it`,
      `Write ${key}: new ${safeName(value.name)}().`,
    ];
  },

  'a callback that was never called'({ call, rule, outcome, symptoms }) {
    // Calls such as `on('data', listener)` also pass a function, but nothing waits for it to be
    // called. We therefore only consider a callback whose first parameter is named like an error.
    const isWaiting = symptoms.isTimeout && isNodeStyle(callbackOf(call.args.live));
    if (!isWaiting || outcome.kind.callsBack) return undefined;
    return ['which never calls the callback', rule.list.notation.callbackRemedy];
  },

  "a value in the place of the callback's error"({ call, outcome, symptoms }) {
    const [first] = outcome.key?.startsWith('yields') ? (outcome.value as unknown[]) : [];
    const wasTakenForError = symptoms.wasThrown(first) || symptoms.shows('a rejection');
    const isValue = Boolean(first) && !isError(first);
    const takesErrorFirst = isNodeStyle(callbackOf(call.args.live));
    if (!isValue || !takesErrorFirst || !wasTakenForError) return undefined;
    return [
      'which gave the callback its value first, where it takes an error',
      `Write ${String(outcome.key)}: [null, ${printBrief(first)}].`,
    ];
  },

  "a callback's result that was wanted"({ call, outcome, symptoms }) {
    const callback = callbackOf(call.args.live);
    if (!outcome.key?.startsWith('yields') || !symptoms.shows('undefined')) return undefined;
    const hasResult = callback !== undefined && !isNodeStyle(callback) && returnsValue(callback);
    if (!hasResult) return undefined;
    return [
      `and ${outcome.key} returns undefined, whatever the callback returns`,
      'To pass its result on, write does: (callback) => callback(value).',
    ];
  },

  'one answer, given twice'({ call, outcome, others, symptoms }) {
    const { value } = outcome;
    const isGivenAgain =
      call.count > 1 || others.some((it) => it !== call && it.outcome === outcome);
    if (!isGivenAgain || !isObject(value) || types.isProxy(value)) return undefined;
    const isStream = 'bodyUsed' in value || 'pipe' in value || 'getReader' in value;
    const isUsedUp = isStream ? symptoms.shows('a used stream') : isOneShot(value);
    if (!isUsedUp && !call.getsChangedAnswer) return undefined;
    return [
      `which gives every call the same object, and an earlier call ${isUsedUp ? 'used it up' : 'changed it'}`,
      `To make a new one for each call, write does: ${givesPromise(outcome) ? 'async ' : ''}() => ….`,
    ];
  },

  'an until that names no rule'({ rule: { until, list } }) {
    const { names } = list.context;
    if (until === undefined || names.find(until)) return undefined;
    const meant = names.nearest(until);
    return [
      'whose until names no rule, so it never ends',
      meant
        ? `Did you mean until: '${safeName(meant)}'?`
        : 'Correct until, or give that name to a rule.',
    ];
  },
};

export function mistakeIn(suspect: Suspect): Finding | undefined {
  for (const find of Object.values(MISTAKES)) {
    const finding = find(suspect);
    if (finding) return finding;
  }
  return undefined;
}
