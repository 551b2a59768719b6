// Reads the entries of a `Headers`, `FormData` or `URLSearchParams` as the fields of an object.
import { append } from '../values/grouping';
import { peek } from '../values/inert';
import { builtInName } from './jest-matchers';
import { classesOf, type Fields, fieldsOf, isPlainObject, tagOf } from '../values/objects';

const CLASS_WITH_ENTRIES = /^(?:Headers|FormData|URLSearchParams)$/;

export type Entries = Iterable<readonly [name: string, value: unknown]>;

/**
 * Groups entries by name. For `a=1&b=2&b=3`, `a` gets the value `'1'`, and `b` gets `['2', '3']`.
 */
export function valuesByName(entries: Entries, ignoresCase = false): Map<string, unknown> {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of entries)
    append(lists, ignoresCase ? name.toLowerCase() : name, value);
  return new Map([...lists].map(([name, list]) => [name, list.length === 1 ? list[0] : list]));
}

/**
 * Returns `'Headers'`, `'FormData'` or `'URLSearchParams'` if the value is an instance of such a
 * class. We go by the name, because Node, jsdom, happy-dom and polyfills each have their own
 * classes.
 */
function classWithEntriesOf(value: Fields): string | undefined {
  // All three classes have `append`, so checking for it is a quick way to rule out other values.
  if (!('append' in value) || typeof peek(value, Symbol.iterator) !== 'function') return undefined;
  const names = [tagOf(value), ...classesOf(value).map((it) => it.name)];
  return names.find((name) => CLASS_WITH_ENTRIES.test(name));
}

function asksForFunction(wanted: unknown): boolean {
  if (builtInName(wanted) !== 'Any') return typeof wanted === 'function';
  return (wanted as { sample: { name?: unknown } }).sample.name === 'Function';
}

/**
 * Returns the object in which `partial(wanted)` looks up its fields. Usually that is `received`
 * itself. For a `Headers`, `FormData` or `URLSearchParams`, it is an object that also has the
 * entries as fields. If an entry has the same name as a property such as `size`, we use the
 * property. If it has the same name as a method, we use the entry, so that
 * `partial({ sort: 'name' })` matches `?sort=name` although `URLSearchParams` has a method `sort`.
 */
export function withEntriesAsFields(received: Fields, wanted: Fields): Fields {
  const className = classWithEntriesOf(received);
  if (className === undefined || !isPlainObject(wanted)) return received;
  const isHeaders = className === 'Headers';
  const entries = valuesByName(received as unknown as Entries, isHeaders);
  const fields = Object.create(null) as Fields;
  for (const key of fieldsOf(wanted)) {
    const entry =
      typeof key === 'string' ? entries.get(isHeaders ? key.toLowerCase() : key) : undefined;
    const member = received[key];
    const prefersEntry = typeof member === 'function' && !asksForFunction(wanted[key]);
    if (entry !== undefined && (prefersEntry || !(key in received))) fields[key] = entry;
    else if (key in received) fields[key] = member;
  }
  return fields;
}
