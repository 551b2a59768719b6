// The `/matchers` entry point.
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

/** `check` throws on a wrong argument. */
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
 * Matches that very value, and no equal one.
 * @example { args: [same(connection)] }
 */
export function same(value: unknown): Matcher;
export function same(...args: unknown[]): Matcher {
  return define('same', args, () => needOne('same', args, 'value'));
}

/**
 * Matches as `toStrictEqual`: classes and `undefined` fields count, and so do an error's name and
 * fields.
 * @example { args: [strict(new Money(5))] }
 */
export function strict(value: unknown): Matcher;
export function strict(...args: unknown[]): Matcher {
  return define('strict', args, () => needOne('strict', args, 'value'));
}

/**
 * Matches as `toMatchObject`: at any depth an object may have more fields. It reads getters. A plain
 * object also matches some entries of a `Headers`, `FormData` or `URLSearchParams`.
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
 * Matches one argument or one field for which `predicate` returns a truthy value. A predicate that
 * throws does not match. It must be synchronous, and a report may run it again.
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
 * Matches a string that parses to an equal value, which may be or hold matchers.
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
   * The query as an object of strings, in place of the query in the text. A key that repeats is an
   * array. Use `partial` to allow other keys.
   */
  readonly query?: Expected<Record<string, string | readonly string[] | undefined>> | undefined;
}

const URL_OPTIONS: AllowedKeys = {
  keys: ['query'],
  synonyms: new Map(['params', 'search', 'searchParams'].map((word) => [word, 'query'])),
  example: "url('/items', { query: partial({ page: '4' }) })",
};

/** A query holds only strings, so a value such as the number 4 could never match. */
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
 * Matches a string, `URL` or `Request` for this address, with its query in any order. Text that
 * begins with `/` ignores the origin. To match a part of the query, pass `query`.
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
 * Matches an instance, whose `fields` match as by `partial`. For built-in classes it works across
 * realms.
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
 * Matches everything, `null` and `undefined` too.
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
 * Matches a string with the same words: a run of white space counts as one space, and as none at
 * the ends or next to a bracket or a comma. Inside quotes it counts as written.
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
 * Gives the whole `args` of a mock that is called as a tag. The text compares as by `text`, and the
 * values as any `args`.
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
