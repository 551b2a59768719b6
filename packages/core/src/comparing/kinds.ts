// The kinds of objects: how to know each, what to compare, and so what to print.
import type { webcrypto } from 'node:crypto';
import { KeyObject, types } from '../text/node-modules';
import {
  compareEntries,
  compareIterables,
  compareMaps,
  compareSets,
  entriesOf,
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
import { looksLikeMatcher } from './jest-matchers';
import { isImmutable } from './libraries';
import { type Fields, fieldsOf, inherits, isError, ownValue, pick, tagOf } from './objects';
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
export const ELEMENT: Kind = {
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
export const KINDS: readonly Entry[] = [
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
