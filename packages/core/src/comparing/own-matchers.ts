// The parts that the matchers of `/matchers` are built from.
import { URL } from '../runtime/node-modules';
import { valuesByName } from '../kinds/entries';
import { Equality } from './equality';
import { COMPARE_INSIDE, type InnerComparison, isMatcher, MATCHER } from '../kinds/jest-matchers';
import { classesOf, type Fields, isA, isNative, isObject, isPlainObject } from '../values/objects';
import type { Predicate } from '../kinds/predicates';
import type { ComparisonContext } from './comparison-context';
import type { Mode, Walk } from '../kinds/walk';
import { wordsOf } from './words';

type Class = abstract new (...args: never[]) => unknown;

function inMode(mode: Mode, expected: unknown): (walk: Walk, received: unknown) => boolean {
  return (walk, received) => walk.inMode(mode, () => walk.compare(expected, received));
}

function byWords(
  wanted: readonly string[],
  wordsIn: (received: unknown) => readonly string[] | undefined,
): InnerComparison {
  return (walk, received) => {
    const given = wordsIn(received);
    if (!given) return false;
    const at = wanted.findIndex((reading, position) => reading !== given[position]);
    // The verdict is known. This call lets a diagnosis show where the two texts begin to differ.
    if (at >= 0) void walk.differs('object', 'words', wanted[at], given[at]);
    return at < 0;
  };
}

/** Holds a value's place while the words are read, since brackets and dollars have a meaning there. */
const VALUE = '\ufffc';

/** The words of a template's strings, with `${}` for each value. */
function wordsOfTemplate(strings: unknown): string[] | undefined {
  if (!Array.isArray(strings) || !strings.every((it) => typeof it === 'string')) return undefined;
  return wordsOf(strings.join(VALUE)).map((words) =>
    words.replaceAll('${', '\\${').replaceAll(VALUE, '${}'),
  );
}

/** For each matcher: from its arguments, which have been checked, to how it compares. */
const COMPARISONS = {
  same:
    (value: unknown): InnerComparison =>
    (_walk, received) =>
      Object.is(value, received),
  strict: (value: unknown): InnerComparison => inMode('strict', value),
  partial: (value: unknown): InnerComparison => inMode('partial', value),
  anyValue: (): InnerComparison => () => true,
  satisfying:
    (predicate: unknown): InnerComparison =>
    (walk, received) =>
      walk.satisfies(predicate as Predicate, received),
  json(value: unknown): InnerComparison {
    const equalsValue = inMode('equal', value);
    return (walk, received) => {
      const parsed = parseJson(received);
      return parsed !== undefined && equalsValue(walk, parsed);
    };
  },
  url(text: unknown, options: unknown): InnerComparison {
    const query = (options as Fields | undefined)?.query;
    const wanted: Fields = { ...addressOf(text), ...(query !== undefined && { query }) };
    return (walk, received) => {
      const given = addressOf(received, queryFieldsOf(wanted.query));
      if (given && wanted.origin === undefined) given.origin = undefined;
      return given !== undefined && walk.inMode('equal', () => walk.fields(wanted, given));
    };
  },
  instanceOf(Class: unknown, fields: unknown = {}): InnerComparison {
    const hasFields = inMode('partial', fields);
    return (walk, received) => isInstance(received, Class as Class) && hasFields(walk, received);
  },
  text: (text: unknown): InnerComparison =>
    byWords(wordsOf(text as string), (it) => (typeof it === 'string' ? wordsOf(it) : undefined)),
  template: (strings: unknown): InnerComparison =>
    byWords(wordsOfTemplate(strings) ?? [], wordsOfTemplate),
};

export type MatcherName = keyof typeof COMPARISONS;

/** An asymmetric matcher for Jest. `context` serves where no comparison of ours is running. */
export function createMatcher(
  name: MatcherName,
  args: readonly unknown[],
  context: ComparisonContext,
  print: () => string,
): object {
  // `sample` is a visible field, so that two matchers with different arguments are not equal.
  const matcher = { $$typeof: MATCHER, name, sample: args.length === 1 ? args[0] : args };
  return Object.defineProperties(matcher, {
    [COMPARE_INSIDE]: { value: COMPARISONS[name](args[0], args[1]) },
    args: { value: args },
    asymmetricMatch: { value: (other: unknown) => new Equality(context).equals(matcher, other) },
    toAsymmetricMatcher: { value: print },
    toString: { value: () => name },
  });
}

/** If the value is one of our matchers: its name, and the arguments that it was made from. */
export function ownMatcherOf(value: unknown): { name: MatcherName; args: unknown[] } | undefined {
  const isOurs = isMatcher(value) && value[COMPARE_INSIDE] !== undefined && 'args' in value;
  return isOurs ? (value as unknown as ReturnType<typeof ownMatcherOf>) : undefined;
}

/** `undefined` for what is no JSON, since no JSON parses to that. */
export function parseJson(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** A path without its escapes, but for `%2F`, which is no `/`, and `%25`, lest `%252F` equal `%2F`. */
function unescapePath(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+|%/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes).replace(/[%/]/g, encodeURIComponent);
    } catch {
      // A lone `%`, or bytes that are no UTF-8.
      return escapes === '%' ? '%25' : escapes.toUpperCase();
    }
  });
}

/** The fields that the `query` of a `url` names: its own, or those of a matcher such as `partial`. */
export function queryFieldsOf(query: unknown): Fields | undefined {
  const fields = isMatcher(query) ? query.sample : query;
  return isPlainObject(fields) && !isMatcher(fields) ? fields : undefined;
}

/** The values of a repeated key may come in any order, so equal values take the order of `wanted`. */
function inOrderOf(wanted: unknown, value: unknown): unknown {
  if (!Array.isArray(wanted) || !wanted.every((it) => typeof it === 'string')) return value;
  const [listed, given] = [wanted.toSorted(), [value].flat().sort()];
  const areSame = listed.length === given.length && listed.every((it, at) => it === given[at]);
  return areSame ? [...wanted] : value;
}

/**
 * The parts of a string, `URL` or `Request` that make its address. A bare path has no origin.
 * `wantedQuery` is the query that the result will be compared with.
 */
export function addressOf(value: unknown, wantedQuery?: Fields): Fields | undefined {
  const text = isA(value, 'URL') ? value.href : isA(value, 'Request') ? value.url : value;
  if (typeof text !== 'string') return undefined;
  const isPath = text.startsWith('/');
  const whole = isPath ? `http://origin.invalid${text}` : text;
  if (!URL.canParse(whole)) return undefined;
  const { protocol, username, password, host, pathname, searchParams, hash } = new URL(whole);
  const query = [...valuesByName(searchParams)].map(
    ([name, values]) => [name, inOrderOf(wantedQuery?.[name], values)] as const,
  );
  const user = username || password ? `${username}:${password}@` : '';
  return {
    origin: isPath ? undefined : `${protocol}//${user}${host}`,
    pathname: unescapePath(pathname),
    query: Object.fromEntries(query),
    hash: hash || undefined,
  };
}

/** `instanceof`, except that a built-in class also takes instances from other realms. */
function isInstance(value: unknown, Class: Class): boolean {
  if (value instanceof Class) return true;
  if (!isObject(value) || !isNative(Class)) return false;
  if (Class.name === 'Object') return Object.getPrototypeOf(value) !== null;
  return classesOf(value).some((owner) => owner.name === Class.name && isNative(owner));
}
