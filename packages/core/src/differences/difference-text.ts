// Turns a `Difference` into text, either as a one-line summary or as a diff of several lines.
import { kindOf } from '../kinds/kind-of';
import { clip, commonLength, escapeControls } from '../text/text';
import { stoppedEarlyAt, changesIn, type Difference, pathIn } from './difference';
import { isUnreadable } from '../comparing/equality';
import { bytesOf } from '../kinds/contents';
import { looksLikeMatcher } from '../kinds/jest-matchers';
import { ownMatcherOf, parseJson } from '../comparing/own-matchers';
import { types } from '../runtime/node-modules';
import { BY_IDENTITY } from '../kinds/kinds';
import { type Fields, isObject, isPlainObject } from '../values/objects';
import { isSchemaMatching, printBrief, printLong } from '../printing/print';
import { ABSENT } from '../kinds/walk';

export type DiffLines = (expected: string[], received: string[]) => string;

type Validate = (value: unknown) => { issues?: { message: string; path?: unknown[] }[] };

const MAX_DIFF_LINES = 40;
const MAX_DIFF_LINE = 120;
const CONTEXT_MEMBERS = 2;
const CONTEXT_CHARACTERS = 30;

/**
 * If two strings share a long beginning, cuts off most of that beginning, so that the place where
 * they differ is still visible when they are printed in short. Other values are left as they are.
 */
function withoutCommonStart(expected: unknown, received: unknown): [unknown, unknown] {
  if (typeof expected !== 'string' || typeof received !== 'string') return [expected, received];
  const common = commonLength(expected, received);
  if (common <= 2 * CONTEXT_CHARACTERS) return [expected, received];
  const start = common - CONTEXT_CHARACTERS;
  return [`…${expected.slice(start, start + 200)}`, `…${received.slice(start, start + 200)}`];
}

function codePointAt(text: string, at: number): string {
  const point = text.codePointAt(at);
  return point === undefined ? 'the end' : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
}

function remarkOnPrimitives(expected: unknown, received: unknown): string | undefined {
  if (typeof expected !== typeof received)
    return String(expected) === String(received)
      ? `${typeof received} instead of ${typeof expected}`
      : undefined;
  if (typeof expected === 'symbol') return 'each Symbol() is a symbol of its own';
  if (typeof expected !== 'string' || typeof received !== 'string') return undefined;
  const looks = (text: string): string =>
    text
      .slice(0, 500)
      .normalize('NFKC')
      .replace(/\p{Default_Ignorable_Code_Point}/gu, '');
  const at = commonLength(expected, received);
  if (looks(expected) !== looks(received)) return undefined;
  return `they look alike, but have ${codePointAt(expected, at)} and ${codePointAt(received, at)}`;
}

/** Says how two unequal objects differ when `printBrief` gives the same text for both. */
function remarkOnSamePrint(expected: Fields, received: Fields): string {
  if (kindOf(received) === BY_IDENTITY)
    return 'functions, promises, iterators and proxy mocks compare by identity';
  if (ArrayBuffer.isView(expected) && ArrayBuffer.isView(received)) {
    const [wanted, given] = [bytesOf(expected), bytesOf(received)];
    const at = commonLength(wanted, given);
    if (wanted[at] !== given[at])
      return `byte ${at} is ${String(given[at])} instead of ${String(wanted[at])}`;
  }
  if (types.isSet(expected) && types.isSet(received)) {
    const extra = [...received].findIndex((member) => !isObject(member) && !expected.has(member));
    if (extra >= 0) return `only the received one has ${printBrief([...received][extra])}`;
  }
  const [wanted, given] = withoutCommonStart(printLong(expected), printLong(received));
  if (wanted !== given)
    return `further on, one has ${clip(String(wanted), 80)} and the other ${clip(String(given), 80)}`;
  if (expected.constructor !== received.constructor) return 'they are of two classes';
  return 'they are two objects, which differ in what printing does not reach: hidden state, or deep parts';
}

/**
 * Describes the first issue that the schema in Vitest's `expect.schemaMatching` finds in a value.
 */
function remarkOnSchema({ sample }: Fields, received: unknown): string | undefined {
  const schema = sample as { '~standard'?: { validate: Validate } } | undefined;
  const [issue] = schema?.['~standard']?.validate(received).issues ?? [];
  const path = issue?.path?.map((it) => stepTo({ key: isObject(it) ? it.key : it })).join('') ?? '';
  return (
    issue &&
    escapeControls(clip(`the schema refused it${path && ` at ${path}`}: ${issue.message}`, 300))
  );
}

function remarkOn({ expected, received, threw }: Difference): string | undefined {
  if (threw) return `the predicate threw ${printBrief(threw.error)}`;
  if (isUnreadable(received)) return 'which throws when it is read';
  if (isUnreadable(expected)) return 'the expected value throws when it is read';
  if (!isObject(expected))
    return isObject(received) ? undefined : remarkOnPrimitives(expected, received);
  if (typeof expected === 'function' && typeof received !== 'function')
    return 'a function in args is a value: to run it on the argument, write satisfying(fn)';
  if (isSchemaMatching(expected)) return remarkOnSchema(expected, received);
  const own = ownMatcherOf(expected);
  const value = own?.name === 'same' || own?.name === 'strict' ? own.args[0] : expected;
  if (!isObject(value) || !isObject(received) || printBrief(value) !== printBrief(received))
    return undefined;
  if (looksLikeMatcher(received)) return 'an argument is never taken for a matcher';
  if (own?.name === 'same') return 'a copy, and same(…) takes only the very object';
  return `they print alike; ${remarkOnSamePrint(value, received)}`;
}

function stepTo({ key, container }: Partial<Difference>): string {
  if (container === 'map') return `.get(${printBrief(key)})`;
  const isIdentifier = typeof key === 'string' && /^[a-z_$][\w$]{0,60}$/i.test(key);
  return isIdentifier ? `.${key}` : `[${printBrief(key)}]`;
}

/**
 * Returns the first place where the values differ. `path` leads to that place, as in `.user.name`,
 * and `holder` is the received object that contains it.
 */
function firstChangeIn(difference: Difference): Difference & { path: string; holder: unknown } {
  const steps = pathIn(difference);
  const change = steps.at(-1) ?? difference;
  const [expected, received] = withoutCommonStart(change.expected, change.received);
  const path = clip(steps.slice(1).map(stepTo).join(''), 300);
  return { ...change, expected, received, path, holder: steps.at(-2)?.received };
}

/** Says what the received value has at the first difference, as in `has 'Anne' at .user.name`. */
export function summarizeReceived(difference: Difference): string {
  const { path, received } = firstChangeIn(difference);
  return `has ${received === ABSENT ? 'nothing' : printBrief(received)}${path && ` at ${path}`}`;
}

/**
 * Shows both values at the first difference, with a remark if one helps, as in `expected 42,
 * received '42' (string instead of number)`.
 */
export function contrast(difference: Difference): string {
  const change = firstChangeIn(difference);
  const remark = remarkOn(change);
  return `expected ${printBrief(change.expected)}, received ${printBrief(change.received)}${remark ? ` (${remark})` : ''}`;
}

/**
 * Describes the first difference and its path in one line, as in `differs at .user.name: expected
 * 'Ann', received 'Anne'`.
 */
export function summarize(difference: Difference): string {
  const { path, key, expected, received, holder } = firstChangeIn(difference);
  const where = path && ` at ${path}`;
  if (expected === ABSENT) return `has an extra field${where}: ${printBrief(received)}`;
  if (received !== ABSENT) return `differs${where}: ${contrast(difference)}`;
  // A field is missing, so we look for a received field with a similar name, such as `userId` for
  // `user_id`. Under `partial`, extra fields are not differences, so no diff would show that field.
  const plain = (name: string): string => name.toLowerCase().replace(/[_-]|s$/g, '');
  const fields = parseJson(holder) ?? holder;
  const isLike = (it: string): boolean =>
    typeof key === 'string' && it !== key && plain(it) === plain(key);
  const like = isPlainObject(fields) && Object.keys(fields).find(isLike);
  return `lacks a field${where}: expected ${printBrief(expected)}${like ? ` (the call has ${stepTo({ key: like })})` : ''}`;
}

/** Prints one value for a diff. Strings get double quotes, as they do in Jest's own diffs. */
function printInDiff(value: unknown): string {
  if (typeof value !== 'string') return printBrief(value);
  return escapeControls(JSON.stringify(clip(value, 100)));
}

function linesOf(difference: Difference, side: 'expected' | 'received'): string[] {
  const { kind, members } = difference;
  if (kind === 'same') return [printInDiff(difference.received)];
  if (kind === 'changed') {
    const value = firstChangeIn(difference)[side];
    return value === ABSENT ? [] : [printInDiff(value)];
  }
  const container = members[0]?.container;
  const body: string[] = [];
  members.forEach((member, at) => {
    const around = members.slice(Math.max(at - CONTEXT_MEMBERS, 0), at + CONTEXT_MEMBERS + 1);
    if (around.every((it) => it.kind === 'same')) {
      if (body.at(-1) !== '…') body.push('…');
    } else if (body.length <= MAX_DIFF_LINES) {
      const lines = linesOf(member, side);
      const label =
        container === 'array'
          ? ''
          : printInDiff(member.key) + (container === 'map' ? ' => ' : ': ');
      if (lines.length > 0) body.push(...`${label}${lines.join('\n')},`.split('\n'));
    }
  });
  if (stoppedEarlyAt(members)) body.push('…');
  const [open, close] =
    container === 'array' ? ['[', ']'] : [container === 'map' ? 'Map {' : '{', '}'];
  return [open, ...body.map((line) => `  ${line}`), close];
}

/**
 * Returns a diff of two objects, arrays or maps in Jest's format. Equal members are left out,
 * except for those next to a difference. Returns `undefined` if a diff would not help.
 */
export function diffOf(difference: Difference, diffLines?: DiffLines): string | undefined {
  // A single difference needs no diff, because the one-line summary already describes it.
  if (changesIn(difference).length < 2) return undefined;
  const shown = (side: 'expected' | 'received'): string[] => {
    const lines = linesOf(difference, side).map((line) => clip(line, MAX_DIFF_LINE));
    return lines.length > MAX_DIFF_LINES ? [...lines.slice(0, MAX_DIFF_LINES), '…'] : lines;
  };
  const [expected, received] = [shown('expected'), shown('received')];
  // Unequal values can print the same, and a diff of the same text would highlight nothing.
  const diff = expected.join() === received.join() ? undefined : diffLines?.(expected, received);
  // A long diff is cut at the end of a line, so that the code which resets a colour is not cut off.
  return diff && diff.length > 5_000 ? `${diff.slice(0, diff.lastIndexOf('\n', 5_000))}\n…` : diff;
}
