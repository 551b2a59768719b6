// How an error that this package made is told from anything that the user's code threw.
import { isObject, ownValue } from '../values/objects';
import { types } from '../runtime/node-modules';

const BRAND = 'jest-environment-resolve-with.error';

/**
 * The brand is the name of the error's `toString`. Vitest copies errors without their symbols
 * and prints any unknown field, but it keeps a function as `Function<name>` and hides `toString`.
 */
function toString(this: Error): string {
  return Error.prototype.toString.call(this);
}
Object.defineProperty(toString, 'name', { value: BRAND });

const brandedByPrototype = new WeakMap<object, object>();

/** The brand goes on a prototype. Jest's results keep an own function, and with it the test's realm. */
export function brandAsOurs<Branded extends Error>(error: Branded): Branded {
  const base = Object.getPrototypeOf(error) as object;
  const brand = { toString: { value: toString, writable: true } };
  if (!brandedByPrototype.has(base))
    brandedByPrototype.set(base, Object.create(base, brand) as object);
  return Object.setPrototypeOf(error, brandedByPrototype.get(base) ?? base) as Branded;
}

/** True for a branded error of any realm, and for Vitest's copy of it. No getter or trap runs. */
export function isOurError(value: unknown): value is Error {
  const isInert = (it: unknown): it is object => isObject(it) && !types.isProxy(it);
  const own = (it: unknown, key: string): unknown => isInert(it) && ownValue(it, key);
  if (own(value, 'toString') === `Function<${BRAND}>`) return true;
  return isInert(value) && own(own(Object.getPrototypeOf(value), 'toString'), 'name') === BRAND;
}
