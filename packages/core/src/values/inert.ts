// Ways to look at a value that run none of its getters, traps or iterators, and no spy.
import { runInNewContext, types } from '../runtime/node-modules';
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

/** An object literal that is no matcher. Unlike a record, it may be a React element or have a tag. */
export function isSurelyLiteral(value: unknown): value is Fields {
  return (
    typeof value === 'object' &&
    value !== null &&
    [Symbol.iterator, 'asymmetricMatch'].every((key) => peek(value, key) === undefined) &&
    isPlainObject(value)
  );
}

let realGetTime: (() => number) | undefined;

/** The time of a date, or `undefined` for any other value. */
export function timeOf(value: unknown): number | undefined {
  if (!types.isDate(value)) return undefined;
  // Fake timers or a spy may have replaced `Date` before we loaded, so this comes from a new realm.
  realGetTime ??= runInNewContext('Date.prototype.getTime') as () => number;
  return Reflect.apply(realGetTime, value, []);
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
