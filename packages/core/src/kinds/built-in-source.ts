// Writes built-in values, such as dates and buffers, as source code. The code goes into the rules
// that we suggest for the user to paste.
import { bytesOf } from './contents';
import type { Source, Writer } from './kind';
import { tagOf } from '../values/objects';
import { quote } from '../text/literals';
import { Buffer, types } from '../runtime/node-modules';
import { escapeControls } from '../text/text';

/**
 * Wraps the function `source` so that it writes only values whose `Symbol.toStringTag` is `tag`,
 * and returns `undefined` for others. For example, `new Map(…)` would not equal an instance of a
 * subclass of `Map` that has a tag of its own.
 */
export function tagged(tag: string, source: Source): Source {
  return (value, writer) => (tagOf(value) === tag ? source(value, writer) : undefined);
}

export const boxedSource: Source = (value, writer) => `Object(${writer.write(value.valueOf())})`;

export const responseSource: Source = (response, writer) => {
  if (writer.role !== 'result') return undefined;
  const body = response.body ? writer.marked('null', 'the body') : 'null';
  return `new Response(${body}, ${writer.literal(response, ['status', 'headers'])})`;
};

export function dateSource(value: object): string {
  const date = value as Date;
  return `new Date(${Number.isNaN(date.getTime()) ? 'NaN' : quote(date.toISOString())})`;
}

export function regExpSource(value: object): string {
  const { source, flags } = value as RegExp;
  const isPrintable = escapeControls(source) === source && !/\p{Cs}/u.test(source);
  return isPrintable ? `/${source}/${flags}` : `new RegExp(${quote(source)}, '${flags}')`;
}

/** Writes a number, a bigint, a boolean, `null` or `undefined` as source code. */
export function simpleSource(value: unknown): string {
  if (typeof value === 'bigint') return `${String(value)}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

function bufferSource(buffer: Uint8Array): string {
  const bytes = Buffer.from(buffer);
  const text = bytes.toString();
  const isText = Buffer.from(text).equals(bytes) && !/[^\P{Cc}\s]/u.test(text);
  return `Buffer.from(${isText ? quote(text) : `'${bytes.toString('hex')}', 'hex'`})`;
}

/** Writes a typed array, a `DataView` or an `ArrayBuffer` as source code. */
export function binarySource(value: object, writer: Writer): string {
  if (tagOf(value) === 'SharedArrayBuffer') return writer.unwritable('SharedArrayBuffer');
  if (!writer.affords(5 * bytesOf(value).length)) return writer.unwritable('too large');
  if (Buffer.isBuffer(value) && writer.role !== 'key') return bufferSource(value);
  const numbers = (items: Iterable<unknown>): string =>
    `[${Array.from(items, simpleSource).join(', ')}]`;
  if (types.isTypedArray(value)) return `new ${tagOf(value)}(${numbers(value)})`;
  const buffer = `new Uint8Array(${numbers(bytesOf(value))}).buffer`;
  return types.isDataView(value) ? `new DataView(${buffer})` : buffer;
}

/**
 * Writes a symbol that any code can refer to, such as `Symbol.for('id')` or `Symbol.iterator`.
 * Returns `undefined` for any other symbol.
 */
export function sharedSymbol(symbol: symbol): string | undefined {
  const key = Symbol.keyFor(symbol);
  if (key !== undefined) return `Symbol.for(${quote(key)})`;
  const name = symbol.description?.replace(/^Symbol\./, '') ?? '';
  return Reflect.get(Symbol, name) === symbol ? `Symbol.${name}` : undefined;
}
