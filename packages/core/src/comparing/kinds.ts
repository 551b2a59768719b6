// The kinds of objects: how to know each, what to compare, and so what to print.
import type { webcrypto } from 'node:crypto';
import { KeyObject, types } from '../text/node-modules';
import {
  compareEntries,
  compareIterables,
  compareMaps,
  compareSets,
  entriesOf,
  isOneShot,
} from './collections';
import {
  by,
  call,
  compareBinary,
  eventContent,
  inputsOf,
  keyContent,
  message,
  properties,
} from './contents';
import { accessorsOf, readHidden } from './hidden-state';
import { looksLikeMatcher } from './jest-matchers';
import { isElement, isImmutable } from './libraries';
import {
  classesOf,
  type Fields,
  fieldsOf,
  inherits,
  isError,
  isNative,
  isObject,
  isPlainObject,
  ownValue,
  pick,
  prototypesOf,
  tagOf,
} from './objects';
import type { Walk } from './walk';

export interface Kind {
  /** What is compared and printed. With `undefined`, the value equals only itself. */
  readonly content?: (value: Fields) => Fields | undefined;
  /** For a kind that does not compare by its content. */
  readonly compare?: (walk: Walk, expected: Fields, received: Fields) => boolean;
  /** For a kind that prints as something other than its content. */
  readonly shown?: (value: Fields) => unknown;
  /** Why one without content equals no other, and which of our matchers to write instead. */
  readonly remedy?: string;
}

interface Entry extends Kind {
  /** `Symbol.toStringTag`s, which are alike in every realm, in jsdom and on every Node. */
  readonly tags?: RegExp;
  /** Its answer is kept for the whole class, so it must not depend on an instance's own fields. */
  readonly is?: (value: Fields) => boolean;
}

const SHOWN_ENTRIES = 101;

/** Objects and arrays, which Jest compares by their own fields. */
export const RECORD: Kind = {};
export const ERROR: Entry = { is: isError };
export const BY_IDENTITY: Entry = {
  tags: /^(?:Promise|(?:Readable|Writable|Transform)Stream|FinalizationRegistry|(?:Async)?DisposableStack|FileReader|XMLHttpRequest)$/,
  content: () => undefined,
  shown: () => undefined,
};

/** React 18 has `ref` on the element. On 19 it is among the props, and to read it here warns. */
const ELEMENT: Kind = {
  shown: (it) => ({
    ...pick(it, ['type', 'key', 'props']),
    ...(ownValue(it, 'ref') != null && { ref: it.ref }),
  }),
  compare: (walk, expected, received) =>
    (expected.type === received.type ||
      walk[looksLikeMatcher(expected.type) ? 'member' : 'differs'](
        'object',
        'type',
        expected.type,
        received.type,
      )) &&
    ['key', 'ref', 'props'].every((key) =>
      walk.member('object', key, ownValue(expected, key) ?? null, ownValue(received, key) ?? null),
    ),
};

const entries = (value: Fields): unknown => entriesOf(value, SHOWN_ENTRIES);
const isUnordered = (value: Fields, mark: 'KEYED' | 'SET'): boolean =>
  isImmutable(value, mark) && !isImmutable(value, 'ORDERED');

/** The first entry that fits is a value's kind. */
const KINDS: readonly Entry[] = [
  BY_IDENTITY,
  {
    is: types.isStringObject,
    compare: (walk, a, b) => a.valueOf() === b.valueOf() && walk.fields(a, b),
  },
  { is: (it) => types.isDate(it) || types.isBoxedPrimitive(it), compare: by((it) => it.valueOf()) },
  { is: types.isRegExp, compare: by((it) => `${String(it.source)}/${String(it.flags)}`) },
  { is: (it) => types.isAnyArrayBuffer(it) || ArrayBuffer.isView(it), compare: compareBinary },
  {
    is: (it) => tagOf(it) === 'Map' || types.isMap(it) || isUnordered(it, 'KEYED'),
    compare: compareMaps,
  },
  {
    is: (it) => tagOf(it) === 'Set' || types.isSet(it) || isUnordered(it, 'SET'),
    compare: compareSets,
  },
  { is: (it) => isImmutable(it, 'ITERABLE') || isImmutable(it, 'RECORD'), compare: compareEntries },
  // Libraries keep caches in these, so inside an instance any two are equal. Elsewhere none are.
  { tags: /^Weak(?:Map|Set)$/, compare: (walk) => walk.isInsideInstance() },
  { tags: /^WeakRef$/, content: (it) => ({ target: call(it, 'deref') }) },
  { tags: /^URL$/, content: (it) => pick(it, ['href']) },
  { tags: /^(?:Headers|URLSearchParams|FormData)$/, compare: compareEntries, shown: entries },
  {
    tags: /^Request$/,
    ...message(['method', 'url', 'headers'], {
      ...{ cache: 'default', credentials: 'same-origin', integrity: '', keepalive: false },
      ...{ mode: 'cors', redirect: 'follow', referrer: 'about:client', referrerPolicy: '' },
    }),
  },
  {
    tags: /^Response$/,
    ...message(['status', 'headers'], {
      statusText: '',
      url: '',
      type: 'default',
      redirected: false,
    }),
  },
  { tags: /^File$/, content: properties('name', 'size', 'type') },
  { tags: /^Blob$/, content: properties('size', 'type') },
  { tags: /^Event$/, content: eventContent },
  {
    tags: /^AbortSignal$/,
    content: (it) => pick(it, it.aborted ? ['aborted', 'reason'] : ['aborted']),
  },
  { tags: /^DOMException$/, content: properties('name', 'message') },
  { tags: /^KeyObject$/, content: keyContent },
  {
    tags: /^CryptoKey$/,
    content: (it) => ({
      ...pick(it, ['algorithm', 'extractable', 'usages']),
      key: KeyObject.from(it as unknown as webcrypto.CryptoKey),
    }),
  },
  { tags: /^(?:Intl\.Locale|Temporal\.\w+)$/, content: (it) => ({ value: call(it, 'toString') }) },
  { tags: /^Intl\.\w+$/, content: (it) => call(it, 'resolvedOptions') as Fields },
  {
    is: (it) => inherits(it, 'isEqualNode'),
    compare: (walk, expected, received) =>
      Boolean(call(expected, 'isEqualNode', received)) &&
      walk.member('object', 'inputs', inputsOf(expected), inputsOf(received)),
    shown: (it) => it.outerHTML ?? it.nodeValue ?? undefined,
  },
  {
    is: (it) => inherits(it, 'cssText') && inherits(it, 'getPropertyValue'),
    content: (it) => pick(it, ['cssText']),
  },
  {
    is: (it) => Symbol.iterator in it,
    compare: compareIterables,
    shown: (it) => (fieldsOf(it).length === 0 ? entries(it) : undefined),
  },
  ERROR,
];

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

function factsOf(value: Fields, tag: string): ClassFacts {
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
    facts = factsOf(value, tag);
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
