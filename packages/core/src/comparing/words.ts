// Normalizes strings for the `text` and `template` matchers. They ignore differences in white
// space, except inside quotes.

/**
 * Matches a line comment of SQL or GraphQL: a `--` or `#` that stands alone, and the rest of its
 * line.
 */
const COMMENT = /(?<![^\s()[\]{},;])(?:--|#)(?!\S).*/u.source;
/**
 * Matches a mark that opens a quotation. An apostrophe after two or more letters, as in `don't`,
 * does not open one. An apostrophe after a single letter does, as in SQL's `N'abc'`.
 */
const QUOTE = /["`]|(?<!\p{L}\p{L})'/u.source;
const OPENING = new RegExp(`(?<comment>${COMMENT})|(?<dollars>\\$\\$[^]*?\\$\\$)|${QUOTE}`, 'gu');
const LETTER = /\p{L}/u;

/**
 * A text with its white space normalized, under one of two assumptions: that a backslash escapes a
 * quote mark, or that it does not. `wordsOf` uses `hasOpenQuote` and `touches` to judge which
 * assumption is more likely to be right.
 */
interface Reading {
  readonly words: string;
  readonly hasOpenQuote: boolean;
  /**
   * How many quotations have a letter directly before or after them, counting each side. For
   * example, if the backslash in `'it\'s'` is not an escape, the quotation `'it\'` is followed
   * directly by `s`. Real code rarely looks like that, so a high number suggests a wrong reading.
   */
  readonly touches: number;
}

/**
 * Reduces each run of white space to one space, and removes spaces next to a bracket or a comma.
 */
function tidy(unquoted: string): string {
  return unquoted.replace(/\s+/g, ' ').replace(/ ?([()[\]{},]) ?/g, '$1');
}

/**
 * Returns the index just after the quotation that opens at `start`. If the quotation is never
 * closed, the index is greater than the text's length.
 */
function endOfQuote(text: string, start: number, hasEscapes: boolean): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start])
    at += hasEscapes && text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function read(text: string, hasEscapes: boolean): Reading {
  let words = '';
  let at = 0;
  let touches = 0;
  while (at < text.length) {
    OPENING.lastIndex = at;
    const opening = OPENING.exec(text);
    words += tidy(text.slice(at, opening?.index));
    if (!opening) break;
    const { comment, dollars } = opening.groups ?? {};
    at = (comment ?? dollars) ? OPENING.lastIndex : endOfQuote(text, opening.index, hasEscapes);
    if (!comment && !dollars)
      touches += [text[opening.index - 1], text[at]].filter((it) => LETTER.test(it ?? '')).length;
    // We keep the line break after a comment, because it decides where the comment ends.
    words += comment ? `${tidy(comment.trimEnd())}\n` : text.slice(opening.index, at);
    while (comment && /\s/.test(text.charAt(at))) at++;
  }
  return { words, hasOpenQuote: at > text.length, touches };
}

/**
 * Normalizes the white space outside the quotations of a text. Where a quotation ends depends on
 * the language: a backslash escapes a quote mark in GraphQL and MySQL, but in standard SQL `'C:\'`
 * is a whole string. We therefore return one result for each interpretation, and two texts match
 * only if both results agree.
 *
 * If one interpretation is unlikely, we return the result of the other twice. An interpretation is
 * unlikely if it leaves a quotation open, or if it puts more quotations directly next to a letter.
 */
export function wordsOf(text: string): [string, string] {
  const plain = read(text.trim(), false);
  const escaped = text.includes('\\') ? read(text.trim(), true) : plain;
  if (escaped.hasOpenQuote) return [plain.words, plain.words];
  if (plain.hasOpenQuote || escaped.touches < plain.touches) return [escaped.words, escaped.words];
  return [plain.touches < escaped.touches ? plain.words : escaped.words, plain.words];
}
