// Creates and recognizes the error that we throw when the predicate given to `satisfying` returns a
// promise.
import { types } from '../runtime/node-modules';
import { isObject, ownValue } from '../values/objects';

/**
 * Marks the error. The test environment and `/matchers` each load their own copy of this module, so
 * we use `Symbol.for` to give both copies the same symbol.
 */
const ASYNC_PREDICATE = Symbol.for('jest-environment-resolve-with.async-predicate');

export type Predicate = (value: unknown) => unknown;

/** Returns the error to throw if a predicate's result is a promise or another thenable. */
export function asyncPredicateError(
  result: unknown,
  predicate: Predicate,
  realm: { TypeError: TypeErrorConstructor },
): Error | undefined {
  if (!isObject(result) || typeof result.then !== 'function') return undefined;
  // We handle the promise's rejection. Otherwise the runner would report an unhandled rejection
  // instead of our error.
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
