// Helpers that read a value's prototypes, classes, `Object.prototype.toString` tag and keys.

import { types } from '../runtime/node-modules';

export type Fields = Record<PropertyKey, unknown>;

/** Whether the value is an object or a function, as opposed to a primitive. */
export function isObject(value: unknown): value is Fields {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** Whether the value is an object literal from any realm, or an object without a prototype. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Returns the object's prototypes, nearest first, without the `Object.prototype` of any realm. */
export function prototypesOf(value: object): Fields[] {
  const prototype = Object.getPrototypeOf(value) as Fields | null;
  if (prototype === null || Object.hasOwn(prototype, 'isPrototypeOf')) return [];
  return [prototype, ...prototypesOf(prototype)];
}

/** Returns the names of the object's own getters. */
export function gettersOf(holder: object): string[] {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return descriptors.filter(([, it]) => it.get !== undefined).map(([name]) => name);
}

export function inherits(value: object, key: PropertyKey): boolean {
  return key in ((Object.getPrototypeOf(value) as object | null) ?? {});
}

/** Returns the value of an own property. For a getter it returns `undefined`, and runs nothing. */
export function ownValue(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** Returns the class of an instance, followed by its superclasses other than `Object`. */
export function classesOf(value: object): ((...args: never[]) => unknown)[] {
  return prototypesOf(value)
    .map((prototype) => ownValue(prototype, 'constructor'))
    .filter((owner): owner is () => unknown => typeof owner === 'function');
}

export function classNameOf(value: object): string {
  const name: unknown = classesOf(value)[0]?.name;
  return typeof name === 'string' && name !== '' ? name : 'Object';
}

export function sourceOf(fn: unknown): string {
  return Function.prototype.toString.call(fn);
}

export function isNative(fn: unknown): boolean {
  return typeof fn === 'function' && /\{\s*\[native code\]\s*\}$/.test(sourceOf(fn));
}

/** Works like `value instanceof Error`, but also accepts an error from another realm. */
export function isError(value: unknown): value is Error & Fields {
  return (
    isObject(value) &&
    'message' in value &&
    classesOf(value).some((it) => ownValue(it, 'name') === 'Error')
  );
}

/** Returns the tag that `Object.prototype.toString` shows, such as `'Map'` for `[object Map]`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/**
 * Whether the value is an instance of the built-in class with this name, such as `'URL'`. A
 * polyfill may have no `Symbol.toStringTag`, so the name of the value's class counts too.
 */
export function isA(value: unknown, name: string): value is Fields {
  return isObject(value) && (tagOf(value) === name || classNameOf(value) === name);
}

export function hasField(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

export function symbolFieldsOf(value: object): symbol[] {
  return Object.getOwnPropertySymbols(value).filter((key) => hasField(value, key));
}

/**
 * Returns the object's own enumerable keys, including symbols. These are the keys that Jest
 * compares.
 */
export function fieldsOf(value: object): PropertyKey[] {
  const symbols = symbolFieldsOf(value);
  return symbols.length === 0 ? Object.keys(value) : [...Object.keys(value), ...symbols];
}

export function pick(value: Fields, keys: readonly string[]): Fields {
  return Object.fromEntries(keys.map((key) => [key, value[key]]));
}

export function isClass(value: unknown): value is Fields & { name: string } {
  return typeof value === 'function' && /^class\b/.test(sourceOf(value));
}

/** Returns the last argument of a call if it is a function other than a class. */
export function callbackOf(args: readonly unknown[]): unknown {
  const last = args.at(-1);
  return typeof last === 'function' && !isClass(last) ? last : undefined;
}

/**
 * Whether an object literal has symbol keys or is a proxy, so that comparing its string keys may
 * not be enough. This check is slow.
 */
export function mayBeSpecial(value: Fields): boolean {
  return Object.getOwnPropertySymbols(value).length > 0 || types.isProxy(value);
}
