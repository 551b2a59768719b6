// What to write instead, where the way in which two values differ points to it.
import { clip, escapeControls, safeName } from '../text/text';
import type { Difference } from './difference';
import { looksLikeMatcher } from '../comparing/jest-matchers';
import { isRecord, kindOf } from '../comparing/kinds';
import { classNameOf, type Fields, isObject, isPlainObject, ownValue } from '../comparing/objects';
import { parseJson } from '../comparing/own-matchers';
import { ABSENT } from '../comparing/walk';

const MATCHERS = 'jest-environment-resolve-with/matchers';

type Pair = Exclude<Difference, { kind: 'same' }>;

/** The pairs from the top down to the first difference. */
function pathIn(difference: Difference): Pair[] {
  if (difference.kind === 'same') return [];
  const members = difference.kind === 'nested' ? difference.members : [];
  const first = members.find((it) => it.difference.kind !== 'same');
  return [difference, ...(first ? pathIn(first.difference) : [])];
}

function differsOnlyInFunctions(difference: Difference): boolean {
  if (difference.kind === 'nested')
    return difference.members.every((it) => differsOnlyInFunctions(it.difference));
  return (
    difference.kind === 'same' ||
    [difference.expected, difference.received].every((it) => typeof it === 'function')
  );
}

function isInstance(value: unknown): value is Fields {
  return (
    isRecord(value) && !Array.isArray(value) && !isPlainObject(value) && !looksLikeMatcher(value)
  );
}

function isData(value: unknown): boolean {
  if (value === undefined || value === null) return false;
  return (
    !isObject(value) ||
    (typeof value === 'object' && Object.values(value).every((it) => typeof it !== 'function'))
  );
}

function sameJson({ expected, received }: Pair): string | undefined {
  if (!isInstance(expected) || !isInstance(received)) return undefined;
  if (typeof expected.toJSON !== 'function' || typeof received.toJSON !== 'function')
    return undefined;
  const json = JSON.stringify(expected);
  if (json !== JSON.stringify(received)) return undefined;
  return (
    `The two ${safeName(classNameOf(received))} values have the same JSON, ${escapeControls(clip(json, 100))}, and differ only inside.\n` +
    'Compare them by value: in matchers, or everywhere with expect.addEqualityTesters.'
  );
}

function ownFunctions(pair: Pair): string | undefined {
  if (pair.kind !== 'nested' || pair.isCut || !differsOnlyInFunctions(pair)) return undefined;
  const { expected, received } = pair;
  if (!isInstance(expected) || !isInstance(received)) {
    return 'Functions equal only themselves. Pass the same one, or write expect.any(Function).';
  }
  const name = safeName(classNameOf(received));
  const fields = pair.members
    .filter(({ difference }) => difference.kind === 'same' && isData(difference.received))
    .slice(0, 3);
  const shown = fields.map(({ key }) => `${safeName(String(key))}: …`).join(', ');
  return (
    `The two ${name} instances differ only in functions that each makes for itself.\n` +
    `Match by class and fields: instanceOf(${name}${shown && `, { ${shown} }`}), from ${MATCHERS}.`
  );
}

function byIdentity({ kind, expected, received }: Pair): string | undefined {
  if (kind !== 'changed' || !isObject(expected) || !isObject(received)) return undefined;
  const { remedy, content } = kindOf(received);
  const isUnread = [expected, received].some(
    (it) => kindOf(it).content === content && !content?.(it),
  );
  if (!remedy || !isUnread || looksLikeMatcher(expected)) return undefined;
  return `This ${safeName(classNameOf(received))} ${remedy}, from ${MATCHERS}.`;
}

function jsonText({ expected, received }: Pair): string | undefined {
  if (!isObject(expected) || looksLikeMatcher(expected) || !isObject(parseJson(received)))
    return undefined;
  return `The call passes JSON text. To compare what it parses to, write json(…), from ${MATCHERS}.`;
}

function hasOnlyExtras(difference: Difference): boolean {
  if (difference.kind !== 'nested')
    return difference.kind === 'same' || difference.expected === ABSENT;
  return (
    difference.container !== 'map' &&
    difference.members.every(
      (it) =>
        hasOnlyExtras(it.difference) &&
        (difference.container !== 'array' || it.difference.kind !== 'changed'),
    )
  );
}

function extraFields(pair: Pair): string | undefined {
  if (!hasOnlyExtras(pair) || !isPlainObject(pair.expected)) return undefined;
  if (!looksLikeMatcher(pair.expected))
    return `Add the extra fields, or allow any with partial(…), from ${MATCHERS}.`;
  return pair.expected.name === 'url'
    ? 'url(…) compares the whole query. Add what it lacks, in any order.'
    : undefined;
}

/** A field that the argument lacks may be one level down, as an SDK command's are in its `input`. */
function misplacedField(pair: Pair): string | undefined {
  const { received } = pair;
  if (pair.kind !== 'nested' || !isRecord(received)) return undefined;
  const key = pair.members.find(
    ({ difference }) => difference.kind === 'changed' && difference.received === ABSENT,
  )?.key;
  if (typeof key !== 'string') return undefined;
  const holder = Object.keys(received).find((name) => {
    const inner = ownValue(received, name);
    return isPlainObject(inner) && Object.hasOwn(inner, key);
  });
  return (
    holder &&
    `The argument has ${safeName(key)} inside ${safeName(holder)}. Write { ${safeName(holder)}: { ${safeName(key)}: … } }.`
  );
}

export function adviceOn(difference: Difference): string | undefined {
  const path = pathIn(difference);
  try {
    const instances = path.filter(({ received }) => isInstance(received));
    return [
      ...path.map(sameJson),
      ...[...instances, ...path].map(ownFunctions),
      ...[byIdentity, jsonText, misplacedField].flatMap((advise) => path.map(advise)),
      ...path.slice(0, 1).map(extraFields),
    ].find(Boolean);
  } catch {
    // A value that cannot be read gets no advice.
    return undefined;
  }
}
