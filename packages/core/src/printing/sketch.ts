// Prints a short description of a value for the reporter. Unlike `print.ts`, this file runs none of
// the user's code, such as getters, so it is safe to use in a test that passes.
import { isOrdinary, keysUpTo, peek, timeOf, UNKNOWN } from '../values/inert';
import { copyingOf } from '../kinds/kind-of';
import { isInverse, knownNameOf } from '../proving/matcher-facts';
import { type Fields, hasField, isObject } from '../values/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { types } from '../runtime/node-modules';
import { clip, safeName } from '../text/text';
import { printBrief, printPredicate } from './print';

const MAX_DEPTH = 3;
const MAX_MEMBERS = 8;
const MAX_KEYS = 1_000;
const MAX_LENGTH = 100;

function textAt(value: unknown, key: string): string {
  const text = isObject(value) && peek(value, key);
  return typeof text === 'string' ? safeName(text) : '';
}

function list<Item>(items: readonly Item[], write: (item: Item) => string): string {
  const shown = items.slice(0, MAX_MEMBERS).map(write);
  return [...shown, ...(items.length > MAX_MEMBERS ? ['…'] : [])].join(', ');
}

function sketchMatcher(name: string, matcher: Fields, depth: number): string {
  if (name === 'Anything') return name;
  if (name === 'Any') return `Any<${textAt(matcher.sample, 'name')}>`;
  const args = ownMatcherOf(matcher)?.args ?? [matcher.sample];
  const write = (it: unknown): string =>
    typeof it === 'function' && !types.isProxy(it) ? printPredicate(it) : sketchAt(it, depth);
  return `${isInverse(matcher) ? 'not.' : ''}${name}(${list(args, write)})`;
}

function sketchAt(value: unknown, depth: number): string {
  if (value === UNKNOWN) return '[Getter]';
  if (!isObject(value)) return printBrief(value);
  if (types.isProxy(value)) return '[Proxy]';
  if (typeof value === 'function') return `[Function ${textAt(value, 'name') || '(anonymous)'}]`;
  const matcherName = knownNameOf(value);
  if (matcherName !== undefined) return sketchMatcher(matcherName, value, depth);
  if (types.isDate(value)) return printBrief(new Date(Number(timeOf(value))));
  if (types.isRegExp(value)) return `/${safeName(Reflect.get(RegExp.prototype, 'source', value))}/`;
  if (types.isNativeError(value)) return `[${textAt(value, 'name')}: ${textAt(value, 'message')}]`;
  const className = textAt(peek(value, 'constructor'), 'name');
  const prefix = className === 'Object' || className === '' ? '' : `${className} `;
  const inner = (it: unknown): string => sketchAt(it, depth + 1);
  const items = depth < MAX_DEPTH && copyingOf(value)?.list(value, MAX_MEMBERS);
  if (items) return `${prefix}{ ${list(items, inner)} }`;
  const keys = depth < MAX_DEPTH && isOrdinary(value) && keysUpTo(value, MAX_KEYS);
  if (!keys) return Array.isArray(value) ? '[…]' : `${prefix}{…}`;
  const fields = keys.filter((key) => typeof key === 'string' && hasField(value, key));
  const [open, close] = Array.isArray(value) ? ['[', ']'] : [`${prefix}{`, '}'];
  const write = (key: PropertyKey): string =>
    (Array.isArray(value) ? '' : `${safeName(String(key))}: `) + inner(peek(value, key));
  return fields.length === 0 ? open + close : `${open} ${list(fields, write)} ${close}`;
}

export function sketch(value: unknown): string {
  try {
    return clip(sketchAt(value, 0), MAX_LENGTH);
  } catch {
    return '[unprintable]';
  }
}

export function sketchCall(args: readonly unknown[]): string {
  return `(${list(args, sketch)})`;
}
