// Lays out the call log and the notes. Colours are put on last, so that they change nothing.
import type { Colours } from '../host/runner';

const WIDTH = 100;

/** A part of a line, which goes to the next line as a whole if it does not fit. */
export type Phrase = string | readonly [text: string, colour: keyof Colours];

/** A word, with a string in quotes as one. Jest would take a line that begins with "at" for a frame. */
const WORD = /(?:(?<!\w)'(?:\\.|[^'\\])*'|\S)+(?: at(?= |$))*/g;

/** The phrases with spaces between them, in lines of about 100 characters. */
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
      // GitHub Actions takes a line that begins with "::" for a command.
      const safe = lines.at(-1)?.length ? piece : piece.replace(/^::/, '\\u003a:');
      lines.at(-1)?.push(colour ? colours[colour](safe) : safe);
      room -= piece.length + 1;
    }
  }
  return lines.map((pieces, at) => margin + (at > 0 ? hanging : '') + pieces.join(' '));
}
