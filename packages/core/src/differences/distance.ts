// How far an argument is from what a rule expects, for the ranking of rules.
import { isObject } from '../comparing/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { ABSENT } from '../comparing/walk';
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

/** The segments of an address's path count as its fields. */
function segmentsOf(value: unknown): string[] | undefined {
  const isAddress = typeof value === 'string' && /^(?:https?:)?\//.test(value);
  return isAddress ? value.split('?', 1).join().split('/', 50) : undefined;
}

/** Counts the wrong fields, scaled to stay below the 1 of a value that differs as a whole. */
export function distanceOf(difference: Difference): number {
  const { kind, expected, received, members } = difference;
  if (kind !== 'changed') {
    const count = members.reduce((sum, it) => sum + distanceOf(it), 0);
    return textChangeIn(difference) ? count : count / (count + 1);
  }
  if (expected === ABSENT || received === ABSENT) return 1.1;
  if (similarityOf(difference) === 0.8) return 0.1;
  const [wanted, given] = [segmentsOf(expected), segmentsOf(received)];
  if (!wanted || !given) return 1;
  const wrong =
    given.filter((it, at) => it !== wanted[at]).length + wanted.slice(given.length).length;
  return 1 - 0.1 / (wrong + 1);
}
