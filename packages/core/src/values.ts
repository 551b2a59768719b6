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

/** An array, or an object that Jest compares by its own fields and nothing else. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return true;
  return (
    tagOf(value) === '[object Object]' &&
    !(Symbol.iterator in value) &&
    !('isEqualNode' in value) &&
    !isError(value)
  );
}

/** `instanceof Error`, for the `Error` of any realm. */
export function isError(value: unknown): value is Error {
  if (!isObject(value) || !('message' in value)) return false;
  for (let link: unknown = value; isObject(link); link = Object.getPrototypeOf(link)) {
    const owner: unknown = Object.getOwnPropertyDescriptor(link, 'constructor')?.value;
    if (typeof owner === 'function' && owner.name === 'Error') return true;
  }
  return false;
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

export function hasField(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

/** Own enumerable keys, symbols included, as Jest compares them. */
export function fieldsOf(value: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(value).filter((key) => hasField(value, key));
  return symbols.length === 0 ? Object.keys(value) : [...Object.keys(value), ...symbols];
}
