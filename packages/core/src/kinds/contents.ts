// Reads the contents of built-in objects, such as buffers, requests, events and keys. Jest's own
// comparison misses much of this data, because it is not in enumerable fields.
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
  // We ignore extra fields on a large buffer, because finding them means listing every index.
  return (
    compareBytes(bytes, bytesOf(received)) === 0 &&
    (bytes.length > MAX_BYTES_LISTED || walk.fields(expected, received))
  );
}

/**
 * Returns a comparison under which two values are equal if `read` gives the same result for both.
 */
export function compareBy(
  read: (value: Fields) => unknown,
): (walk: Walk, expected: Fields, received: Fields) => boolean {
  return (_walk, expected, received) => Object.is(read(expected), read(received));
}

/**
 * Returns a function that reads the named properties of a value, plus its own enumerable fields.
 */
export function properties(...names: string[]): (value: Fields) => Fields {
  return (value) => pick(value, [...names, ...Object.keys(value)]);
}

/**
 * Returns the functions that read a `Request` or a `Response`. They always read the properties in
 * `names`. They read a property in `defaults` only if its value differs from the default.
 */
export function httpMessage(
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
/**
 * Matches the fields that we ignore when we compare events: `isTrusted`, and the constants and
 * methods that happy-dom puts on each instance.
 */
const EVENT_FIELD = /^(?:isTrusted|NONE|AT_TARGET|\w+_PHASE|get(?:Coalesced|Predicted)Events)$/;
/**
 * Matches more fields that we ignore when we compare events. happy-dom stores these properties on
 * each `UIEvent` as fields. Other DOM implementations define them as getters of `UIEvent`, which we
 * do not compare. Ignoring the fields gives the same result in every implementation.
 */
const UI_EVENT_FIELD = /^(?:view|detail|which|(?:layer|page)[XY])$/;

/**
 * Returns the data by which events are compared: the type, and the properties that a subclass adds,
 * such as `detail`. The target and the time stamp are left out.
 */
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

/**
 * Returns the fields of a happy-dom `File`, which include its bytes. We leave out `lastModified`,
 * which by default is the time at which the file was created.
 */
export function untaggedFileContent(file: Fields): Fields {
  const keys = fieldsOf(file).filter((key) => key !== 'lastModified');
  return Object.fromEntries(keys.map((key) => [key, file[key]]));
}

/**
 * Returns the entries of a happy-dom `Headers`, with names in lower case. The standard requires
 * lower case, but happy-dom lists the names as they were written.
 */
export function untaggedHeadersContent(headers: Fields): Fields {
  return Object.fromEntries(valuesByName(headers as unknown as Entries, true));
}

/**
 * Returns the `value` and `checked` of each form control in a DOM node. What a user has typed or
 * ticked is not part of the markup, so `isEqualNode` does not compare it.
 */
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
  // We compare a hash of the key, so that a report never prints the key itself.
  const hash = createHash('sha256').update(call(key, 'export', options) as Buffer);
  return { type: key.type, sha256: hash.digest('hex') };
}
