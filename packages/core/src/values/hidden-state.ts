// What can be read of an instance that has no visible fields.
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

/** A private field, or what TypeScript, Babel and swc compile one to. */
const PRIVATE_FIELD = /\.#[\w$]+(?![\w$(])|class_?private_?field|\.set\(this\b/i;
const CONVERSIONS = ['toJSON', 'toString', 'valueOf'];

const THROWS = Symbol('throws');

interface Accessors {
  readonly getters: readonly string[];
  readonly conversions: readonly string[];
}

/** The getters and conversions of an instance's class, or `undefined` if it shows no sign of state. */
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
    // A getter of a rejected promise must not end the run just because we looked.
    if (types.isPromise(value)) value.catch(() => undefined);
    return value;
  } catch {
    return THROWS;
  }
}

/** What the getters return, or else the conversions. `undefined` if nothing can be read. */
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
