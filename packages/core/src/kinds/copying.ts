// Reads built-in objects by their classes' methods as those were when we loaded, before any spy.
import { peek, UNKNOWN } from '../values/inert';
import type { Copying } from './kind';

type Method = (value: object, ...args: unknown[]) => unknown;

/** A method or a getter. */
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

/** `util.types` does not know Node's web classes. Their saved methods throw on anything else. */
export function inheritsFrom(prototype: object): Copying['is'] {
  return (value) =>
    peek(value, Symbol()) !== UNKNOWN && Object.prototype.isPrototypeOf.call(prototype, value);
}
