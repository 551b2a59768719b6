import leven from 'leven';

export function clip(text: string, max: number): string {
  if (text.length <= max) return text;
  // The cut must not leave half of a surrogate pair.
  return `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Line breaks, a terminal's controls, and what XML forbids: half a surrogate pair, U+FFFE, U+FFFF. */
const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Cs}\ufffe\uffff]/u;
/** The first character of a command to a CI service, such as `##[error]` or `::error::`. */
const CI_COMMAND = /#(?=#[a-z]*\[)|(?<=^|\s):(?=:[a-z].*::)/u;
const UNSAFE = new RegExp(`${CONTROL.source}|${CI_COMMAND.source}`, 'giu');

/** Keeps a user's text on one line, and keeps it plain text for a terminal, XML and a CI service. */
export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE,
    (character) =>
      ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Jest takes the first line of a stack that begins with "at" for its first frame. */
export function unlikeFrames(text: string): string {
  return text.replace(/^(\s*at) /gm, '$1\\x20');
}

/** A user's name for something, fit for a message. */
export function safeName(name: string): string {
  return escapeControls(clip(name, 80));
}

/** For sorting. Unlike `localeCompare`, it gives one order on every machine. */
export function compareText(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** The parts that are not left out, each on its own line. */
export function lines(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** The parts that are not left out, with an empty line between them. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** The first `max` items as lines, and a count of the rest. */
export function firstLines<Item>(
  items: readonly Item[],
  max: number,
  line: (item: Item) => string,
  total = items.length,
): string[] {
  const shown = items.slice(0, max).map((item) => line(item));
  return total > shown.length ? [...shown, `… and ${total - shown.length} more`] : shown;
}

/** How many characters two sequences have in common at their start. */
export function commonLength(one: ArrayLike<unknown>, other: ArrayLike<unknown>): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/** An edit distance takes time by the square of this. */
const MAX_COMPARED = 60;

/** From 0, for nothing in common, to 1, for the same but for case and surrounding space. */
export function likeness(a: string, b: string): number {
  const tidy = (text: string): string => text.slice(0, 10_000).trim().toLowerCase();
  const [left, right] = [tidy(a), tidy(b)];
  // Long texts, such as two URLs of one service, are compared where they differ.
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

/** The word that `typo` was most likely meant to be, if any is close. */
export function nearestWord(typo: string, words: readonly string[]): string | undefined {
  let best = { word: undefined as string | undefined, score: 0.49 };
  for (const word of words) {
    const score = likeness(typo, word);
    if (score > best.score) best = { word, score };
  }
  return best.word;
}
