// The error for a predicate of `satisfying` that returns a promise.
import { types } from '../runtime/node-modules';
import { isObject, ownValue } from '../values/objects';

/** The environment and `/matchers` each load a copy of this module, and both must know the mark. */
const ASYNC_PREDICATE = Symbol.for('jest-environment-resolve-with.async-predicate');

export type Predicate = (value: unknown) => unknown;

/** Returns the error to throw if a predicate's result is a promise or another thenable. */
export function asyncPredicateError(
  result: unknown,
  predicate: Predicate,
  realm: { TypeError: TypeErrorConstructor },
): Error | undefined {
  if (!isObject(result) || typeof result.then !== 'function') return undefined;
  // If the promise rejected unhandled, the runner would report that in place of this error.
  if (types.isPromise(result)) result.catch(() => undefined);
  const error = new realm.TypeError(
    `The predicate of satisfying(${predicate.name || '…'}) returned a promise, which is always ` +
      'truthy. Make the predicate synchronous.',
  );
  return Object.defineProperty(error, ASYNC_PREDICATE, { value: true });
}

export function isAsyncPredicateError(error: unknown): boolean {
  return isObject(error) && ownValue(error, ASYNC_PREDICATE) === true;
}
