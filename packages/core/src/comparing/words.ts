// How `text` and `template` compare: by words, but for what is inside quotes.

/** `--` or `#` as a word of its own, up to the end of its line. */
const COMMENT = /(?<![^\s()[\]{},;])(?:--|#)(?!\S).*/u.source;
/** An apostrophe after a word, as in `don't`, opens no quote. After one letter it does: `N'abc'`. */
const QUOTE = /["`]|(?<!\p{L}\p{L})'/u.source;
const OPENING = new RegExp(`(?<comment>${COMMENT})|(?<dollars>\\$\\$[^]*?\\$\\$)|${QUOTE}`, 'gu');
const LETTER = /\p{L}/u;

/** A text's words, in one of the two ways to read its backslashes. */
interface Reading {
  readonly words: string;
  readonly hasOpenQuote: boolean;
  /** How many quote marks touch a letter outside their quote, as the second one in `'it\'s` does. */
  readonly touches: number;
}

/** One space for each run of white space, and none next to a bracket or a comma. */
function tidy(unquoted: string): string {
  return unquoted.replace(/\s+/g, ' ').replace(/ ?([()[\]{},]) ?/g, '$1');
}

/** The index after the quote that opens at `start`. It is past the text if the quote is not closed. */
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
    // The line break that ends a comment counts, unlike any other.
    words += comment ? `${tidy(comment.trimEnd())}\n` : text.slice(opening.index, at);
    while (comment && /\s/.test(text.charAt(at))) at++;
  }
  return { words, hasOpenQuote: at > text.length, touches };
}

/**
 * A text's words in two readings, both of which must agree with those of the other text. A
 * backslash escapes a quote in GraphQL and MySQL, but not in standard SQL: `'C:\'`. One reading
 * serves for both if the other leaves a quote open, or has more quote marks that touch a letter.
 */
export function wordsOf(text: string): [string, string] {
  const plain = read(text.trim(), false);
  const escaped = text.includes('\\') ? read(text.trim(), true) : plain;
  if (escaped.hasOpenQuote) return [plain.words, plain.words];
  if (plain.hasOpenQuote || escaped.touches < plain.touches) return [escaped.words, escaped.words];
  return [plain.touches < escaped.touches ? plain.words : escaped.words, plain.words];
}
