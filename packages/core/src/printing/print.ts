// Prints values on one line for messages and reports, with a limit on their length.

import { idOf } from '../kinds/kind-of';
import { isMockFunction } from '../runtime/mock-function';
import { inspect, types } from '../runtime/node-modules';
import { clip, escapeControls, firstLines, safeName } from '../text/text';
import { builtInName, isMatcher } from '../kinds/jest-matchers';
import { classNameOf, type Fields, isError, isObject, ownValue, sourceOf } from '../values/objects';
import { hasOnlyMethods, isPromise, isSdkCommand, zonePromiseStateOf } from '../kinds/libraries';
import { type Caption, DEPTH, printable } from './printable';

const BRIEF = 100;
const IN_FULL = 1_950;
const MAX_ARGUMENTS = 10;
const ONE_LINE = { breakLength: Infinity, compact: true };

function print(value: unknown, caption: Caption, max: number): string {
  try {
    const options = { ...ONE_LINE, depth: DEPTH, maxStringLength: max };
    // Each nested value takes at least two characters, so a text of `max` characters can show at
    // most `max / 2` of them. `printable` need not prepare more values than that.
    const text = inspect(isObject(value) ? printable(value, caption, max / 2) : value, options);
    return clip(escapeControls(clip(text, max)), max);
  } catch {
    return '[unprintable]';
  }
}

function printList(values: readonly unknown[], caption: Caption, max: number): string {
  let text = '';
  for (const value of values) {
    if (text.length > max) break;
    text += `${text && ', '}${print(value, caption, max)}`;
  }
  return clip(text, max);
}

function captionOfArgument(value: Fields): string | undefined {
  // Some versions of Node would print a promise's internal async ids, so we print a fixed text.
  if (isPromise(value)) return '[Promise]';
  if (isError(value)) return clip(`[${value.name}: ${value.message}]`, IN_FULL);
  // For a long `String` object, `inspect` would list every index, so we print only its text.
  if (types.isStringObject(value) && value.length > IN_FULL)
    return `[String: ${print(value.valueOf(), captionOfArgument, IN_FULL)}]`;
  return undefined;
}

function captionInDiagnosis(value: Fields): string | undefined {
  if (isMockFunction(value)) return '[MockFunction]';
  const id = idOf(value);
  if (id !== undefined) return `${classNameOf(value)}(${printBrief(id)})`;
  if (isSdkCommand(value)) return `${classNameOf(value)}(${printBrief(value.input)})`;
  if (hasOnlyMethods(value)) return '[Functions]';
  if (!('asymmetricMatch' in value) || !isMatcher(value)) return captionOfArgument(value);
  const { sample, inverse } = value;
  const [name, not] = [builtInName(value), inverse ? 'not.' : ''];
  if (name && !/^(?:Any|Anything|CloseTo)$/.test(name))
    return `${not}${name}(${printBrief(sample)})`;
  if (isSchemaMatching(value)) return `${not}SchemaMatching`;
  // We print a matcher from `expect.extend` ourselves. Jest would print its object arguments as
  // `[object Object]`, and Vitest would use several lines.
  if (classNameOf(value) === 'CustomMatcher' && Array.isArray(sample))
    return (value as { toString(): string }).toString() + printCall(sample);
  return value.toAsymmetricMatcher?.().replace(/\s*\n\s*/g, ' ');
}

export function isSchemaMatching(value: Fields): boolean {
  return isMatcher(value) && classNameOf(value) === 'SchemaMatching';
}

/** Prints the start of a function's source code on one line. */
export function printSource(fn: unknown): string {
  return escapeControls(clip(clip(sourceOf(fn), 1_000).replace(/\s+/g, ' '), 120));
}

/** Prints a call's arguments for the message of a `NoMatchingResponseError`. */
export function printArguments(args: readonly unknown[]): string {
  return `[${printList(args, captionOfArgument, IN_FULL)}]`;
}

/** Prints a value in at most 100 characters for a report. Matchers and mocks get short labels. */
export function printBrief(value: unknown): string {
  return print(value, captionInDiagnosis, BRIEF);
}

/**
 * Shortens a long string by cutting out its middle. The end of a string such as a URL often says
 * more than the middle does.
 */
function withoutMiddle(value: unknown, max: number): unknown {
  if (typeof value !== 'string' || value.length <= max - 2) return value;
  const half = Math.floor(max / 2) - 2;
  return clip(value, half) + value.slice(-half).replace(/^[\udc00-\udfff]/, '');
}

/** Tidies a printed object or array that was cut short: `{ a: 1, b: 'lo…` becomes `{ a: 1, … }`. */
function withoutCutMember(text: string): string {
  const close = /^\[ /.test(text) ? ']' : /^[\w$ ]*\{ /.test(text) && '}';
  const end = text.lastIndexOf(', ');
  return close && text.endsWith('…') && end > 0 ? `${text.slice(0, end)}, … ${close}` : text;
}

/**
 * Prints each argument with its own length limit, so that a long argument cannot hide the others.
 */
export function printEach(args: readonly unknown[]): string[] {
  const max = args.length > 3 ? BRIEF / 2 : BRIEF - 15;
  return firstLines(args, MAX_ARGUMENTS, (it) =>
    withoutCutMember(print(withoutMiddle(it, max), captionInDiagnosis, max)),
  );
}

export function printCall(args: readonly unknown[]): string {
  return `(${printEach(args).join(', ')})`;
}

/** Prints a predicate's name, or its source code if it has no name. This runs no getter. */
export function printPredicate(predicate: unknown): string {
  const name = ownValue(predicate as object, 'name');
  return typeof name === 'string' && name !== '' ? safeName(name) : printSource(predicate);
}

/** Prints one of our matchers the way the user wrote it, such as `partial({ id: 1 })`. */
export function printMatcher(name: string, args: readonly unknown[]): string {
  const [first, ...others] = args;
  if (name === 'template')
    return `template\`${escapeControls(clip((first as string[]).join('${}'), BRIEF))}\``;
  if (name === 'satisfying') return `satisfying(${printPredicate(first)})`;
  if (name !== 'instanceOf') return name + printCall(args);
  const fields = others.filter((it) => it !== undefined).map(printBrief);
  return `instanceOf(${[(first as () => void).name, ...fields].join(', ')})`;
}

/**
 * Prints up to 20,000 characters of a value. Use this to find where two values differ when
 * `printBrief` gives the same shortened text for both.
 */
export function printLong(value: unknown): string {
  return print(value, captionInDiagnosis, 20_000);
}

/**
 * Works like `printBrief`, but for a promise it also shows the settled value. We use Node's
 * `inspect` for that, because nothing else can read a promise's state synchronously.
 */
export function printResult(value: unknown): string {
  const zoned = zonePromiseStateOf(value);
  if (zoned?.state === 'pending') return 'Promise { <pending> }';
  if (zoned)
    return `Promise { ${zoned.state === 'rejected' ? '<rejected> ' : ''}${printBrief(zoned.value)} }`;
  if (!types.isPromise(value)) return printBrief(value);
  const options = { ...ONE_LINE, depth: 2, maxArrayLength: 10, maxStringLength: BRIEF };
  try {
    const text = inspect(value, options)
      // We remove two things that `inspect` adds: the symbols in which Node keeps a promise's async
      // context, and the stack frames of an error.
      .replace(/,\s*\[?Symbol\((?:async_id_symbol|kResourceStore)\)[^]*$/, ' }')
      .replace(/\n\s+at .*?(?=(?: [{}])?$)/gm, '');
    return escapeControls(clip(text.replace(/\s*\n\s*/g, ' '), BRIEF));
  } catch {
    return '[Promise]';
  }
}
