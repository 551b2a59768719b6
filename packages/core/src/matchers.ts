// The `/matchers` entry point.
import { localContext } from './local-context';
import { BadInput, mustBe, reading } from './rules/bad-input';
import type { Matcher, PartOf } from './types/expected';
import type { NoInference } from './types/signatures';
import { type InnerComparison, isMatcher } from './comparing/jest-matchers';
import { isObject, isPlainObject } from './comparing/objects';
import {
  addressOf,
  comparing,
  createMatcher,
  isInstance,
  parseJson,
} from './comparing/own-matchers';
import { printBrief, printCall } from './printing/print';

/** `check` throws on a wrong argument, and otherwise returns how to match. */
function define<T>(
  name: string,
  args: unknown[],
  check: () => InnerComparison,
  written = (): string => printCall(args),
): Matcher<T> {
  const compareInside = reading(check);
  const sample = args.length === 1 ? args[0] : args;
  return createMatcher({ name, sample, written, compareInside }, localContext) as Matcher<T>;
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
  return define('same', args, () => {
    const value = needOne('same', args, 'value');
    return (_walk, received) => Object.is(value, received);
  });
}

/**
 * Matches as `toStrictEqual`: classes and `undefined` fields count, and so do an error's name and
 * fields.
 * @example { args: [strict(new Money(5))] }
 */
export function strict(value: unknown): Matcher;
export function strict(...args: unknown[]): Matcher {
  return define('strict', args, () => comparing('strict', needOne('strict', args, 'value')));
}

/**
 * Matches as `toMatchObject`: at any depth an object may have more fields. It reads getters.
 * @example { args: [partial({ customer: { country: 'NL' } })] }
 */
export function partial<T = unknown>(value: PartOf<NoInference<T>>): Matcher<T>;
export function partial(...args: unknown[]): Matcher {
  return define('partial', args, () => {
    const value = needOne('partial', args, '{ id: 1 }');
    if (typeof value === 'object' && value !== null) return comparing('partial', value);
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
    const equalsValue = comparing('equal', value);
    return (walk, received) => {
      const parsed = parseJson(received);
      return parsed !== undefined && equalsValue(walk, parsed);
    };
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
    return (walk, received) => {
      const given = addressOf(received);
      if (given && wanted.origin === undefined) given.origin = undefined;
      return given !== undefined && walk.inMode('equal', () => walk.fields(wanted, given));
    };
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
  const written = (): string =>
    `(${(Class as () => void).name}${fields === undefined ? '' : `, ${printBrief(fields)}`})`;
  const check = (): InnerComparison => {
    if (!isClass(Class))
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
    const hasFields = comparing('partial', fields ?? {});
    return (walk, received) => isInstance(received, Class) && hasFields(walk, received);
  };
  return define('instanceOf', args, check, written);
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a class with a private constructor fits nothing narrower
type CallableOrNewable = Function;

function isClass(value: unknown): value is new () => unknown {
  return typeof value === 'function' && isObject(value.prototype);
}

/**
 * Matches everything, `null` and `undefined` too.
 * @example { args: ['tea', anyValue()] }
 */
export function anyValue(): Matcher;
export function anyValue(...args: unknown[]): Matcher {
  return define('anyValue', args, () => {
    if (args.length === 0) return () => true;
    throw new BadInput(
      'anyValue takes no arguments. For any value of a class, write instanceOf(Class) or expect.any(Class).',
    );
  });
}
