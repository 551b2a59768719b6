// The `/matchers` entry point. Each function here checks its arguments and creates a matcher. The
// comparisons themselves are in `comparing/own-matchers.ts`.
import { isMatcher } from './kinds/jest-matchers';
import { isClass, isObject, isPlainObject } from './values/objects';
import {
  addressOf,
  createMatcher,
  type MatcherName,
  queryFieldsOf,
} from './comparing/own-matchers';
import { localContext } from './local-context';
import { printBrief, printMatcher } from './printing/print';
import { type AllowedKeys, BadInput, mustBe, reading, readKeys } from './rules/bad-input';
import type { Expected, Matcher, PartOf } from './types/expected';
import type { NoInference } from './types/signatures';

/**
 * Creates a matcher after running `check`, which must throw if the matcher's arguments are invalid.
 */
function define(name: MatcherName, args: unknown[], check: () => unknown): Matcher {
  reading(check);
  return createMatcher(name, args, localContext, () => printMatcher(name, args)) as Matcher;
}

function needOne(name: string, args: unknown[], example: string): unknown {
  if (args.length === 1) return args[0];
  throw new BadInput(
    `${name} takes one argument, but got ${args.length}. Write ${name}(${example}).`,
  );
}

/**
 * Matches only this exact value, as `toBe` does. An equal copy of an object does not match.
 * @example { args: [same(connection)] }
 */
export function same(value: unknown): Matcher;
export function same(...args: unknown[]): Matcher {
  return define('same', args, () => needOne('same', args, 'value'));
}

/**
 * Matches a value that `toStrictEqual` would find equal. Objects must have the same class, and a
 * field that is `undefined` differs from a missing field. Errors must also have the same name and
 * the same fields.
 * @example { args: [strict(new Money(5))] }
 */
export function strict(value: unknown): Matcher;
export function strict(...args: unknown[]): Matcher {
  return define('strict', args, () => needOne('strict', args, 'value'));
}

/**
 * Matches an object that has at least the given fields, as `toMatchObject` does. Nested objects may
 * have extra fields too, and getters count as fields. You can also use a plain object to match some
 * of the entries of a `Headers`, `FormData` or `URLSearchParams`.
 * @example { args: [partial({ customer: { country: 'NL' } })] }
 * @example { args: ['/orders', partial({ headers: { Authorization: 'Bearer t' } })] }
 */
export function partial<T = unknown>(value: PartOf<NoInference<T>>): Matcher<T>;
export function partial(...args: unknown[]): Matcher {
  return define('partial', args, () => {
    const value = needOne('partial', args, '{ id: 1 }');
    if (typeof value === 'object' && value !== null) return;
    const remedy = 'Write partial({ id: 1 }), or for part of a string, expect.stringContaining.';
    throw mustBe("partial's argument", 'an object or an array', value, remedy);
  });
}

/**
 * Matches an argument or a field for which `predicate` returns a truthy value. If the predicate
 * throws, the value does not match. The predicate must be synchronous, and should have no side
 * effects, because we may run it again to write a report.
 * @example { args: [{ id: 7, total: satisfying((total) => total > 100) }] }
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- on an untyped mock, the predicate must be free to use its value
export function satisfying<T = any>(predicate: (value: T) => unknown): Matcher<T>;
export function satisfying(...args: unknown[]): Matcher {
  return define('satisfying', args, () => {
    const example = '(total) => total > 100';
    const predicate = needOne('satisfying', args, example);
    const what = "satisfying's argument";
    if (typeof predicate !== 'function')
      throw mustBe(what, 'a function', predicate, `Write satisfying(${example}).`);
    if (isClass(predicate))
      throw mustBe(what, 'a predicate', predicate, 'For a class, write instanceOf(Class).');
  });
}

/**
 * Matches a JSON string whose parsed data equals `value`. `value` may be a matcher, or contain
 * matchers.
 * @example { args: ['/orders', partial({ body: json({ sku: 'tea' }) })] }
 */
export function json(value: unknown): Matcher;
export function json(...args: unknown[]): Matcher {
  return define('json', args, () => {
    const value = needOne('json', args, '{ id: 1 }');
    if (!isMatcher(value) && /^(?:undefined|function|symbol|bigint)$/.test(typeof value)) {
      throw mustBe(
        "json's argument",
        'what JSON can parse to',
        value,
        'For any JSON, write json(anyValue()).',
      );
    }
  });
}

interface UrlOptions {
  /**
   * The expected query as an object of strings. It replaces any query in the first argument. Give
   * an array for a key that repeats, and use `partial` to allow other keys.
   */
  readonly query?: Expected<Record<string, string | readonly string[] | undefined>> | undefined;
}

const URL_OPTIONS: AllowedKeys = {
  keys: ['query'],
  synonyms: new Map(['params', 'search', 'searchParams'].map((word) => [word, 'query'])),
  example: "url('/items', { query: partial({ page: '4' }) })",
};

/**
 * Throws if the `query` option could never match. For example, a query holds only strings, so
 * `{ page: 4 }` is a mistake.
 */
function checkQuery(query: unknown): void {
  if (query === undefined) return;
  if (!isMatcher(query) && !isPlainObject(query))
    throw mustBe(
      "url's query",
      'a plain object or a matcher',
      query,
      `Write ${URL_OPTIONS.example}.`,
    );
  for (const [key, value] of Object.entries(queryFieldsOf(query) ?? {})) {
    if (
      value === undefined ||
      [value].flat().every((it) => typeof it === 'string' || isMatcher(it))
    )
      continue;
    const remedy = "A query holds only text, so write page: '4' and not page: 4.";
    throw mustBe(
      `The value of ${printBrief(key)} in url's query`,
      'a string, an array of strings or a matcher',
      value,
      remedy,
    );
  }
}

/**
 * Matches a string, `URL` or `Request` that has this address, with its query parameters in any
 * order. If `text` begins with `/`, any origin matches. To match only a part of the query, use the
 * `query` option.
 * @example { args: [url('/search?q=tea&page=2')] }
 * @example { args: [url('/items', { query: partial({ page: '4' }) })] }
 */
export function url(text: string | { readonly href: string }, options?: UrlOptions): Matcher;
export function url(...args: unknown[]): Matcher {
  const [text, options] = args;
  return define('url', options === undefined ? [text] : args, () => {
    const example = "'https://example.com/users?page=2'";
    if (args.length === 0 || args.length > 2) {
      throw new BadInput(
        `url takes one or two arguments, but got ${args.length}. Write url(${example}).`,
      );
    }
    if (!addressOf(text)) {
      throw mustBe(
        "url's argument",
        'a whole URL or a path that begins with /',
        text,
        `Write url(${example}) or url('/users').`,
      );
    }
    if (options !== undefined)
      checkQuery(readKeys("url's second argument", options, URL_OPTIONS).query);
  });
}

/**
 * Matches an instance of `Class`. If you give `fields`, the instance must also match
 * `partial(fields)`. For a built-in class such as `Error`, this also matches instances that Node
 * created outside Jest's sandbox, for which `instanceof` is false.
 * @example { args: [instanceOf(GetItemCommand, { input: { TableName: 'users' } })] }
 * @example { args: [instanceOf(Error, { code: 'ENOENT' })] }
 */
export function instanceOf<Instance>(
  Class: { prototype: Instance } & CallableOrNewable,
  fields?: PartOf<NoInference<Instance>> & Record<string, unknown>,
): Matcher;
export function instanceOf(...args: unknown[]): Matcher {
  const [Class, fields] = args;
  return define('instanceOf', args, () => {
    if (!hasPrototype(Class))
      throw mustBe(
        "instanceOf's first argument",
        'a class',
        Class,
        'Pass the class itself: instanceOf(Error).',
      );
    if (fields !== undefined && !isPlainObject(fields)) {
      throw mustBe(
        "instanceOf's fields",
        'a plain object',
        fields,
        "Write instanceOf(Error, { code: 'ENOENT' }).",
      );
    }
  });
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a class with a private constructor fits nothing narrower
type CallableOrNewable = Function;

function hasPrototype(value: unknown): value is new () => unknown {
  return typeof value === 'function' && isObject(value.prototype);
}

/**
 * Matches any value. Unlike `expect.anything()`, it also matches `null` and `undefined`.
 * @example { args: ['tea', anyValue()] }
 */
export function anyValue(): Matcher;
export function anyValue(...args: unknown[]): Matcher {
  return define('anyValue', args, () => {
    if (args.length === 0) return;
    throw new BadInput(
      'anyValue takes no arguments. For any value of a class, write instanceOf(Class) or expect.any(Class).',
    );
  });
}

/**
 * Matches a string that has the same words, however they are laid out. A run of white space counts
 * as one space. White space is ignored at the start, at the end, and next to a bracket or a comma.
 * Text inside quotes must match exactly.
 * @example { args: [text('SELECT * FROM users WHERE id = $1'), [7]] }
 */
export function text(words: string): Matcher;
export function text(...args: unknown[]): Matcher {
  return define('text', args, () => {
    const words = needOne('text', args, "'SELECT 1'");
    if (typeof words === 'string') return;
    const remedy =
      "Write text('SELECT 1'). For a pattern, use expect.stringMatching, and for a tag, template.";
    throw mustBe("text's argument", 'a string', words, remedy);
  });
}

/**
 * Matches a call in which the mock is the tag of a template literal. The result is the whole `args`
 * array, so do not put it in brackets. The literal's text is compared in the same way as by
 * `text(…)`, and each `${value}` is compared like an ordinary argument.
 * @example { args: template`SELECT * FROM users WHERE id = ${7}` }
 */
export function template<Values extends unknown[]>(
  strings: TemplateStringsArray,
  ...values: Values
): [Matcher, ...Values] {
  const isValid = (given: unknown): boolean =>
    Array.isArray(given) &&
    given.length === values.length + 1 &&
    given.every((it) => typeof it === 'string');
  const matcher = define('template', [strings], () => {
    if (isValid(strings)) return;
    const remedy =
      'Write it as a tag, with valid escapes: template`SELECT ${1}`. For a string, use text.';
    throw mustBe("template's first argument", 'the strings of a template', strings, remedy);
  });
  return [matcher, ...values];
}
