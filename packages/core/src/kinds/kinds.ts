// The table of the kinds of objects, such as dates, maps and URLs. Each entry says how to recognize
// such an object, and how to compare it, print it, copy it and write it as source code.
import type { webcrypto } from 'node:crypto';
import { KeyObject, types, URL, URLSearchParams } from '../runtime/node-modules';
import {
  binarySource,
  boxedSource,
  dateSource,
  regExpSource,
  responseSource,
  tagged,
} from './built-in-source';
import {
  compareEntries,
  compareIterables,
  compareMaps,
  compareSets,
  entriesOf,
} from './collections';
import {
  compareBy,
  call,
  compareBinary,
  eventContent,
  inputsOf,
  keyContent,
  httpMessage,
  properties,
  untaggedFileContent,
  untaggedHeadersContent,
} from './contents';
import { inheritsFrom, members, pairsIn, saved } from './copying';
import { timeOf } from '../values/inert';
import type { Kind, Source } from './kind';
import { isImmutable, isUntagged } from './libraries';
import {
  classNameOf,
  type Fields,
  fieldsOf,
  inherits,
  isError,
  pick,
  tagOf,
} from '../values/objects';

const SHOWN_ENTRIES = 101;

/** The kind for ordinary objects and arrays, which are compared by their own fields, as in Jest. */
export const RECORD: Kind = {};
export const ERROR: Kind = { is: isError };
/** The kind for values that equal only themselves, such as promises and streams. */
export const BY_IDENTITY: Kind = {
  tags: /^(?:Promise|(?:Readable|Writable|Transform)Stream|FinalizationRegistry|(?:Async)?DisposableStack|FileReader|XMLHttpRequest)$/,
  content: () => undefined,
  shown: () => undefined,
};

const entries = (value: Fields): unknown => entriesOf(value, SHOWN_ENTRIES);
const hrefOf = saved(URL.prototype, 'href');
const unordered: Source = (value, writer) => writer.collection(value, false);
const isUnordered = (value: Fields, mark: 'KEYED' | 'SET'): boolean =>
  isImmutable(value, mark) && !isImmutable(value, 'ORDERED');

/** The order matters, because a value belongs to the first kind that recognizes it. */
export const KINDS: readonly Kind[] = [
  BY_IDENTITY,
  {
    is: types.isStringObject,
    compare: (walk, a, b) => a.valueOf() === b.valueOf() && walk.fields(a, b),
    source: boxedSource,
  },
  { is: types.isBoxedPrimitive, compare: compareBy((it) => it.valueOf()), source: boxedSource },
  {
    is: types.isDate,
    compare: compareBy((it) => it.valueOf()),
    copying: { is: types.isDate, list: (it) => [timeOf(it)], make: ([it]) => new Date(Number(it)) },
    source: dateSource,
  },
  {
    is: types.isRegExp,
    compare: compareBy((it) => `${String(it.source)}/${String(it.flags)}`),
    source: regExpSource,
  },
  {
    is: (it) => types.isAnyArrayBuffer(it) || ArrayBuffer.isView(it),
    compare: compareBinary,
    copying: {
      is: types.isUint8Array,
      list: members(Object.getPrototypeOf(Uint8Array.prototype) as object, 'length', 'values'),
      make: (items) => Uint8Array.from(items as number[]),
    },
    source: binarySource,
  },
  {
    is: (it) => tagOf(it) === 'Map' || types.isMap(it) || isUnordered(it, 'KEYED'),
    compare: compareMaps,
    copying: {
      is: types.isMap,
      list: members(Map.prototype, 'size', 'pairs'),
      make: (items) => new Map(pairsIn(items)),
    },
    source: tagged('Map', unordered),
  },
  {
    is: (it) => tagOf(it) === 'Set' || types.isSet(it) || isUnordered(it, 'SET'),
    compare: compareSets,
    copying: {
      is: types.isSet,
      list: members(Set.prototype, 'size', 'values'),
      make: (items) => new Set(items),
    },
    source: tagged('Set', unordered),
  },
  { is: (it) => isImmutable(it, 'ITERABLE') || isImmutable(it, 'RECORD'), compare: compareEntries },
  // The contents of a `WeakMap` or `WeakSet` cannot be read. When one is nested in a class
  // instance, it is usually a library's cache, so we treat it as equal to any other of its type.
  // Anywhere else, a `WeakMap` or `WeakSet` equals only itself.
  { tags: /^Weak(?:Map|Set)$/, compare: (walk) => walk.isInsideInstance() },
  { tags: /^WeakRef$/, content: (it) => ({ target: call(it, 'deref') }) },
  {
    tags: /^URL$/,
    content: (it) => pick(it, ['href']),
    copying: {
      is: inheritsFrom(URL.prototype),
      list: (it) => [hrefOf(it)],
      make: ([href]) => new URL(String(href)),
    },
    source: tagged('URL', (it, writer) => `new URL(${writer.write(it.href)})`),
  },
  {
    tags: /^URLSearchParams$/,
    compare: compareEntries,
    shown: entries,
    copying: {
      is: inheritsFrom(URLSearchParams.prototype),
      list: members(URLSearchParams.prototype, 'size', 'pairs'),
      make: (items) => new URLSearchParams(pairsIn(items)),
    },
    source: tagged('URLSearchParams', (it, writer) => writer.collection(it, true)),
  },
  {
    tags: /^(?:Headers|FormData)$/,
    compare: compareEntries,
    shown: entries,
    source: tagged('Headers', unordered),
  },
  {
    tags: /^Request$/,
    ...httpMessage(['method', 'url', 'headers'], {
      cache: 'default',
      credentials: 'same-origin',
      integrity: '',
      keepalive: false,
      mode: 'cors',
      redirect: 'follow',
      referrer: 'about:client',
      referrerPolicy: '',
    }),
  },
  {
    tags: /^Response$/,
    ...httpMessage(['status', 'headers'], {
      statusText: '',
      url: '',
      type: 'default',
      redirected: false,
    }),
    source: tagged('Response', responseSource),
  },
  { tags: /^File$/, content: properties('name', 'size', 'type') },
  { tags: /^Blob$/, content: properties('size', 'type') },
  { tags: /^Event$/, content: eventContent },
  { is: isUntagged('Event', 'composedPath'), content: eventContent },
  { is: isUntagged('File', 'arrayBuffer'), content: untaggedFileContent },
  { is: isUntagged('Headers', 'getSetCookie'), content: untaggedHeadersContent },
  {
    tags: /^AbortSignal$/,
    content: (it) => pick(it, it.aborted ? ['aborted', 'reason'] : ['aborted']),
  },
  {
    tags: /^DOMException$/,
    content: properties('name', 'message'),
    source: tagged(
      'DOMException',
      (it, writer) => `new DOMException(${writer.write(it.message)}, ${writer.write(it.name)})`,
    ),
  },
  // happy-dom's `DOMException` has the tag of an ordinary error, so we recognize it by its class
  // name.
  {
    is: (it) => tagOf(it) === 'Error' && classNameOf(it) === 'DOMException',
    content: properties('name', 'message'),
  },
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
