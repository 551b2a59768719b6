// Writes values as source code that creates equal values, with a TODO comment wherever that is
// impossible. The existing libraries do not fit: devalue throws on instances, errors and functions,
// and javascript-stringify silently drops URLs and cycles.
import { sharedSymbol, simpleSource } from '../kinds/built-in-source';
import type { Realm } from '../comparing/comparison-context';
import { looksLikeMatcher } from '../kinds/jest-matchers';
import type { Role, Writer } from '../kinds/kind';
import { isProxyMock, jsonOf, kindOf } from '../kinds/kind-of';
import { RECORD } from '../kinds/kinds';
import { hasOnlyMethods, isElement, isSdkCommand } from '../kinds/libraries';
import {
  classesOf,
  classNameOf,
  type Fields,
  fieldsOf,
  inherits,
  isClass,
  isError,
  isNative,
  isObject,
  isPlainObject,
  prototypesOf,
  tagOf,
} from '../values/objects';
import { namedFieldsOf } from '../comparing/records';
import { bracket, comment, keyOf, quote } from '../text/literals';
import { types } from '../runtime/node-modules';

const MAX_DEPTH = 100;
/**
 * An object that occurs several times in a value is written out in full each time, which can make
 * the output huge. We therefore spend at most this many characters, in total, on repeating objects
 * whose source code is longer than `SMALL`.
 */
const MAX_REPEATED = 20_000;
const SMALL = 200;
const MAX_CHAINED = 500;
export const ANYTHING = 'expect.anything()';

export class SourceWriter implements Writer {
  private readonly ancestors = new Set<unknown>();
  /**
   * Caches the source code of each object, so that an object is processed only once, however many
   * references lead to it.
   */
  private readonly written = new Map<unknown, string>();
  private repeated = 0;

  /** After about `budget` characters of output, large values are replaced by placeholders. */
  constructor(
    readonly role: Role,
    private readonly realm: Realm,
    private budget = Infinity,
  ) {}

  write(value: unknown): string {
    this.budget -= 4 + 2 * this.ancestors.size;
    if (!isObject(value)) return this.primitive(value);
    if (typeof value === 'function') return this.function(value);
    if (this.ancestors.has(value)) return this.unwritable('a cycle');
    if (this.ancestors.size >= MAX_DEPTH) return this.unwritable('too deep');
    const earlier = this.written.get(value);
    if (earlier !== undefined) return this.repeat(earlier);
    this.ancestors.add(value);
    let source: string;
    try {
      source = this.object(value);
    } catch {
      source = this.unwritable('unreadable');
    }
    this.ancestors.delete(value);
    this.written.set(value, source);
    return source;
  }

  marked(source: string, what: string): string {
    return this.role === 'key' ? source : `${source} ${comment(`TODO: ${what}`)}`;
  }

  unwritable(what: string): string {
    return this.marked(this.role === 'result' ? 'undefined' : ANYTHING, what);
  }

  private repeat(source: string): string {
    const isLarge = source.length > SMALL;
    const fits =
      (!isLarge || this.repeated + source.length <= MAX_REPEATED) && this.affords(source.length);
    if (!fits) return this.unwritable('an object that is written above');
    if (isLarge) this.repeated += source.length;
    return source;
  }

  affords(size: number): boolean {
    if (size > Math.max(this.budget, 0)) return false;
    this.budget -= size;
    return true;
  }

  private primitive(value: unknown): string {
    const isResult = this.role === 'result';
    if (typeof value === 'symbol') {
      const source = isResult ? `Symbol(${quote(value.description ?? '')})` : 'expect.any(Symbol)';
      return sharedSymbol(value) ?? this.marked(source, 'a symbol');
    }
    if (typeof value !== 'string') return simpleSource(value);
    if (this.affords(value.length) || value.length <= 100) return quote(value);
    return this.marked(`expect.stringContaining(${quote(value.slice(0, 60))})`, 'too large');
  }

  private function(value: unknown): string {
    if (this.role === 'result') return this.marked('() => {}', 'a function');
    return this.marked(
      'expect.any(Function)',
      isClass(value) ? `the class ${value.name}` : 'a function',
    );
  }

  private object(value: Fields): string {
    if (isProxyMock(value) || looksLikeMatcher(value))
      return this.unwritable('a mock or a matcher');
    if (Array.isArray(value)) return this.array(value);
    const kind = kindOf(value);
    const builtIn = kind.source?.(value, this);
    if (builtIn !== undefined) return builtIn;
    if (isError(value)) return this.error(value);
    // We cannot write a thenable as a result. Without its `then` method it would not be awaited,
    // and with an empty `then` it would never settle.
    if (this.role === 'result' && typeof value.then === 'function')
      return this.unwritable('a thenable');
    if (kind === RECORD && isPlainObject(value)) return this.record(value);
    const name = isElement(value) ? 'React element' : classNameOf(value);
    const json = jsonOf(value);
    if (json !== undefined && json !== value) return this.model(value, json, name);
    // We do not write out the fields of an event emitter, such as a stream, a socket or a client.
    // They lead to large parts of Node's internals.
    const isEventEmitter = inherits(value, 'addListener') && inherits(value, 'emit');
    if (kind === RECORD && !isEventEmitter) return this.instance(value, name);
    if (this.role === 'result') return this.unwritable(name);
    const shown = (kind.shown ?? kind.content)?.(value);
    const facts = Object.entries(isPlainObject(shown) ? shown : {}).filter(
      ([key, fact]) =>
        fact === value[key] && (!isObject(fact) || key === 'props' || key === 'detail'),
    );
    if (facts.length === 0) return this.unwritable(name);
    return this.marked(this.containing(Object.fromEntries(facts)), `the rest of this ${name}`);
  }

  private list(items: readonly unknown[], isOrdered = true): string {
    if (!this.affords(8 * items.length)) return this.unwritable('too large');
    const written = Array.from(items, (item) => this.write(item));
    return bracket('[', isOrdered || this.role !== 'key' ? written : written.sort());
  }

  private array(value: unknown[] & Fields): string {
    if (value.length > this.budget) return this.unwritable('too large');
    // We skip the named fields of a proxy, because a Mongoose array lists its methods as fields.
    const named = types.isProxy(value) ? [] : fieldsOf(namedFieldsOf(value) ?? {});
    // In the role `'key'`, the output is used to group equal calls, so equal arrays must give the
    // same text. Jest finds `[1, undefined]` equal to `[1]`, so we omit trailing `undefined`
    // elements in that role.
    const length =
      this.role === 'key' ? value.findLastIndex((it) => it !== undefined) + 1 : value.length;
    if (this.role !== 'result' && !named.every(canWriteKey))
      return this.unwritable('an array with symbols');
    return this.assign(this.list(Array.from({ length }, (_, at) => value[at])), value, named);
  }

  private record(value: Fields): string {
    if (fieldsOf(value).every(canWriteKey) && tagOf(value) === 'Object') return this.literal(value);
    return this.marked(
      this.role === 'result' ? this.literal(value) : this.containing(value),
      'its symbols',
    );
  }

  private instance(value: Fields, name: string): string {
    if (this.role === 'result') {
      const hasMembers = prototypesOf(value).some((it) => Reflect.ownKeys(it).length > 1);
      const source = this.literal(value);
      return hasMembers ? this.marked(source, `the methods of ${name}`) : source;
    }
    // In a rule's `args`, we write a class instance as `expect.objectContaining({ … })`. If the
    // mock's parameter is typed as the class, TypeScript accepts a matcher there, but would reject
    // a plain object literal.
    if (isSdkCommand(value)) return this.labelled(name, this.containing(value, ['input']));
    const keys = fieldsOf(value);
    const data = keys.filter(
      (key) => canWriteKey(key) && typeof value[key] !== 'function' && !hasOnlyMethods(value[key]),
    );
    const source = this.labelled(name, this.containing(value, data));
    return data.length === keys.length && data.length > 0
      ? source
      : this.marked(source, 'what it holds out of sight');
  }

  /** Writes an instance that exposes its data through `toJSON`, such as an ORM's model or an id. */
  private model(value: Fields, json: unknown, name: string): string {
    if (this.role === 'result') return this.marked(this.write(json), `the class ${name}`);
    const keys = isPlainObject(json) ? Object.keys(json) : [];
    if (keys.length > 0 && keys.every((key) => key in value))
      return this.labelled(name, this.containing(value, keys));
    const text = JSON.stringify(json);
    if (!this.affords(text.length)) return this.unwritable('too large');
    const test = `JSON.stringify(it) === ${quote(text)}`;
    return this.labelled(name, `{ asymmetricMatch: (it) => ${test} }`);
  }

  private labelled(name: string, source: string): string {
    return this.role === 'key' ? source : `${comment(name)} ${source}`;
  }

  private containing(value: Fields, keys = fieldsOf(value)): string {
    const fields = this.literal(value, keys);
    return fields.startsWith('{') ? `expect.objectContaining(${fields})` : fields;
  }

  literal(value: Fields, keys = fieldsOf(value)): string {
    const size = keys.reduce<number>((sum, key) => sum + String(key).length + 8, 0);
    if (!this.affords(size)) return this.unwritable('too large');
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

  collection(value: Fields, isOrdered: boolean): string | undefined {
    const tag = tagOf(value);
    const [owner] = classesOf(value);
    const isOfSubclass = !isNative(owner) && owner !== Reflect.get(this.realm, tag);
    // We can write only the built-in class, as in `new Map([…])`. In a rule's `args`, that value
    // would not match an instance of a subclass of `Map`, so we do not write it.
    if (isOfSubclass && this.role !== 'result') return undefined;
    if (Number(value.size) > this.budget) return this.unwritable('too large');
    const entries = [...(value as unknown as Iterable<unknown>)];
    const source =
      tag === 'Map' && this.role !== 'key' && isMixed(entries as unknown[][])
        ? `new Map()${(entries as unknown[][]).map(([key, it]) => `.set(${this.write(key)}, ${this.write(it)})`).join('')}`
        : `new ${tag}(${entries.length === 0 ? '' : this.list(entries, isOrdered)})`;
    return isOfSubclass ? this.marked(source, `the class ${classNameOf(value)}`) : source;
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
    const source = this.assign(`new ${name}(${message}${cause})`, error, named);
    return classNameOf(error) === name
      ? source
      : this.marked(source, `the class ${classNameOf(error)}`);
  }
}

/**
 * Whether a map's entries have different types. TypeScript rejects `new Map([…])` for such entries,
 * so we write a chain of `set` calls instead, unless the chain would be too long.
 */
function isMixed(entries: readonly unknown[][]): boolean {
  const typeOf = (it: unknown): string => (isObject(it) ? tagOf(it) : typeof it);
  const types = new Set(entries.map((entry) => entry.map(typeOf).join()));
  return types.size > 1 && entries.length <= MAX_CHAINED;
}

function canWriteKey(key: PropertyKey): boolean {
  return typeof key !== 'symbol' || sharedSymbol(key) !== undefined;
}
