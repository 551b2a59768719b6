// Reads the state of an instance that has no enumerable fields, such as an instance with only
// `#private` fields. We use its getters, or else its `toJSON`, `toString` and `valueOf`.
import { types } from '../runtime/node-modules';
import {
  classesOf,
  type Fields,
  gettersOf,
  isNative,
  ownValue,
  prototypesOf,
  sourceOf,
} from './objects';

/**
 * Matches source code that uses a `#private` field, also after TypeScript, Babel or swc compiled
 * it.
 */
const PRIVATE_FIELD = /\.#[\w$]+(?![\w$(])|class_?private_?field|\.set\(this\b/i;
const CONVERSIONS = ['toJSON', 'toString', 'valueOf'];

const THROWS = Symbol('throws');

interface Accessors {
  readonly getters: readonly string[];
  readonly conversions: readonly string[];
}

/**
 * Returns the names of the getters and conversion methods (such as `toJSON`) that the instance
 * inherits. Returns `undefined` if nothing about its class suggests that it holds any state.
 */
export function accessorsOf(instance: Fields): Accessors | undefined {
  const prototypes = prototypesOf(instance);
  const getters = prototypes.flatMap(gettersOf);
  const conversions = CONVERSIONS.filter((name) =>
    prototypes.some((prototype) => typeof ownValue(prototype, name) === 'function'),
  );
  const hasState =
    getters.length + conversions.length > 0 ||
    prototypes.some((prototype) => ownValue(prototype, Symbol.toStringTag) !== undefined) ||
    classesOf(instance).some((owner) => isNative(owner) || PRIVATE_FIELD.test(sourceOf(owner)));
  return hasState ? { getters: [...new Set(getters)], conversions } : undefined;
}

function attempt(read: () => unknown): unknown {
  try {
    const value = read();
    // A getter may return a rejected promise. We handle the rejection, so that our reading of the
    // getter does not end the test run.
    if (types.isPromise(value)) value.catch(() => undefined);
    return value;
  } catch {
    return THROWS;
  }
}

/**
 * Returns the values of the instance's getters, by name. If no getter can be read, it returns the
 * results of the conversion methods, such as `toJSON`. If those fail too, it returns `undefined`.
 */
export function readHidden(
  instance: Fields,
  { getters, conversions }: Accessors,
): Fields | undefined {
  const readings = [
    () => getters.map((name) => [name, attempt(() => instance[name])] as const),
    () =>
      conversions
        .map((name) => [`${name}()`, attempt(() => (instance[name] as () => unknown)())] as const)
        .filter(([, value]) => value !== instance && !/^\[object \w+\]$/.test(textOf(value))),
  ];
  for (const read of readings) {
    const entries = read();
    if (entries.some(([, value]) => value !== THROWS)) return Object.fromEntries(entries);
  }
  return undefined;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
