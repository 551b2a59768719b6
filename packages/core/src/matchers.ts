// The `/matchers` entry point.
import { isMatcher } from './comparing/jest-matchers';
import { isObject, isPlainObject } from './comparing/objects';
import { addressOf, createMatcher, type MatcherName } from './comparing/own-matchers';
import { localContext } from './local-context';
import { printMatcher } from './printing/print';
import { BadInput, mustBe, reading } from './rules/bad-input';
import type { Matcher, PartOf } from './types/expected';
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
 * Matches as `toMatchObject`: at any depth an object may have more fields. It reads getters.
 * @example { args: [partial({ customer: { country: 'NL' } })] }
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

/**
 * Matches a string, `URL` or `Request` for this address, with its query in any order. Text that
 * begins with `/` ignores the origin.
 * @example { args: [url('/search?q=tea&page=2')] }
 */
export function url(text: string | { readonly href: string }): Matcher;
export function url(...args: unknown[]): Matcher {
  return define('url', args, () => {
    const example = "'https://example.com/users?page=2'";
    const wanted = addressOf(needOne('url', args, example));
    if (!wanted) {
      throw mustBe(
        "url's argument",
        'a whole URL or a path that begins with /',
        args[0],
        `Write url(${example}) or url('/users').`,
      );
    }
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
