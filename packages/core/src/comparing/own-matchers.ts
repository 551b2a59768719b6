// The parts that the matchers of `/matchers` are built from.
import { URL } from '../text/node-modules';
import { Equality } from './equality';
import { COMPARE_INSIDE, type InnerComparison, MATCHER } from './jest-matchers';
import { classesOf, type Fields, isA, isNative, isObject } from './objects';
import type { ComparisonContext } from './comparison-context';
import type { Mode, Walk } from './walk';

export interface Definition {
  readonly name: string;
  /** What the matcher was given. It is a visible field, so that two different matchers are not equal. */
  readonly sample: unknown;
  /** Its arguments, as they were written. */
  readonly written: () => string;
  readonly compareInside: InnerComparison;
}

/** An asymmetric matcher for Jest. `context` serves where no comparison of ours is running. */
export function createMatcher(
  { name, sample, written, compareInside }: Definition,
  context: ComparisonContext,
): object {
  const matcher = { $$typeof: MATCHER, name, sample };
  return Object.defineProperties(matcher, {
    [COMPARE_INSIDE]: { value: compareInside },
    asymmetricMatch: { value: (other: unknown) => new Equality(context).equals(matcher, other) },
    toAsymmetricMatcher: { value: () => `${name}${written()}` },
    toString: { value: () => name },
  });
}

export function comparing(
  mode: Mode,
  expected: unknown,
): (walk: Walk, received: unknown) => boolean {
  return (walk, received) => walk.inMode(mode, () => walk.compare(expected, received));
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

/** The parts of a string, `URL` or `Request` that make its address. A bare path has no origin. */
export function addressOf(value: unknown): Fields | undefined {
  const text = isA(value, 'URL') ? value.href : isA(value, 'Request') ? value.url : value;
  if (typeof text !== 'string') return undefined;
  const isPath = text.startsWith('/');
  const whole = isPath ? `http://origin.invalid${text}` : text;
  if (!URL.canParse(whole)) return undefined;
  const { protocol, username, password, host, pathname, searchParams, hash } = new URL(whole);
  const query = [...new Set(searchParams.keys())].map((name): [string, unknown] => {
    const values = searchParams.getAll(name);
    return [name, values.length === 1 ? values[0] : values.sort()];
  });
  const user = username || password ? `${username}:${password}@` : '';
  return {
    origin: isPath ? undefined : `${protocol}//${user}${host}`,
    pathname: unescapePath(pathname),
    query: Object.fromEntries(query),
    hash: hash || undefined,
  };
}

/** `instanceof`, except that a built-in class also takes instances from other realms. */
export function isInstance(
  value: unknown,
  Class: abstract new (...args: never[]) => unknown,
): boolean {
  if (value instanceof Class) return true;
  if (!isObject(value) || !isNative(Class)) return false;
  if (Class.name === 'Object') return Object.getPrototypeOf(value) !== null;
  return classesOf(value).some((owner) => owner.name === Class.name && isNative(owner));
}
