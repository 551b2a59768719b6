// The source of the built-in values that hold no other objects.
import { bytesOf } from './contents';
import { tagOf } from './objects';
import { quote } from '../text/literals';
import { Buffer, types } from '../text/node-modules';
import { escapeControls } from '../text/text';

export function dateSource(date: Date): string {
  return `new Date(${Number.isNaN(date.getTime()) ? 'NaN' : quote(date.toISOString())})`;
}

export function regExpSource({ source, flags }: RegExp): string {
  const isPrintable = escapeControls(source) === source && !/\p{Cs}/u.test(source);
  return isPrintable ? `/${source}/${flags}` : `new RegExp(${quote(source)}, '${flags}')`;
}

/** For numbers, bigints, booleans, `null` and `undefined`. */
export function simpleSource(value: unknown): string {
  if (typeof value === 'bigint') return `${String(value)}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

export function bufferSource(buffer: Uint8Array): string {
  const bytes = Buffer.from(buffer);
  const text = bytes.toString();
  const isText = Buffer.from(text).equals(bytes) && !/[^\P{Cc}\s]/u.test(text);
  return `Buffer.from(${isText ? quote(text) : `'${bytes.toString('hex')}', 'hex'`})`;
}

/** For a typed array, a `DataView` or an `ArrayBuffer`. */
export function binarySource(value: object): string {
  const numbers = (items: Iterable<unknown>): string =>
    `[${Array.from(items, simpleSource).join(', ')}]`;
  if (types.isTypedArray(value)) return `new ${tagOf(value)}(${numbers(value)})`;
  const buffer = `new Uint8Array(${numbers(bytesOf(value))}).buffer`;
  return types.isDataView(value) ? `new DataView(${buffer})` : buffer;
}

/** The source of a symbol that other code can name too, or `undefined`. */
export function sharedSymbol(symbol: symbol): string | undefined {
  const key = Symbol.keyFor(symbol);
  if (key !== undefined) return `Symbol.for(${quote(key)})`;
  const name = symbol.description?.replace(/^Symbol\./, '') ?? '';
  return Reflect.get(Symbol, name) === symbol ? `Symbol.${name}` : undefined;
}
