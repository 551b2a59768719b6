// How to read what the classes of the language, of Node and of the DOM hold out of Jest's sight.
import { Buffer, createHash } from '../runtime/node-modules';
import { type Entries, valuesByName } from './entries';
import {
  type Fields,
  fieldsOf,
  gettersOf,
  ownValue,
  pick,
  prototypesOf,
  tagOf,
} from '../values/objects';
import type { Walk } from './walk';

type Reader = (value: Fields) => Fields | undefined;

const MAX_BYTES_LISTED = 256;
const compareBytes = Buffer.compare.bind(Buffer);

export function call(value: Fields, method: string, ...args: unknown[]): unknown {
  return (value[method] as (...args: unknown[]) => unknown)(...args);
}

export function bytesOf(value: unknown): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value as ArrayBuffer);
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

export function compareBinary(walk: Walk, expected: Fields, received: Fields): boolean {
  if (expected.constructor !== received.constructor && walk.jestTellsApart(expected, received)) {
    return false;
  }
  const bytes = bytesOf(expected);
  // Fields added to a large buffer are ignored, since finding them means listing every index.
  return (
    compareBytes(bytes, bytesOf(received)) === 0 &&
    (bytes.length > MAX_BYTES_LISTED || walk.fields(expected, received))
  );
}

export function by(
  read: (value: Fields) => unknown,
): (walk: Walk, expected: Fields, received: Fields) => boolean {
  return (_walk, expected, received) => Object.is(read(expected), read(received));
}

/** The named properties, and any fields that were added to the value. */
export function properties(...names: string[]): (value: Fields) => Fields {
  return (value) => pick(value, [...names, ...Object.keys(value)]);
}

/** How to read a `Request` or a `Response`. An option is left out while it has its value in `defaults`. */
export function message(
  names: string[],
  defaults: Fields,
): { shown: Reader; content: Reader; remedy: string } {
  const shown = (value: Fields): Fields => ({
    ...properties(...names)(value),
    ...pick(
      value,
      Object.keys(defaults).filter((key) => value[key] !== defaults[key] && key in value),
    ),
    ...(value.body != null && { body: value.body }),
    ...(isAborted(value.signal) && { signal: value.signal }),
  });
  return {
    shown,
    content: (value) => (value.body == null ? shown(value) : undefined),
    remedy:
      'equals only itself, since a body cannot be read at once.\nRead the body in does, and match ' +
      'the rest with url(…) or partial(…), from jest-environment-resolve-with/matchers.',
  };
}

function isAborted(signal: unknown): boolean {
  return Boolean((signal as AbortSignal | undefined)?.aborted);
}

const BASE_EVENT = /^(?:UI)?Event$/;
/** Fields that say nothing about an event. All but the first are happy-dom's constants and methods. */
const EVENT_FIELD = /^(?:isTrusted|NONE|AT_TARGET|\w+_PHASE|get(?:Coalesced|Predicted)Events)$/;
/** What happy-dom's `UIEvent` has as fields. In other DOMs these are getters, which we leave out. */
const UI_EVENT_FIELD = /^(?:view|detail|which|(?:layer|page)[XY])$/;

/** An event's type, and what its subclass adds, such as `detail`, but not its target or its time. */
export function eventContent(event: Fields): Fields {
  const prototypes = prototypesOf(event);
  const nameOf = (prototype: Fields): string =>
    String(
      tagOf(event) === 'Object'
        ? (ownValue(prototype, 'constructor') as { name?: unknown } | undefined)?.name
        : ownValue(prototype, Symbol.toStringTag),
    );
  const added = prototypes.filter((it) => !BASE_EVENT.test(nameOf(it))).flatMap(gettersOf);
  const hasUiFields =
    tagOf(event) === 'Object' && prototypes.some((it) => nameOf(it) === 'UIEvent');
  const own = Object.keys(event).filter(
    (key) => !EVENT_FIELD.test(key) && !(hasUiFields && UI_EVENT_FIELD.test(key)),
  );
  return pick(event, ['type', ...added, ...own]);
}

/** happy-dom's `File` has its bytes in a field, and also the time at which it was made. */
export function untaggedFileContent(file: Fields): Fields {
  const keys = fieldsOf(file).filter((key) => key !== 'lastModified');
  return Object.fromEntries(keys.map((key) => [key, file[key]]));
}

/** happy-dom's `Headers` lists its entries as they were written, where the standard normalizes them. */
export function untaggedHeadersContent(headers: Fields): Fields {
  return Object.fromEntries(valuesByName(headers as unknown as Entries, true));
}

/** What has been typed or ticked in a node, which is not in its markup. */
export function inputsOf(node: Fields): Fields[] {
  const inner =
    'querySelectorAll' in node
      ? (call(node, 'querySelectorAll', 'input, select, textarea') as Fields[])
      : [];
  return [node, ...inner]
    .filter((it) => /^(?:input|select|textarea)$/i.test(String(it.nodeName)))
    .map((it) => pick(it, ['value', 'checked']));
}

export function keyContent(key: Fields): Fields {
  const type = key.type === 'public' ? 'spki' : 'pkcs8';
  const options = key.type === 'secret' ? undefined : { type, format: 'der' };
  // A report must not give a key away.
  const hash = createHash('sha256').update(call(key, 'export', options) as Buffer);
  return { type: key.type, sha256: hash.digest('hex') };
}
