import { withoutSpies } from '../text/node-modules';
import type { Site } from '../text/site';
import { clip, unlikeFrames } from '../text/text';
import { printBrief } from '../printing/print';
import type { Realm } from '../comparing/comparison-context';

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
}

type ErrorName = 'NoMatchingResponseError' | 'ExpectationError';
type ErrorClass<Instance = ExplainedError> = new (message?: string) => Instance;

const classesByBase = new WeakMap<ErrorConstructor, Record<ErrorName, ErrorClass>>();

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
    [KIND]: { value: name },
    ...(name === 'NoMatchingResponseError' && {
      draft: { value: '', writable: true, configurable: true },
    }),
  });
  return Explained;
}

function classesOf(Base: ErrorConstructor): Record<ErrorName, ErrorClass> {
  let classes = classesByBase.get(Base);
  if (!classes) {
    classes = {
      NoMatchingResponseError: defineClass(Base, 'NoMatchingResponseError'),
      ExpectationError: defineClass(Base, 'ExpectationError'),
    };
    classesByBase.set(Base, classes);
  }
  return classes;
}

/**
 * Thrown by a call that no rule and no default answers.
 * @example expect(() => getUser('nobody')).toThrow(NoMatchingResponseError);
 */
export const NoMatchingResponseError = classesOf(Error)
  .NoMatchingResponseError as ErrorClass<MissError>;
export type NoMatchingResponseError = MissError;

/**
 * Thrown when a rule's `expectCalls` is not met.
 * @example expect(() => resolver.verifyRules()).toThrow(ExpectationError);
 */
export const ExpectationError: ErrorClass = classesOf(Error).ExpectationError;
export type ExpectationError = ExplainedError;

export interface ErrorContent {
  readonly message: string;
  /** Run at most once, when the explanation or the stack is first read. */
  readonly explain: () => string;
  /** Where the code frame points. */
  readonly site: Site;
}

/** A fault in the diagnosis must not take the place of the error that it explains. */
function guarded(explain: () => string): string {
  try {
    return withoutSpies(explain);
  } catch (error) {
    return `It could not be explained, because of ${printBrief(error)}.`;
  }
}

/** The stack comes from a `Site`, and to capture another would be a quarter of a miss's cost. */
function withoutStack(Base: ErrorConstructor, name: ErrorName, message: string): ExplainedError {
  const Class = classesOf(Base)[name];
  const { stackTraceLimit } = Base;
  Reflect.set(Base, 'stackTraceLimit', 0);
  try {
    return new Class(message);
  } finally {
    Reflect.set(Base, 'stackTraceLimit', stackTraceLimit);
  }
}

/** An error of the user's realm, with no enumerable property, so that it crosses to any process. */
export function createError(realm: Realm, name: ErrorName, content: ErrorContent): ExplainedError {
  const message = clip(unlikeFrames(content.message), MAX_MESSAGE);
  const error = withoutStack(realm.Error, name, message);
  const { site } = content;
  let source: string | (() => string) = content.explain;
  let stack: unknown;

  function explanation(): string {
    // Replacing the function by its text lets go of the rules and the arguments.
    if (typeof source !== 'string') source = clip(unlikeFrames(guarded(source)), MAX_EXPLANATION);
    return source;
  }

  // If V8's own `stack` were redefined and not deleted, V8 would format it first.
  delete error.stack;
  return Object.defineProperties(error, {
    explanation: { configurable: true, get: explanation },
    stack: {
      configurable: true,
      get: () => (stack ??= site.stack(`${name}: ${message}\n\n${explanation()}`.trimEnd())),
      set: (value: unknown) => (stack = value),
    },
  });
}
