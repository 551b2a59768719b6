// How an error that this package made is told from anything that the user's code threw.
import { isObject, ownValue } from '../comparing/objects';
import { types } from '../text/node-modules';

const BRAND = 'jest-environment-resolve-with.error';

/**
 * The brand is the name of the error's own `toString`. Vitest copies errors without their symbols
 * and prints any unknown field, but it keeps a function as `Function<name>` and hides `toString`.
 */
function toString(this: Error): string {
  return Error.prototype.toString.call(this);
}
Object.defineProperty(toString, 'name', { value: BRAND });

export function brandAsOurs<Branded extends Error>(error: Branded): Branded {
  const descriptor = { value: toString, writable: true, configurable: true };
  return Object.defineProperty(error, 'toString', descriptor);
}

/** True for a branded error of any realm, and for Vitest's copy of it. No getter or trap runs. */
export function isOurError(value: unknown): value is Error {
  if (!isObject(value) || types.isProxy(value)) return false;
  const brand = ownValue(value, 'toString');
  if (typeof brand !== 'function') return brand === `Function<${BRAND}>`;
  return !types.isProxy(brand) && ownValue(brand, 'name') === BRAND;
}
