import { withoutColours, withoutSpies } from '../runtime/node-modules';
import type { Site } from '../runtime/site';
import { clip, unlikeFrames } from '../text/text';
import { printBrief } from '../printing/print';
import type { Realm } from '../comparing/comparison-context';
import { brandAsOurs } from './brand';

const MAX_MESSAGE = 2_000;
const MAX_EXPLANATION = 10_000;

/** Shared by every copy of the engine, so that `instanceof` holds across realms. */
const KIND = Symbol.for('jest-environment-resolve-with.error');

export interface ExplainedError extends Error {
  /** The diagnosis. It is part of `stack` too, so Jest prints it. */
  readonly explanation: string;
}

export interface MissError extends ExplainedError {
  /** The source text of a rule that would answer the call. */
  readonly draft: string;
  /**
   * The source text of conditions with which the nearest rule would take the call, if they need
   * no value but the rule's own. It is the call that may be wrong, so look at that first.
   * @example "{ args: [partial({ name: 'fern' })] }"
   */
  readonly fix?: string | undefined;
}

type ErrorName = 'NoMatchingResponseError' | 'ExpectationError';
type ErrorClass<Instance = ExplainedError> = new (message?: string) => Instance;

const classesByBase = new WeakMap<ErrorConstructor, Record<ErrorName, ErrorClass>>();
const colouredExplanations = new WeakMap<object, string>();

/** The explanation as a terminal shows it, with the colours of its diff. */
function inColour(error: ExplainedError): string {
  // To read the explanation is to work it out, which fills the map.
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
    // Vitest prints only the frames of a stack, but it prints a `diff` whole.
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

/** The properties that tell more than the message. */
type Details = Pick<MissError, 'explanation'> & Partial<Pick<MissError, 'draft' | 'fix'>>;

export interface ErrorContent {
  readonly message: string;
  /** Run at most once, when one of the details or the stack is first read. */
  readonly explain: () => Details;
  /** Where the code frame points. */
  readonly site: Site;
}

const DETAILS = {
  NoMatchingResponseError: ['explanation', 'draft', 'fix'],
  ExpectationError: ['explanation'],
} as const;

/** A fault in the diagnosis must not take the place of the error that it explains. */
function guarded(explain: () => Details): Details {
  try {
    const details = withoutSpies(explain);
    return { ...details, explanation: clip(unlikeFrames(details.explanation), MAX_EXPLANATION) };
  } catch (error) {
    const explanation = `It could not be explained, because of ${printBrief(error)}.`;
    return { explanation, draft: '' };
  }
}

/** The stack comes from a `Site`, and to capture another would be a quarter of a miss's cost. */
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
 * A property that is worked out when it is first read. It then replaces itself with plain values,
 * since a getter would keep the rules alive, and with them the test's whole environment.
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

/** In a function of its own, the lazy stack holds on to `site` alone, and not to the rules. */
function defineStack(error: ExplainedError, site: Site): void {
  const header = `${error.name}: ${error.message}`;
  // If V8's own `stack` were redefined and not deleted, V8 would format it first.
  delete error.stack;
  defineLazily(error, 'stack', () => ({
    stack: site.stack(`${header}\n\n${inColour(error)}`.trimEnd()),
  }));
}

/** An error of the user's realm, with no enumerable property, so that it crosses to any process. */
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

/** The error as it was thrown, with a remark on why it is in a report. */
export function withRemark(error: ExplainedError, remark: string): ExplainedError {
  const copy = brandAsOurs(new (error.constructor as ErrorClass)(error.message));
  const diff = `${remark}\n\n${inColour(error)}`;
  // The user's code may have changed the error's message or stack, so only the frames are kept.
  const frames = String(error.stack).match(/^ +at .*/gm) ?? [];
  defineValue(copy, 'explanation', error.explanation);
  defineValue(copy, 'diff', diff);
  defineValue(copy, 'stack', [`${error.name}: ${error.message}\n\n${diff}`, ...frames].join('\n'));
  return copy;
}
