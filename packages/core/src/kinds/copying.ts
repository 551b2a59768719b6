// Reads the contents of built-in objects, such as maps, for a snapshot. We save the methods of
// their classes at load time, so that a spy that a test adds later never sees our calls.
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
 * no check. An object that only inherits from the prototype passes too, but the class's methods
 * then throw, and the object is not copied.
 */
export function inheritsFrom(prototype: object): Copying['is'] {
  return (value) =>
    peek(value, Symbol()) !== UNKNOWN && Object.prototype.isPrototypeOf.call(prototype, value);
}
