import { types } from '../runtime/node-modules';

export type Fields = Record<PropertyKey, unknown>;

/** True for functions too: anything that has an identity and properties. */
export function isObject(value: unknown): value is Fields {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** An object literal of any realm, or one without a prototype. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What an object inherits from, nearest first, short of any realm's `Object.prototype`. */
export function prototypesOf(value: object): Fields[] {
  const prototype = Object.getPrototypeOf(value) as Fields | null;
  if (prototype === null || Object.hasOwn(prototype, 'isPrototypeOf')) return [];
  return [prototype, ...prototypesOf(prototype)];
}

/** The names of an object's own getters. */
export function gettersOf(holder: object): string[] {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return descriptors.filter(([, it]) => it.get !== undefined).map(([name]) => name);
}

export function inherits(value: object, key: PropertyKey): boolean {
  return key in ((Object.getPrototypeOf(value) as object | null) ?? {});
}

/** An own data property, read without running a getter. */
export function ownValue(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** The classes of an instance, nearest first. */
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

/** `instanceof Error`, for the `Error` of any realm. */
export function isError(value: unknown): value is Error & Fields {
  return (
    isObject(value) &&
    'message' in value &&
    classesOf(value).some((it) => ownValue(it, 'name') === 'Error')
  );
}

/** `'Map'` for a map, as `Object.prototype.toString` has it. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** By its tag, or for a polyfill that has none, by its class's name. */
export function isA(value: unknown, name: string): value is Fields {
  return isObject(value) && (tagOf(value) === name || classNameOf(value) === name);
}

export function hasField(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

export function symbolFieldsOf(value: object): symbol[] {
  return Object.getOwnPropertySymbols(value).filter((key) => hasField(value, key));
}

/** Own enumerable keys, symbols included, as Jest compares them. */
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

/** A call's last argument, if it is a function other than a class. */
export function callbackOf(args: readonly unknown[]): unknown {
  const last = args.at(-1);
  return typeof last === 'function' && !isClass(last) ? last : undefined;
}

/** Whether an object literal may be more than its named fields. To find out is slow. */
export function mayBeSpecial(value: Fields): boolean {
  return Object.getOwnPropertySymbols(value).length > 0 || types.isProxy(value);
}
