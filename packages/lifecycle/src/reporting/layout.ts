// Wraps the call log and the notes into lines. Colours are applied after the lines have been
// measured, so that the text breaks in the same places with and without colours.
import type { Colours } from '../host/runner';

const WIDTH = 100;

/** A piece of text, with an optional colour, that is kept together on one line if it can be. */
export type Phrase = string | readonly [text: string, colour: keyof Colours];

/**
 * Matches one word, where a quoted string counts as a single word. A following "at" is kept with
 * the word, because Jest would mistake a line that begins with "at" for a stack frame.
 */
const WORD = /(?:(?<!\w)'(?:\\.|[^'\\])*'|\S)+(?: at(?= |$))*/g;

/** Joins the phrases with spaces, and wraps them into lines of about 100 characters. */
export function layOut(
  phrases: readonly Phrase[],
  margin: string,
  colours: Colours,
  hanging = '  ',
): string[] {
  const lines: string[][] = [[]];
  let room = WIDTH - margin.length;
  const fullRoom = room - hanging.length;
  const startLine = (): void => {
    if (!lines.at(-1)?.length) return;
    lines.push([]);
    room = fullRoom;
  };
  for (const phrase of phrases) {
    const [text, colour] = typeof phrase === 'string' ? [phrase] : phrase;
    const fitsOneLine = text.length <= fullRoom;
    for (const piece of fitsOneLine ? [text] : (text.match(WORD) ?? [])) {
      if (piece.length > room) startLine();
      // GitHub Actions runs a line that begins with "::" as a command, so we escape the first
      // colon.
      const safe = lines.at(-1)?.length ? piece : piece.replace(/^::/, '\\u003a:');
      lines.at(-1)?.push(colour ? colours[colour](safe) : safe);
      room -= piece.length + 1;
    }
  }
  return lines.map((pieces, at) => margin + (at > 0 ? hanging : '') + pieces.join(' '));
}
