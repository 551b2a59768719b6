// Reads the entries of a `Headers`, `FormData` or `URLSearchParams` as the fields of an object.
import { append } from '../values/grouping';
import { peek } from '../values/inert';
import { builtInName } from './jest-matchers';
import { classesOf, type Fields, fieldsOf, isPlainObject, tagOf } from '../values/objects';

const CLASS_WITH_ENTRIES = /^(?:Headers|FormData|URLSearchParams)$/;

export type Entries = Iterable<readonly [name: string, value: unknown]>;

/** For `a=1&b=2&b=3`, this gives `a` the value `'1'`, and `b` the value `['2', '3']`. */
export function valuesByName(entries: Entries, ignoresCase = false): Map<string, unknown> {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of entries)
    append(lists, ignoresCase ? name.toLowerCase() : name, value);
  return new Map([...lists].map(([name, list]) => [name, list.length === 1 ? list[0] : list]));
}

/** It goes by names, since Node, jsdom, happy-dom and polyfills each have classes of their own. */
function classWithEntriesOf(value: Fields): string | undefined {
  // Each of the classes has `append`, and this check is the quickest way to rule other values out.
  if (!('append' in value) || typeof peek(value, Symbol.iterator) !== 'function') return undefined;
  const names = [tagOf(value), ...classesOf(value).map((it) => it.name)];
  return names.find((name) => CLASS_WITH_ENTRIES.test(name));
}

function asksForFunction(wanted: unknown): boolean {
  if (builtInName(wanted) !== 'Any') return typeof wanted === 'function';
  return (wanted as { sample: { name?: unknown } }).sample.name === 'Function';
}

/**
 * What `partial(wanted)` reads its fields from. For most values, that is `received` itself.
 * A real member, such as `size`, goes before an entry of that name. A method does not, so that
 * `{ sort: 'name' }` matches `?sort=name`.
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
    const givesWay = typeof member === 'function' && !asksForFunction(wanted[key]);
    if (entry !== undefined && (givesWay || !(key in received))) fields[key] = entry;
    else if (key in received) fields[key] = member;
  }
  return fields;
}
