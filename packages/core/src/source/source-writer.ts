// Writes values as source text that gives equal values back. No library serves for this: devalue throws
// on instances, errors and functions, and javascript-stringify drops URLs and cycles in silence.
import { bracket, comment, keyOf, quote } from './literals';
import { Buffer, types } from '../text/node-modules';
import { escapeControls } from '../text/text';
import { bytesOf } from '../comparing/contents';
import { looksLikeMatcher } from '../comparing/jest-matchers';
import { isElement, isProxyMock, kindOf, RECORD } from '../comparing/kinds';
import {
  classesOf,
  classNameOf,
  type Fields,
  fieldsOf,
  hasOnlyMethods,
  isError,
  isNative,
  isObject,
  isPlainObject,
  tagOf,
} from '../comparing/objects';
import { namedFieldsOf } from '../comparing/records';
import type { Realm } from '../comparing/comparison-context';

const MAX_DEPTH = 100;
export const ANYTHING = 'expect.anything()';

/**
 * An argument that cannot be written becomes a matcher, and a result a placeholder. A key is not
 * for reading: arguments that one rule would take have the same.
 */
export type Role = 'argument' | 'result' | 'key';

export class SourceWriter {
  private readonly ancestors = new Set<unknown>();

  /** Once it has written about `budget` characters, what is large counts as unwritable. */
  constructor(
    private readonly role: Role,
    private readonly realm: Realm,
    private budget = Infinity,
  ) {}

  write(value: unknown): string {
    this.budget -= 4;
    if (!isObject(value)) return this.primitive(value);
    if (typeof value === 'function') {
      return this.role === 'result'
        ? `() => {} ${comment('TODO: a function')}`
        : 'expect.any(Function)';
    }
    if (this.ancestors.has(value)) return this.unwritable('a cycle');
    if (this.ancestors.size >= MAX_DEPTH) return this.unwritable('too deep');
    this.ancestors.add(value);
    try {
      return this.object(value);
    } catch {
      return this.unwritable('unreadable');
    } finally {
      this.ancestors.delete(value);
    }
  }

  private unwritable(what: string): string {
    if (this.role === 'key') return ANYTHING;
    return this.role === 'result'
      ? `undefined ${comment(`TODO: ${what}`)}`
      : `${ANYTHING} ${comment(what)}`;
  }

  private affords(size: number): boolean {
    if (size > Math.max(this.budget, 0)) return false;
    this.budget -= size;
    return true;
  }

  private primitive(value: unknown): string {
    switch (typeof value) {
      case 'string':
        if (value.length <= 100 || this.affords(value.length)) return quote(value);
        return `expect.stringContaining(${quote(value.slice(0, 60))})`;
      case 'bigint':
        return `${String(value)}n`;
      case 'symbol':
        if (this.role !== 'result') return sharedSymbol(value) ?? 'expect.any(Symbol)';
        return (
          sharedSymbol(value) ??
          `Symbol(${quote(value.description ?? '')}) ${comment('TODO: a symbol')}`
        );
      default:
        return Object.is(value, -0) ? '-0' : String(value);
    }
  }

  private object(value: Fields): string {
    if (isProxyMock(value) || looksLikeMatcher(value))
      return this.unwritable('a mock or a matcher');
    if (Array.isArray(value)) return this.array(value);
    const builtIn = this.builtIn(value);
    if (builtIn !== undefined) return builtIn;
    const kind = kindOf(value);
    if (kind === RECORD) return this.record(value);
    if (this.role === 'result')
      return this.unwritable(isElement(value) ? 'a React element' : classNameOf(value));
    // What it shows of itself by plain properties is enough to tell it from most others.
    const shown = (kind.shown ?? kind.content)?.(value);
    const facts = Object.entries(isPlainObject(shown) ? shown : {}).filter(
      ([key, fact]) =>
        fact === value[key] && (!isObject(fact) || key === 'props' || key === 'detail'),
    );
    if (facts.length === 0) return this.unwritable(classNameOf(value));
    return `expect.objectContaining(${this.literal(Object.fromEntries(facts))})`;
  }

  private list(items: readonly unknown[], isOrdered = true): string {
    if (!this.affords(items.length)) return this.unwritable('too large');
    const written = Array.from(items, (item) => this.write(item));
    return bracket('[', isOrdered || this.role !== 'key' ? written : written.sort());
  }

  private array(value: unknown[] & Fields): string {
    if (value.length > this.budget) return this.unwritable('too large');
    const named = fieldsOf(namedFieldsOf(value) ?? {});
    // To Jest, an `undefined` at the end is as good as none.
    const length =
      this.role === 'key' ? value.findLastIndex((it) => it !== undefined) + 1 : value.length;
    if (this.role !== 'result' && !named.every(canWriteKey))
      return this.unwritable('an array with symbols');
    return this.assign(this.list(value.slice(0, length)), value, named);
  }

  private record(value: Fields): string {
    const keys = fieldsOf(value);
    if (!this.affords(keys.length)) return this.unwritable('too large');
    const isInstance = !isPlainObject(value);
    const label = isInstance && this.role !== 'key' ? `${comment(classNameOf(value))} ` : '';
    if (this.role === 'result') return label + this.literal(value, keys);
    // An instance's machinery says nothing about the call.
    const telling = keys.filter(
      (key) =>
        canWriteKey(key) &&
        !(isInstance && (typeof value[key] === 'function' || hasOnlyMethods(value[key]))),
    );
    const literal = this.literal(value, telling);
    const isWhole = telling.length === keys.length && tagOf(value) === 'Object';
    return isWhole ? literal : `${label}expect.objectContaining(${literal})`;
  }

  private literal(value: Fields, keys = fieldsOf(value)): string {
    const items = keys.filter(canWriteKey).flatMap((key) => {
      if (this.role === 'key' && value[key] === undefined) return [];
      const name = typeof key === 'symbol' ? `[${String(sharedSymbol(key))}]` : keyOf(String(key));
      return `${name}: ${this.write(value[key])}`;
    });
    return bracket('{', this.role === 'key' ? items.sort() : items);
  }

  private assign(base: string, value: Fields, keys: PropertyKey[]): string {
    return !keys.some(canWriteKey) ? base : `Object.assign(${base}, ${this.literal(value, keys)})`;
  }

  private builtIn(value: Fields): string | undefined {
    const tag = tagOf(value);
    if (types.isDate(value)) {
      return `new Date(${Number.isNaN(value.getTime()) ? 'NaN' : quote(value.toISOString())})`;
    }
    if (types.isRegExp(value)) {
      const { source, flags } = value;
      const isPrintable = escapeControls(source) === source && !/\p{Cs}/u.test(source);
      return isPrintable ? `/${source}/${flags}` : `new RegExp(${quote(source)}, '${flags}')`;
    }
    if (types.isBoxedPrimitive(value)) return `Object(${this.write(value.valueOf())})`;
    if (types.isAnyArrayBuffer(value) || ArrayBuffer.isView(value)) return this.binary(value, tag);
    if (tag === 'URL') return `new URL(${this.write(value.href)})`;
    if (tag === 'DOMException')
      return `new DOMException(${this.write(value.message)}, ${this.write(value.name)})`;
    if (isError(value)) return this.error(value);
    if (tag === 'Response' && this.role === 'result') {
      const body = value.body ? `null ${comment('TODO: the body')}` : 'null';
      return `new Response(${body}, ${this.literal(value, ['status', 'headers'])})`;
    }
    if (!/^(?:Map|Set|Headers|URLSearchParams)$/.test(tag)) return undefined;
    // An argument of a subclass would not equal what is written.
    const [owner] = classesOf(value);
    if (this.role !== 'result' && !isNative(owner) && owner !== Reflect.get(this.realm, tag))
      return undefined;
    if (Number(value.size) > this.budget) return this.unwritable('too large');
    const entries = [...(value as unknown as Iterable<unknown>)];
    return `new ${tag}(${entries.length === 0 ? '' : this.list(entries, tag === 'URLSearchParams')})`;
  }

  private binary(value: object, tag: string): string {
    const view = bytesOf(value);
    if (!this.affords(4 * view.length)) return this.unwritable('too large');
    const bytes = Buffer.from(view);
    if (Buffer.isBuffer(value) && this.role !== 'key') {
      const text = bytes.toString();
      const isText = Buffer.from(text).equals(bytes) && !/[^\P{Cc}\s]/u.test(text);
      return `Buffer.from(${isText ? quote(text) : `'${bytes.toString('hex')}', 'hex'`})`;
    }
    const numbers = (items: Iterable<unknown>): string =>
      `[${Array.from(items, (it) => this.write(it)).join(', ')}]`;
    if (types.isTypedArray(value)) return `new ${tag}(${numbers(value)})`;
    const buffer = `new Uint8Array(${numbers(bytes)}).buffer`;
    if (tag === 'SharedArrayBuffer') return this.unwritable(tag);
    return tag === 'DataView' ? `new DataView(${buffer})` : buffer;
  }

  private error(error: Error & Fields): string {
    const message = this.write(error.message);
    if (this.role === 'key' && error instanceof this.realm.Error) return `new Error(${message})`;
    const isStandard = ({ name }: { name: string }): boolean =>
      /^(?:Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name);
    const name = classesOf(error).find(isStandard)?.name ?? 'Error';
    const keys = fieldsOf(error);
    if (this.role !== 'result') {
      const isWhole =
        tagOf(error) === 'Error' &&
        keys.every(canWriteKey) &&
        !keys.includes('message') &&
        !keys.includes('stack');
      if (!isWhole) return `expect.objectContaining({ message: ${message} })`;
      return this.assign(`new ${this.role === 'key' ? 'Error' : name}(${message})`, error, keys);
    }
    const cause =
      'cause' in error && !keys.includes('cause') ? `, ${this.literal(error, ['cause'])}` : '';
    const named = error.name === name || keys.includes('name') ? keys : ['name', ...keys];
    return this.assign(`new ${name}(${message}${cause})`, error, named);
  }
}

function sharedSymbol(symbol: symbol): string | undefined {
  const key = Symbol.keyFor(symbol);
  if (key !== undefined) return `Symbol.for(${quote(key)})`;
  const name = symbol.description?.replace(/^Symbol\./, '') ?? '';
  return Reflect.get(Symbol, name) === symbol ? `Symbol.${name}` : undefined;
}

function canWriteKey(key: PropertyKey): boolean {
  return typeof key !== 'symbol' || sharedSymbol(key) !== undefined;
}
