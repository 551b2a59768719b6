// Reads the contents of built-in objects, such as maps, so that we can keep a copy of a call's
// arguments. We save methods such as `Map.prototype.forEach` when this module loads, so that a spy
// that a test later puts on such a method does not record our calls.
import { peek, UNKNOWN } from '../values/inert';
import type { Copying } from './kind';

type Method = (value: object, ...args: unknown[]) => unknown;

/** Saves a prototype's method or getter, and returns a function that calls it on a given object. */
export function saved(prototype: object, key: string): Method {
  const { value, get } = Object.getOwnPropertyDescriptor(prototype, key) as Record<string, unknown>;
  return (self, ...args): unknown => Reflect.apply((get ?? value) as () => unknown, self, args);
}

export function pairsIn(items: unknown[]): [string, string][] {
  return items.flatMap((key, at) => (at % 2 === 0 ? [[key, items[at + 1]] as never] : []));
}

export function members(
  prototype: object,
  sizeKey: string,
  what: 'values' | 'pairs',
): Copying['list'] {
  const [sizeOf, forEach] = [saved(prototype, sizeKey), saved(prototype, 'forEach')];
  return (value, max) => {
    if (Number(sizeOf(value)) > max) return undefined;
    const items: unknown[] = [];
    forEach(value, (member: unknown, key: unknown) =>
      what === 'pairs' ? items.push(key, member) : items.push(member),
    );
    return items;
  };
}

/**
 * Returns a function that recognizes instances of a class such as `URL`, for which `util.types` has
 * no check. The function also accepts a fake such as `Object.create(URL.prototype)`. That is
 * harmless: reading the fake throws, and `Snapshot` catches the error and does not copy it.
 */
export function inheritsFrom(prototype: object): Copying['is'] {
  return (value) =>
    peek(value, Symbol()) !== UNKNOWN && Object.prototype.isPrototypeOf.call(prototype, value);
}
