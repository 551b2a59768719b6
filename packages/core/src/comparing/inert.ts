// Ways to look at a value that run none of the user's code: no getter, trap, iterator or spy.
import { runInNewContext, types, URL, URLSearchParams } from '../text/node-modules';
import { classesOf, type Fields, isError, isNative, isPlainObject } from './objects';

/** Stands for a property that only a getter or a proxy could tell. */
export const UNKNOWN: unique symbol = Symbol('unknown');

/** A property, own or inherited. */
export function peek(value: object, key: PropertyKey): unknown {
  for (let it: object | null = value; it; it = Object.getPrototypeOf(it) as object | null) {
    if (types.isProxy(it)) return UNKNOWN;
    const descriptor = Object.getOwnPropertyDescriptor(it, key);
    if (descriptor) return 'value' in descriptor ? descriptor.value : UNKNOWN;
  }
  return undefined;
}

/** An array, a literal or an instance of a user's class, with no proxy among its prototypes. */
export function isOrdinary(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  // The other built-in classes all have a tag.
  const { isDate, isRegExp, isNativeError, isBoxedPrimitive } = types;
  if (isDate(value) || isRegExp(value) || isNativeError(value) || isBoxedPrimitive(value))
    return false;
  return peek(value, Symbol.toStringTag) === undefined;
}

/** Whether the comparison surely goes by the value's own fields, and by nothing else. */
export function isSurelyRecord(value: unknown): value is Fields {
  if (!isOrdinary(value)) return false;
  if (Array.isArray(value)) return true;
  const marks = [Symbol.iterator, '$$typeof', 'asymmetricMatch'];
  if (marks.some((key) => peek(value, key) !== undefined)) return false;
  if (isPlainObject(value)) return true;
  return Object.keys(value).length > 0 && !isError(value) && !isNative(classesOf(value)[0]);
}

type Method = (value: object, ...args: unknown[]) => unknown;

/** A built-in method or getter as it is now, before any spy. */
function saved(prototype: object, key: string): Method {
  const { value, get } = Object.getOwnPropertyDescriptor(prototype, key) as Record<string, unknown>;
  return (self, ...args): unknown => Reflect.apply((get ?? value) as () => unknown, self, args);
}

/** A built-in class whose instances can change, and can be made again from what they list. */
export interface Listable {
  is(value: object): boolean;
  /** `undefined` if it has more than `max` members. A map lists each key before its value. */
  list(value: object, max: number): unknown[] | undefined;
  make(items: unknown[]): object;
}

function pairsIn(items: unknown[]): [string, string][] {
  return items.flatMap((key, at) => (at % 2 === 0 ? [[key, items[at + 1]] as never] : []));
}

let realGetTime: (() => number) | undefined;

/** Fake timers or a spy may have replaced `Date` before we loaded, so this comes from a new realm. */
function getTime(): () => number {
  return (realGetTime ??= runInNewContext('Date.prototype.getTime') as () => number);
}

function single(prototype: object, key: string): Listable['list'] {
  const read = saved(prototype, key);
  return (value) => [read(value)];
}

function members(prototype: object, sizeKey: string, hasKeys: boolean): Listable['list'] {
  const [sizeOf, forEach] = [saved(prototype, sizeKey), saved(prototype, 'forEach')];
  return (value, max) => {
    if (Number(sizeOf(value)) > max) return undefined;
    const items: unknown[] = [];
    forEach(value, (member: unknown, key: unknown) =>
      hasKeys ? items.push(key, member) : items.push(member),
    );
    return items;
  };
}

/** `util.types` does not know Node's web classes. Their saved methods throw on anything else. */
function inheritsFrom(prototype: object): Listable['is'] {
  return (value) =>
    peek(value, Symbol()) !== UNKNOWN && Object.prototype.isPrototypeOf.call(prototype, value);
}

const LISTABLES: readonly Listable[] = [
  {
    is: types.isDate,
    list: (date) => [Reflect.apply(getTime(), date, [])],
    make: ([it]) => new Date(Number(it)),
  },
  {
    is: types.isMap,
    list: members(Map.prototype, 'size', true),
    make: (it) => new Map(pairsIn(it)),
  },
  { is: types.isSet, list: members(Set.prototype, 'size', false), make: (it) => new Set(it) },
  {
    is: types.isUint8Array,
    list: members(Object.getPrototypeOf(Uint8Array.prototype) as object, 'length', false),
    make: (items) => Uint8Array.from(items as number[]),
  },
  {
    is: inheritsFrom(URL.prototype),
    list: single(URL.prototype, 'href'),
    make: ([href]) => new URL(String(href)),
  },
  {
    is: inheritsFrom(URLSearchParams.prototype),
    list: members(URLSearchParams.prototype, 'size', true),
    make: (items) => new URLSearchParams(pairsIn(items)),
  },
];

export function listableOf(value: object): Listable | undefined {
  return LISTABLES.find((it) => it.is(value));
}

/** The time of a date, or `undefined` for any other value. */
export function timeOf(value: unknown): unknown {
  return types.isDate(value) ? listableOf(value)?.list(value, 1)?.[0] : undefined;
}

/** To count an object's keys is to list them all, so one that had too many is not asked again. */
const largeObjects = new WeakSet<object>();
const LARGE = 1_000;

/** An ordinary object's own keys, or `undefined` if it has more than `max`. */
export function keysUpTo(value: Fields, max: number): PropertyKey[] | undefined {
  if (largeObjects.has(value) || (Array.isArray(value) && value.length > max)) return undefined;
  const keys = Reflect.ownKeys(value);
  if (keys.length > LARGE) largeObjects.add(value);
  return keys.length > max ? undefined : keys;
}
