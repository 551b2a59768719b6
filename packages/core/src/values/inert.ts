// Functions that inspect a value without side effects. They run none of the value's getters, proxy
// traps or iterators, and they call no spy.
import { runInNewContext, types } from '../runtime/node-modules';
import { classesOf, type Fields, isError, isNative, isPlainObject } from './objects';

/**
 * What `peek` returns for a property that it could read only by running a getter or a proxy trap.
 */
export const UNKNOWN: unique symbol = Symbol('unknown');

/**
 * Reads an own or inherited property. Returns `UNKNOWN` if that would run a getter or a proxy trap.
 */
export function peek(value: object, key: PropertyKey): unknown {
  for (let it: object | null = value; it; it = Object.getPrototypeOf(it) as object | null) {
    if (types.isProxy(it)) return UNKNOWN;
    const descriptor = Object.getOwnPropertyDescriptor(it, key);
    if (descriptor) return 'value' in descriptor ? descriptor.value : UNKNOWN;
  }
  return undefined;
}

/**
 * Whether the value is an array, an object literal or an instance of a user's class. A proxy, or an
 * object that inherits from a proxy, does not count.
 */
export function isOrdinary(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  // These four built-in types need their own checks. The others, such as `Map`, are recognized
  // below by their `Symbol.toStringTag`.
  const { isDate, isRegExp, isNativeError, isBoxedPrimitive } = types;
  if (isDate(value) || isRegExp(value) || isNativeError(value) || isBoxedPrimitive(value))
    return false;
  return peek(value, Symbol.toStringTag) === undefined;
}

/**
 * Whether we can be sure, without running the user's code, that the value is a "record": an array
 * or object that our deep comparison judges only by its own fields, unlike a `Map` or a `Date`.
 */
export function isSurelyRecord(value: unknown): value is Fields {
  if (!isOrdinary(value)) return false;
  if (Array.isArray(value)) return true;
  const marks = [Symbol.iterator, '$$typeof', 'asymmetricMatch'];
  if (marks.some((key) => peek(value, key) !== undefined)) return false;
  if (isPlainObject(value)) return true;
  return Object.keys(value).length > 0 && !isError(value) && !isNative(classesOf(value)[0]);
}

/**
 * Whether the value is certainly an object literal, and neither a matcher nor an iterable. Unlike
 * `isSurelyRecord`, this accepts a React element and an object with a `Symbol.toStringTag`.
 */
export function isSurelyLiteral(value: unknown): value is Fields {
  return (
    typeof value === 'object' &&
    value !== null &&
    [Symbol.iterator, 'asymmetricMatch'].every((key) => peek(value, key) === undefined) &&
    isPlainObject(value)
  );
}

let realGetTime: (() => number) | undefined;

/** Returns a date's time in milliseconds, or `undefined` if the value is not a date. */
export function timeOf(value: unknown): number | undefined {
  if (!types.isDate(value)) return undefined;
  // Fake timers or a spy may have replaced `Date` before this module loaded, so we take the
  // original `getTime` from a new realm.
  realGetTime ??= runInNewContext('Date.prototype.getTime') as () => number;
  return Reflect.apply(realGetTime, value, []);
}

/**
 * The objects that were found to have more than `LARGE` keys. Counting keys means listing them all,
 * which is slow, so we remember these objects and do not count their keys again.
 */
const largeObjects = new WeakSet<object>();
const LARGE = 1_000;

/** Returns the object's own keys, or `undefined` if it has more than `max` of them. */
export function keysUpTo(value: Fields, max: number): PropertyKey[] | undefined {
  if (largeObjects.has(value) || (Array.isArray(value) && value.length > max)) return undefined;
  const keys = Reflect.ownKeys(value);
  if (keys.length > LARGE) largeObjects.add(value);
  return keys.length > max ? undefined : keys;
}
