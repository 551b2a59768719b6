// Finds the kind of a value.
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
  /** The kind of the instances that have no visible fields. */
  readonly hidden: Kind;
  readonly mayBeOneShot: boolean;
}

const factsByPrototype = new WeakMap<object, ClassFacts>();

/** Instances with state but no visible fields. They share one kind, since classes are ignored. */
export const HIDDEN: Kind = {
  content(value) {
    const accessors = accessorsOf(value);
    return accessors && readHidden(value, accessors);
  },
  remedy:
    'equals only itself, since nothing that it holds can be read.\nPass the same one, or test it in matchers.',
};

/** A handle of Node's keeps its state in C++, whatever fields it shows. */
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

/** A mock that answers every property, such as `mock<Service>()`. */
export function isProxyMock(value: Fields): boolean {
  return types.isProxy(value) && typeof value.aMethodThatNoObjectHas === 'function';
}

export function kindOf(value: Fields): Kind {
  if (typeof value === 'function' || isProxyMock(value)) return BY_IDENTITY;
  if (Array.isArray(value)) return RECORD;
  if (isElement(value)) return ELEMENT;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const tag = tagOf(value);
  const speaksForClass =
    prototype !== null && !Object.hasOwn(value, Symbol.iterator) && !types.isProxy(value);
  let facts = speaksForClass ? factsByPrototype.get(prototype) : undefined;
  if (facts?.tag !== tag) {
    facts = classFactsOf(value, tag);
    if (speaksForClass) factsByPrototype.set(prototype, facts);
  }
  if (facts.mayBeOneShot && isOneShot(value)) return BY_IDENTITY;
  return facts.hidden !== facts.kind && fieldsOf(value).length === 0 ? facts.hidden : facts.kind;
}

/** An array, or an object that compares by its own fields and nothing else. */
export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && kindOf(value as Fields) === RECORD;
}

/** An instance of a class that compares by its own fields. */
export function isInstanceWithFields(value: unknown): value is Fields {
  return (
    isRecord(value) && !Array.isArray(value) && !isPlainObject(value) && !looksLikeMatcher(value)
  );
}

/** What an instance's `toJSON` returns: the data that it shows of itself. */
export function jsonOf(value: unknown): unknown {
  try {
    return isInstanceWithFields(value) && typeof value.toJSON === 'function'
      ? call(value, 'toJSON')
      : undefined;
  } catch {
    return undefined;
  }
}

/** The primitive that an instance such as an `ObjectId` or a `Decimal` stands for. */
export function idOf(value: unknown): unknown {
  const json = jsonOf(value);
  return isObject(json) ? undefined : (json ?? undefined);
}

const COPYINGS = KINDS.flatMap(({ copying }) => copying ?? []);

/** Unlike `kindOf`, this runs no getter or trap. */
export function copyingOf(value: object): Copying | undefined {
  return COPYINGS.find((it) => it.is(value));
}
