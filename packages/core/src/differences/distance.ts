// How far an argument is from what a rule expects, for the ranking of rules.
import { isObject } from '../values/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { ABSENT } from '../kinds/walk';
import { likeness } from '../text/text';
import type { Difference } from './difference';

/** With another path or other words, `url(…)` and `text(…)` differ as a whole, as a string does. */
function textChangeIn({ expected, members }: Difference): Difference | undefined {
  const text = members.find(
    (it) => it.kind !== 'same' && /^(?:pathname|words)$/.test(String(it.key)),
  );
  return text && /^(?:url|text|template)$/.test(ownMatcherOf(expected)?.name ?? '')
    ? text
    : undefined;
}

/** From 0, for nothing in common, to 1, for equal. It is 0.8 for `42` and `'42'`, or `'a'` and `'A'`. */
export function similarityOf(difference: Difference): number {
  const { kind, expected, received, members } = textChangeIn(difference) ?? difference;
  if (kind === 'same') return 1;
  if (kind === 'nested')
    return 0.1 + (0.9 * members.reduce((sum, it) => sum + similarityOf(it), 0)) / members.length;
  if ([expected, received].some((it) => isObject(it) || it === ABSENT)) return 0;
  return 0.8 * likeness(String(expected), String(received));
}

/** One or two letters are wrong in a longer text. Other digits make another value, and no typo. */
function isTypo(one: unknown, other: unknown): boolean {
  if (typeof one !== 'string' || typeof other !== 'string') return false;
  const [wrong, length] = [1 - likeness(one, other), Math.max(one.length, other.length)];
  return wrong < 0.3 && wrong * length < 2.5 && one.replace(/\D/g, '') === other.replace(/\D/g, '');
}

/** The segments of an address's path count as its fields, and so does the whole path. */
function sharedSegmentsOf(...values: unknown[]): number {
  const pathOf = (it: unknown): string | false =>
    typeof it === 'string' && /^(?:https?:)?\//.test(it) && it.split('?', 1).join();
  const [wanted, given] = values.map(pathOf).map((it) => (it ? [it, ...it.split('/', 50)] : []));
  return given?.filter((it, at) => it !== '' && it === wanted?.[at]).length ?? 0;
}

/**
 * Counts the wrong fields, scaled to stay below the 1 of a value that differs as a whole. Extra
 * fields count as one. At an equal count, more right fields win, and then a field that both have.
 */
export function distanceOf(difference: Difference): number {
  const { kind, expected, received, members } = difference;
  if (kind !== 'changed') {
    const extra = members.find((it) => it.expected === ABSENT);
    const counted = members.filter((it) => it.expected !== ABSENT || it === extra);
    const count = counted.reduce((sum, it) => sum + distanceOf(it), 0);
    const right = Math.min(members.filter((it) => it.kind === 'same').length, 100);
    return textChangeIn(difference) ? count : count / (count + 1 + right / 1_000);
  }
  if (expected === ABSENT || received === ABSENT) return 1.0001;
  if (similarityOf(difference) === 0.8) return 0.1;
  if (isTypo(expected, received)) return 0.5;
  return 1 - sharedSegmentsOf(expected, received) / 1_000;
}
