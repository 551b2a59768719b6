// Defines our two error classes, and creates their instances. An error's explanation is costly to
// work out, so that is only done when something reads it.
import { withoutColours, withoutSpies } from '../runtime/node-modules';
import type { Site } from '../runtime/site';
import { clip, unlikeFrames } from '../text/text';
import { printBrief } from '../printing/print';
import type { Realm } from '../comparing/comparison-context';
import { brandAsOurs } from './brand';

const MAX_MESSAGE = 2_000;
const MAX_EXPLANATION = 10_000;

/**
 * The key under which an error holds the name of its class. The environment and the test each load
 * their own copy of these classes, and this global symbol lets `instanceof` work across the copies.
 */
const KIND = Symbol.for('jest-environment-resolve-with.error');

export interface ExplainedError extends Error {
  /**
   * Says what went wrong and what to do about it. The text is also in `stack`, so Jest prints it.
   */
  readonly explanation: string;
}

export interface MissError extends ExplainedError {
  /** The source text of a rule that would answer the call. */
  readonly draft: string;
  /**
   * The source text of looser conditions for the rule that came closest to matching the call. With
   * these conditions, that rule would match. The property is `undefined` if the rule could only
   * match with different values. Check the call before you paste the text, since the mistake may be
   * in the call.
   * @example "{ args: [partial({ name: 'fern' })] }"
   */
  readonly fix?: string | undefined;
}

type ErrorName = 'NoMatchingResponseError' | 'ExpectationError';
type ErrorClass<Instance = ExplainedError> = new (message?: string) => Instance;

const classesByBase = new WeakMap<ErrorConstructor, Record<ErrorName, ErrorClass>>();
const colouredExplanations = new WeakMap<object, string>();

/** Returns the error's explanation with the colour codes of its diff, for a terminal to show. */
function inColour(error: ExplainedError): string {
  // `explanation` must be read first, because its lazy getter is what fills `colouredExplanations`.
  const plain = error.explanation;
  return colouredExplanations.get(error) ?? plain;
}

function defineClass(Base: ErrorConstructor, name: ErrorName): ErrorClass {
  class Explained extends Base {
    declare readonly explanation: string;

    static override [Symbol.hasInstance](value: unknown): boolean {
      if (this !== Explained) return super[Symbol.hasInstance](value);
      return typeof value === 'object' && value !== null && Reflect.get(value, KIND) === name;
    }
  }
  Object.defineProperty(Explained, 'name', { value: name });
  Object.defineProperties(Explained.prototype, {
    name: { value: name, writable: true, configurable: true },
    explanation: { value: '', writable: true, configurable: true },
    // Vitest prints only the frames of an error's `stack`, and so would leave out the explanation.
    // It prints an error's `diff` property in full, so we offer the explanation there too.
    diff: {
      get(this: Explained) {
        return inColour(this);
      },
      set(this: Explained, value: unknown) {
        defineValue(this, 'diff', value);
      },
      configurable: true,
    },
    [KIND]: { value: name },
    ...(name === 'NoMatchingResponseError' && {
      draft: { value: '', writable: true, configurable: true },
    }),
  });
  return Explained;
}

function errorClassesOf(Base: ErrorConstructor): Record<ErrorName, ErrorClass> {
  const classes = classesByBase.get(Base) ?? {
    NoMatchingResponseError: defineClass(Base, 'NoMatchingResponseError'),
    ExpectationError: defineClass(Base, 'ExpectationError'),
  };
  classesByBase.set(Base, classes);
  return classes;
}

/**
 * Thrown by a call that no rule and no default answers.
 * @example expect(() => getUser('nobody')).toThrow(NoMatchingResponseError);
 */
export const NoMatchingResponseError = errorClassesOf(Error)
  .NoMatchingResponseError as ErrorClass<MissError>;
export type NoMatchingResponseError = MissError;

/**
 * Thrown when a rule's `expectCalls` is not met.
 * @example expect(() => resolver.verifyRules()).toThrow(ExpectationError);
 */
export const ExpectationError: ErrorClass = errorClassesOf(Error).ExpectationError;
export type ExpectationError = ExplainedError;

/** The properties of an error that are worked out only when one of them is read. */
type Details = Pick<MissError, 'explanation'> & Partial<Pick<MissError, 'draft' | 'fix'>>;

export interface ErrorContent {
  readonly message: string;
  /**
   * Works out the details. It runs at most once, when a detail or the error's `stack` is first
   * read.
   */
  readonly explain: () => Details;
  /** The place in the user's code that the error's stack points to. */
  readonly site: Site;
}

const DETAILS = {
  NoMatchingResponseError: ['explanation', 'draft', 'fix'],
  ExpectationError: ['explanation'],
} as const;

/**
 * Runs `explain` to get an error's details. If `explain` itself throws, we return a short
 * substitute explanation, so that its failure does not hide the error that it was explaining.
 */
function guarded(explain: () => Details): Details {
  try {
    const details = withoutSpies(explain);
    return { ...details, explanation: clip(unlikeFrames(details.explanation), MAX_EXPLANATION) };
  } catch (error) {
    const explanation = `It could not be explained, because of ${printBrief(error)}.`;
    return { explanation, draft: '' };
  }
}

/**
 * Creates an error without capturing a stack trace. The caller already has a trace in a `Site`,
 * from which `defineStack` fills in the stack. Capturing a second trace would account for a quarter
 * of the time that we spend on a call that no rule answers.
 */
function withoutStack(Base: ErrorConstructor, name: ErrorName, message: string): ExplainedError {
  const Class = errorClassesOf(Base)[name];
  const { stackTraceLimit } = Base;
  Reflect.set(Base, 'stackTraceLimit', 0);
  try {
    return brandAsOurs(new Class(message));
  } finally {
    Reflect.set(Base, 'stackTraceLimit', stackTraceLimit);
  }
}

function defineValue(error: Error, key: string, value: unknown): void {
  Reflect.defineProperty(error, key, { value, writable: true, configurable: true });
}

/**
 * Defines a property that is computed when it is first read. `compute` returns an object with the
 * value for `key`, and possibly with other properties. We store all of them on the error as plain
 * values, replacing their getters. A getter that stayed would keep the mock's rules in memory, and
 * with them the test's whole environment.
 */
function defineLazily(error: Error, key: string, compute: () => object): void {
  Object.defineProperty(error, key, {
    configurable: true,
    get() {
      const values = compute();
      for (const [name, value] of Object.entries(values)) defineValue(error, name, value);
      return Reflect.get(values, key) as unknown;
    },
    set: (value: unknown) => defineValue(error, key, value),
  });
}

/**
 * Gives the error a `stack` that includes the explanation and is computed when it is first read. Do
 * not inline this function into `createError`. There, the getter's closure would also capture
 * `content.explain`, and would keep the mock's rules in memory.
 */
function defineStack(error: ExplainedError, site: Site): void {
  const header = `${error.name}: ${error.message}`;
  // We delete V8's own `stack` first, because redefining it would make V8 format it, which is slow.
  delete error.stack;
  defineLazily(error, 'stack', () => ({
    stack: site.stack(`${header}\n\n${inColour(error)}`.trimEnd()),
  }));
}

/**
 * Creates one of our errors as an instance of the test's own `Error` class. The error has no
 * enumerable properties, so that a worker can always serialise it for the runner's main process.
 */
export function createError(realm: Realm, name: ErrorName, content: ErrorContent): ExplainedError {
  const error = withoutStack(realm.Error, name, clip(unlikeFrames(content.message), MAX_MESSAGE));
  const details = (): object => {
    const found = guarded(content.explain);
    colouredExplanations.set(error, found.explanation);
    const plain = { ...found, explanation: withoutColours(found.explanation) };
    return Object.fromEntries(DETAILS[name].map((key) => [key, plain[key]]));
  };
  for (const key of DETAILS[name]) defineLazily(error, key, details);
  defineStack(error, content.site);
  return error;
}

/**
 * Returns a copy of the error with `remark` in front of its explanation. The remark says why the
 * report shows the error, for example because the code under test swallowed it.
 */
export function withRemark(error: ExplainedError, remark: string): ExplainedError {
  const copy = brandAsOurs(new (error.constructor as ErrorClass)(error.message));
  const diff = `${remark}\n\n${inColour(error)}`;
  // The user's code may have edited the error's `stack`, so we take only the frames from it.
  const frames = String(error.stack).match(/^ +at .*/gm) ?? [];
  defineValue(copy, 'explanation', error.explanation);
  defineValue(copy, 'diff', diff);
  defineValue(copy, 'stack', [`${error.name}: ${error.message}\n\n${diff}`, ...frames].join('\n'));
  return copy;
}
