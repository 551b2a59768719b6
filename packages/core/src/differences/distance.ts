// Measures how far an argument is from what a rule expects, so that the nearest rule can be found.
import { isObject } from '../values/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { ABSENT } from '../kinds/walk';
import { likeness } from '../text/text';
import type { Difference } from './difference';

/**
 * For the matchers `url`, `text` and `template`, returns the difference in the URL's path or in the
 * words, if there is one. Callers score such a difference like a difference between two strings.
 */
function textChangeIn({ expected, members }: Difference): Difference | undefined {
  const text = members.find(
    (it) => it.kind !== 'same' && /^(?:pathname|words)$/.test(String(it.key)),
  );
  return text && /^(?:url|text|template)$/.test(ownMatcherOf(expected)?.name ?? '')
    ? text
    : undefined;
}

/**
 * Returns a score from 0, if the values have nothing in common, to 1, if they are equal. Values
 * that differ only in type or case, such as `42` and `'42'` or `'a'` and `'A'`, score 0.8.
 */
export function similarityOf(difference: Difference): number {
  const { kind, expected, received, members } = textChangeIn(difference) ?? difference;
  if (kind === 'same') return 1;
  if (kind === 'nested')
    return 0.1 + (0.9 * members.reduce((sum, it) => sum + similarityOf(it), 0)) / members.length;
  if ([expected, received].some((it) => isObject(it) || it === ABSENT)) return 0;
  return 0.8 * likeness(String(expected), String(received));
}

/**
 * Whether two strings differ in only one or two letters, and those are a small part of the text.
 * Strings with different digits, such as `'user-1'` and `'user-2'`, are never taken for a typo.
 */
function isTypo(one: unknown, other: unknown): boolean {
  if (typeof one !== 'string' || typeof other !== 'string') return false;
  const [wrong, length] = [1 - likeness(one, other), Math.max(one.length, other.length)];
  return wrong < 0.3 && wrong * length < 2.5 && one.replace(/\D/g, '') === other.replace(/\D/g, '');
}

/**
 * Counts the segments that the paths of two URLs have in common, plus one if the paths are equal.
 * For example, `/users/1` and `/users/2` share one segment.
 */
function sharedSegmentsOf(...values: unknown[]): number {
  const pathOf = (it: unknown): string | false =>
    typeof it === 'string' && /^(?:https?:)?\//.test(it) && it.split('?', 1).join();
  const [wanted, given] = values.map(pathOf).map((it) => (it ? [it, ...it.split('/', 50)] : []));
  return given?.filter((it, at) => it !== '' && it === wanted?.[at]).length ?? 0;
}

/**
 * Returns a number by which we rank rules, to find the one that came closest to matching a call. It
 * is 0 for equal values, about 1 for unrelated values, and in between for a likely typo.
 *
 * Two objects whose fields differ score below 1, and the score rises with each wrong field. All the
 * extra fields of the received object together count as one wrong field. If two objects have
 * equally many wrong fields, the one with more correct fields scores lower. A field with a wrong
 * value scores slightly lower than a missing or extra field.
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
