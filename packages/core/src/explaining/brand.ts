// Marks the errors that this package creates, so that we can tell them from the user's errors.
import { isObject, ownValue } from '../values/objects';
import { types } from '../runtime/node-modules';

const BRAND = 'jest-environment-resolve-with.error';

/**
 * We mark an error by giving it this `toString` function, whose name is `BRAND`. The mark has to
 * survive when Vitest copies the error, and must not show in Vitest's output. A symbol would be
 * lost in the copy, and an ordinary field would be printed. A function is copied as the text
 * `Function<name>`, and Vitest never prints a field called `toString`.
 */
function toString(this: Error): string {
  return Error.prototype.toString.call(this);
}
Object.defineProperty(toString, 'name', { value: BRAND });

const brandedByPrototype = new WeakMap<object, object>();

/**
 * Marks an error as ours. The mark goes on a prototype, because Jest's results would keep a
 * function that is an own property of the error, and that function would keep the test's globals in
 * memory.
 */
export function brandAsOurs<Branded extends Error>(error: Branded): Branded {
  const base = Object.getPrototypeOf(error) as object;
  const brand = { toString: { value: toString, writable: true } };
  if (!brandedByPrototype.has(base))
    brandedByPrototype.set(base, Object.create(base, brand) as object);
  return Object.setPrototypeOf(error, brandedByPrototype.get(base) ?? base) as Branded;
}

/**
 * Whether the value is an error that `brandAsOurs` marked, in any sandbox, or Vitest's copy of such
 * an error. The check runs no getter and no proxy trap.
 */
export function isOurError(value: unknown): value is Error {
  const isInert = (it: unknown): it is object => isObject(it) && !types.isProxy(it);
  const own = (it: unknown, key: string): unknown => isInert(it) && ownValue(it, key);
  if (own(value, 'toString') === `Function<${BRAND}>`) return true;
  return isInert(value) && own(own(Object.getPrototypeOf(value), 'toString'), 'name') === BRAND;
}
