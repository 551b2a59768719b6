// Finds the entry in the table of `kinds.ts` that says how to compare, print and copy a value.
import { types } from '../runtime/node-modules';
import { compareIterables, isOneShot } from './collections';
import { call } from './contents';
import { accessorsOf, readHidden } from '../values/hidden-state';
import { looksLikeMatcher } from './jest-matchers';
import type { Copying, Kind } from './kind';
import { ELEMENT, isElement } from './libraries';
import {
  classesOf,
  type Fields,
  fieldsOf,
  isNative,
  isObject,
  isPlainObject,
  ownValue,
  prototypesOf,
  tagOf,
} from '../values/objects';

import { BY_IDENTITY, KINDS, RECORD } from './kinds';

interface ClassFacts {
  readonly tag: string;
  readonly kind: Kind;
  /** The kind to use instead of `kind` for an instance that has no enumerable fields. */
  readonly hidden: Kind;
  readonly mayBeOneShot: boolean;
}

const factsByPrototype = new WeakMap<object, ClassFacts>();

/**
 * Says how to compare instances that have state but no enumerable fields, such as instances with
 * only `#private` fields. One `Kind` object serves all such classes, because instances of different
 * classes can be equal.
 */
export const HIDDEN: Kind = {
  content(value) {
    const accessors = accessorsOf(value);
    return accessors && readHidden(value, accessors);
  },
  remedy:
    'equals only itself, since nothing that it holds can be read.\nPass the same one, or test it in matchers.',
};

/**
 * Says how to compare instances of built-in classes that have no entry in the `KINDS` table. Such
 * an instance keeps its state in C++, where we cannot read it, so it equals only itself.
 */
const NATIVE: Kind = { content: () => undefined };

function classFactsOf(value: Fields, tag: string): ClassFacts {
  const tags = [tag, ...prototypesOf(value).map((it) => ownValue(it, Symbol.toStringTag))].filter(
    (it) => typeof it === 'string',
  );
  const kind = KINDS.find((it) => it.is?.(value) ?? tags.some((name) => it.tags?.test(name)));
  return {
    tag,
    kind: kind ?? (isNative(classesOf(value)[0]) ? NATIVE : RECORD),
    hidden: kind ?? (accessorsOf(value) ? HIDDEN : RECORD),
    mayBeOneShot: !kind || kind.compare === compareIterables,
  };
}

/**
 * Whether the value is a proxy that returns a function for every property, as `mock<Service>()`
 * does.
 */
export function isProxyMock(value: Fields): boolean {
  return types.isProxy(value) && typeof value.aMethodThatNoObjectHas === 'function';
}

export function kindOf(value: Fields): Kind {
  if (typeof value === 'function' || isProxyMock(value)) return BY_IDENTITY;
  if (Array.isArray(value)) return RECORD;
  if (isElement(value)) return ELEMENT;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const tag = tagOf(value);
  const isCacheable =
    prototype !== null && !Object.hasOwn(value, Symbol.iterator) && !types.isProxy(value);
  let facts = isCacheable ? factsByPrototype.get(prototype) : undefined;
  if (facts?.tag !== tag) {
    facts = classFactsOf(value, tag);
    if (isCacheable) factsByPrototype.set(prototype, facts);
  }
  if (facts.mayBeOneShot && isOneShot(value)) return BY_IDENTITY;
  return facts.hidden !== facts.kind && fieldsOf(value).length === 0 ? facts.hidden : facts.kind;
}

/** Whether the value is a record: an array or object that is compared by its own fields alone. */
export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && kindOf(value as Fields) === RECORD;
}

/** Whether the value is an instance of a class, and is compared by its own fields alone. */
export function isInstanceWithFields(value: unknown): value is Fields {
  return (
    isRecord(value) && !Array.isArray(value) && !isPlainObject(value) && !looksLikeMatcher(value)
  );
}

/**
 * Returns the result of an instance's `toJSON`, or `undefined` if the method is missing or throws.
 */
export function jsonOf(value: unknown): unknown {
  try {
    return isInstanceWithFields(value) && typeof value.toJSON === 'function'
      ? call(value, 'toJSON')
      : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Returns the primitive that an instance's `toJSON` gives, such as the hex string of an `ObjectId`.
 * Returns `undefined` if `toJSON` is missing or gives an object.
 */
export function idOf(value: unknown): unknown {
  const json = jsonOf(value);
  return isObject(json) ? undefined : (json ?? undefined);
}

const COPYINGS = KINDS.flatMap(({ copying }) => copying ?? []);

/**
 * Returns the functions that copy this built-in value, if there are any. Unlike `kindOf`, this runs
 * no getter or proxy trap.
 */
export function copyingOf(value: object): Copying | undefined {
  return COPYINGS.find((it) => it.is(value));
}
