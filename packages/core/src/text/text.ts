// Functions that shorten, escape, lay out and compare the text of messages.

import leven from 'leven';

/** Shortens the text to at most `max` characters. A text that was cut ends with `…`. */
export function clip(text: string, max: number): string {
  if (text.length <= max) return text;
  // An emoji takes two UTF-16 code units. If the cut falls between them, we drop the first too.
  return `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/**
 * Matches the characters that are unsafe in a report: line breaks, control characters that a
 * terminal acts on, and characters that XML forbids (a lone surrogate, U+FFFE and U+FFFF).
 */
const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Cs}\ufffe\uffff]/u;
/**
 * Matches the first character of text that a CI service would run as a command if it appeared in a
 * log, such as `##[error]` or `::error::`.
 */
const CI_COMMAND = /#(?=#[a-z]*\[)|(?<=^|\s):(?=:[a-z].*::)/u;
const UNSAFE = new RegExp(`${CONTROL.source}|${CI_COMMAND.source}`, 'giu');

/**
 * Replaces unsafe characters with escapes such as `\n`. The result fits on one line, and has no
 * special meaning for a terminal, an XML report or a CI service.
 */
export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE,
    (character) =>
      ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * Escapes the space after "at" wherever a line begins with that word. Otherwise Jest would mistake
 * such a line of an error's message for the first frame of the stack.
 */
export function unlikeFrames(text: string): string {
  return text.replace(/^(\s*at) /gm, '$1\\x20');
}

/** Shortens and escapes a name that the user chose, so that a message can safely include it. */
export function safeName(name: string): string {
  return escapeControls(clip(name, 80));
}

/**
 * Compares two strings for `sort`. Unlike `localeCompare`, it gives the same order on every
 * machine.
 */
export function compareText(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** Joins the parts with line breaks, and skips any part that is empty, `false` or `undefined`. */
export function lines(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** Joins the parts with blank lines, and skips any part that is empty, `false` or `undefined`. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** Returns a line for each of the first `max` items, then "… and 3 more" if any are left over. */
export function firstLines<Item>(
  items: readonly Item[],
  max: number,
  line: (item: Item) => string,
  total = items.length,
): string[] {
  const shown = items.slice(0, max).map((item) => line(item));
  return total > shown.length ? [...shown, `… and ${total - shown.length} more`] : shown;
}

/** Returns the length of the prefix that two sequences share: 2 for `'tea'` and `'ten'`. */
export function commonLength(one: ArrayLike<unknown>, other: ArrayLike<unknown>): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/**
 * `likeness` computes the edit distance of at most this many characters of each string, because the
 * cost grows with the square of the length.
 */
const MAX_COMPARED = 60;

/**
 * Scores how similar two strings are, from 0 (nothing in common) to 1 (equal, if case and
 * surrounding white space are ignored).
 */
export function likeness(a: string, b: string): number {
  const tidy = (text: string): string => text.slice(0, 10_000).trim().toLowerCase();
  const [left, right] = [tidy(a), tidy(b)];
  // We skip the prefix and the suffix that both strings share. Long strings, such as two URLs of
  // the same service, are then compared at the part where they differ.
  const start = commonLength(left, right);
  let end = 0;
  const most = Math.min(left.length, right.length) - start;
  while (end < most && left.at(-1 - end) === right.at(-1 - end)) end++;
  const [one, other] = [
    left.slice(start, left.length - end),
    right.slice(start, right.length - end),
  ];
  const beyond = Math.max(one.length, other.length, MAX_COMPARED) - MAX_COMPARED;
  const distance = leven(one.slice(0, MAX_COMPARED), other.slice(0, MAX_COMPARED)) + beyond;
  return 1 - distance / Math.max(left.length, right.length, 1);
}

/** Returns the word that `typo` was most likely meant to be, or `undefined` if no word is close. */
export function nearestWord(typo: string, words: readonly string[]): string | undefined {
  let best = { word: undefined as string | undefined, score: 0.49 };
  for (const word of words) {
    const score = likeness(typo, word);
    if (score > best.score) best = { word, score };
  }
  return best.word;
}
