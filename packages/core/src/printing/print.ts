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
    // A printed value takes at least two characters, so half of `max` values fill the line.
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
  // On some Nodes `inspect` shows the promise's place among async contexts.
  if (isPromise(value)) return '[Promise]';
  if (isError(value)) return clip(`[${value.name}: ${value.message}]`, IN_FULL);
  // `inspect` would list every index of it.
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
  // For a matcher of `expect.extend`, Jest would print `[object Object]`, and Vitest several lines.
  if (classNameOf(value) === 'CustomMatcher' && Array.isArray(sample))
    return (value as { toString(): string }).toString() + printCall(sample);
  return value.toAsymmetricMatcher?.().replace(/\s*\n\s*/g, ' ');
}

export function isSchemaMatching(value: Fields): boolean {
  return isMatcher(value) && classNameOf(value) === 'SchemaMatching';
}

/** A function's source on one line. */
export function printSource(fn: unknown): string {
  return escapeControls(clip(clip(sourceOf(fn), 1_000).replace(/\s+/g, ' '), 120));
}

/** The arguments of a call, as the no-match error's message has them. */
export function printArguments(args: readonly unknown[]): string {
  return `[${printList(args, captionOfArgument, IN_FULL)}]`;
}

/** A short form for a diagnosis, in which matchers and mocks go by their names. */
export function printBrief(value: unknown): string {
  return print(value, captionInDiagnosis, BRIEF);
}

/** The end of a long text, such as a URL, often tells more than its middle. */
function withoutMiddle(value: unknown, max: number): unknown {
  if (typeof value !== 'string' || value.length <= max - 2) return value;
  const half = Math.floor(max / 2) - 2;
  return clip(value, half) + value.slice(-half).replace(/^[\udc00-\udfff]/, '');
}

/** An object that was cut ends after its last whole member. */
function withoutCutMember(text: string): string {
  const close = /^\[ /.test(text) ? ']' : /^[\w$ ]*\{ /.test(text) && '}';
  const end = text.lastIndexOf(', ');
  return close && text.endsWith('…') && end > 0 ? `${text.slice(0, end)}, … ${close}` : text;
}

/** Each argument is cut by itself, so that a long one hides no other. */
export function printEach(args: readonly unknown[]): string[] {
  const max = args.length > 3 ? BRIEF / 2 : BRIEF - 15;
  return firstLines(args, MAX_ARGUMENTS, (it) =>
    withoutCutMember(print(withoutMiddle(it, max), captionInDiagnosis, max)),
  );
}

export function printCall(args: readonly unknown[]): string {
  return `(${printEach(args).join(', ')})`;
}

/** A predicate's name, or else its source. No getter runs. */
export function printPredicate(predicate: unknown): string {
  const name = ownValue(predicate as object, 'name');
  return typeof name === 'string' && name !== '' ? safeName(name) : printSource(predicate);
}

/** One of our matchers, as the user wrote it. */
export function printMatcher(name: string, args: readonly unknown[]): string {
  const [first, ...others] = args;
  if (name === 'template')
    return `template\`${escapeControls(clip((first as string[]).join('${}'), BRIEF))}\``;
  if (name === 'satisfying') return `satisfying(${printPredicate(first)})`;
  if (name !== 'instanceOf') return name + printCall(args);
  const fields = others.filter((it) => it !== undefined).map(printBrief);
  return `instanceOf(${[(first as () => void).name, ...fields].join(', ')})`;
}

/** A long form, in which to look for a difference that the short one hides. */
export function printLong(value: unknown): string {
  return print(value, captionInDiagnosis, 20_000);
}

/** Like `printBrief`, but a promise shows what it has settled to. Only `inspect` sees that without waiting. */
export function printResult(value: unknown): string {
  const zoned = zonePromiseStateOf(value);
  if (zoned?.state === 'pending') return 'Promise { <pending> }';
  if (zoned)
    return `Promise { ${zoned.state === 'rejected' ? '<rejected> ' : ''}${printBrief(zoned.value)} }`;
  if (!types.isPromise(value)) return printBrief(value);
  const options = { ...ONE_LINE, depth: 2, maxArrayLength: 10, maxStringLength: BRIEF };
  try {
    const text = inspect(value, options)
      // Node keeps a promise's async context in symbols, and prints an error with its stack.
      .replace(/,\s*\[?Symbol\((?:async_id_symbol|kResourceStore)\)[^]*$/, ' }')
      .replace(/\n\s+at .*?(?=(?: [{}])?$)/gm, '');
    return escapeControls(clip(text.replace(/\s*\n\s*/g, ' '), BRIEF));
  } catch {
    return '[Promise]';
  }
}
