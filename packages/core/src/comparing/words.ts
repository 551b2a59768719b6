// How `text` and `template` compare: by words, but for what is inside quotes.

/** An apostrophe after a word, as in `don't`, opens no quote. After one letter it does: `N'abc'`. */
const OPENING = /["`]|(?<!\p{L}\p{L})'/gu;

/** The text in pieces. Every second one is quoted. An unclosed quote runs to the end. */
function split(text: string, hasEscapes: boolean): { pieces: string[]; isClosed: boolean } {
  const pieces: string[] = [];
  let start = 0;
  for (OPENING.lastIndex = 0; ; OPENING.lastIndex = start) {
    const opening = OPENING.exec(text);
    pieces.push(text.slice(start, opening?.index));
    if (!opening) return { pieces, isClosed: true };
    let end = opening.index + 1;
    while (end < text.length && text[end] !== opening[0])
      end += hasEscapes && text[end] === '\\' ? 2 : 1;
    pieces.push(text.slice(opening.index, end + 1));
    if (end >= text.length) return { pieces, isClosed: false };
    start = end + 1;
  }
}

/** The text with one space for each run of white space outside quotes, and none at its ends. */
export function wordsOf(text: string): string {
  // A backslash escapes a quote in GraphQL and MySQL, but not in standard SQL: `'C:\'`.
  const escaped = split(text, true);
  const { pieces } = escaped.isClosed ? escaped : split(text, false);
  return pieces
    .map((piece, at) => (at % 2 === 1 ? piece : piece.replace(/\s+/g, ' ')))
    .join('')
    .trim();
}
