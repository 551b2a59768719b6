// Implements how each of our own matchers, such as `partial` and `url`, compares a value. The
// public functions, which check their arguments, are in `matchers.ts`.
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
    // If the texts differ, we pass both to `walk.differs`, so that a report can show where the
    // difference begins. The result of that call is not needed.
    if (at >= 0) void walk.differs('object', 'words', wanted[at], given[at]);
    return at < 0;
  };
}

/**
 * The character that stands for each `${value}` of a tagged template while `wordsOf` normalizes the
 * white space. We cannot use the text `${}` for this, because `wordsOf` removes the spaces next to
 * brackets and treats `$$` as a quote mark.
 */
const VALUE = '\ufffc';

/** Joins and normalizes the strings of a tagged template, with `${}` in place of each value. */
function wordsOfTemplate(strings: unknown): string[] | undefined {
  if (!Array.isArray(strings) || !strings.every((it) => typeof it === 'string')) return undefined;
  return wordsOf(strings.join(VALUE)).map((words) =>
    words.replaceAll('${', '\\${').replaceAll(VALUE, '${}'),
  );
}

/**
 * For each of our matchers, a function that takes the matcher's arguments and returns its
 * comparison. `matchers.ts` has already checked the arguments.
 */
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

/**
 * Creates one of our matchers as an asymmetric matcher that the runner accepts too. `context` is
 * used only when other code, such as `expect(…).toEqual`, calls the matcher's `asymmetricMatch`.
 */
export function createMatcher(
  name: MatcherName,
  args: readonly unknown[],
  context: ComparisonContext,
  print: () => string,
): object {
  // `sample` is enumerable, so that two matchers with different arguments do not compare as equal.
  const matcher = { $$typeof: MATCHER, name, sample: args.length === 1 ? args[0] : args };
  return Object.defineProperties(matcher, {
    [COMPARE_INSIDE]: { value: COMPARISONS[name](args[0], args[1]) },
    args: { value: args },
    asymmetricMatch: { value: (other: unknown) => new Equality(context).equals(matcher, other) },
    toAsymmetricMatcher: { value: print },
    toString: { value: () => name },
  });
}

/**
 * Returns the name and the arguments of one of our own matchers, or `undefined` for any other
 * value.
 */
export function ownMatcherOf(value: unknown): { name: MatcherName; args: unknown[] } | undefined {
  const isOurs = isMatcher(value) && value[COMPARE_INSIDE] !== undefined && 'args' in value;
  return isOurs ? (value as unknown as ReturnType<typeof ownMatcherOf>) : undefined;
}

/** Parses JSON text, or returns `undefined` if the input is not valid JSON. */
export function parseJson(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Decodes the percent escapes in a URL's path, with two exceptions. `%2F` stays, because it is not
 * a separator like `/`. `%25` stays, because otherwise `%252F` would equal `%2F`.
 */
function unescapePath(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+|%/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes).replace(/[%/]/g, encodeURIComponent);
    } catch {
      // Decoding fails for a lone `%`, and for bytes that are not valid UTF-8.
      return escapes === '%' ? '%25' : escapes.toUpperCase();
    }
  });
}

/**
 * Returns the fields in the `query` option of `url`. The option may be a plain object, or a matcher
 * that holds such an object, as in `partial({ page: '4' })`.
 */
export function queryFieldsOf(query: unknown): Fields | undefined {
  const fields = isMatcher(query) ? query.sample : query;
  return isPlainObject(fields) && !isMatcher(fields) ? fields : undefined;
}

/**
 * Lets the values of a repeated query key match in any order. If `value` has the same strings as
 * `wanted`, this returns them in the order of `wanted`. Otherwise it returns `value` unchanged.
 */
function inOrderOf(wanted: unknown, value: unknown): unknown {
  if (!Array.isArray(wanted) || !wanted.every((it) => typeof it === 'string')) return value;
  const [listed, given] = [wanted.toSorted(), [value].flat().sort()];
  const areSame = listed.length === given.length && listed.every((it, at) => it === given[at]);
  return areSame ? [...wanted] : value;
}

/**
 * Splits a string, `URL` or `Request` into the parts that the `url` matcher compares. For a path
 * such as `/users`, the origin is `undefined`. `wantedQuery` is the query that the result will be
 * compared with, and decides the order of the values of a repeated key.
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

/**
 * Works like `instanceof`, but for a built-in class it also accepts instances from other realms.
 */
function isInstance(value: unknown, Class: Class): boolean {
  if (value instanceof Class) return true;
  if (!isObject(value) || !isNative(Class)) return false;
  if (Class.name === 'Object') return Object.getPrototypeOf(value) !== null;
  return classesOf(value).some((owner) => owner.name === Class.name && isNative(owner));
}
