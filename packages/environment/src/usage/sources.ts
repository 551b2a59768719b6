// Reads the user's files, each only once. In a test's process, use it inside `withoutSpies`.
import fs from 'node:fs';
import type { Place } from '@resolve-with/core';

/** A comment, a string, a word or one other character. */
const TOKEN =
  /\s*(\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`|\w+|\S)/y;

interface Source {
  readonly text: string;
  /** The offset of each line's start. */
  readonly starts: readonly number[];
}

/** The outermost tokens of the list that starts at `offset`, and the token after it: `[{,{])`. */
function outlineOfList(text: string, offset: number): string {
  let [outline, depth] = ['', 0];
  TOKEN.lastIndex = offset;
  for (let token; (token = TOKEN.exec(text)?.[1]);) {
    if (/^\/[/*]/.test(token)) continue;
    if (depth === 0 && token !== '[') return outline + token;
    if (')]}'.includes(token)) depth--;
    if (depth <= 1 && token !== '}') outline += token;
    if ('([{'.includes(token)) depth++;
  }
  return outline;
}

export class Sources {
  private readonly byFile = new Map<string, Source>();

  /** The text of a line, with `before` lines in front. It is empty if the file cannot be read. */
  linesAt({ file, line }: Place, before = 0): string {
    const { text, starts } = this.sourceOf(file);
    const start = starts[Math.max(line - 1 - before, 0)] ?? text.length;
    return text.slice(start, starts[line]).trimEnd();
  }

  /**
   * Whether the line has `resolveWith([{…}, {…}])` with `length` rules, and no variable or spread
   * among them. Where this misreads the source, as it may a regular expression, it says no.
   */
  hasWrittenOutList(place: Place, length: number): boolean {
    const { text, starts } = this.sourceOf(place.file);
    const calls = [...this.linesAt(place).matchAll(/resolveWith\s*\(/g)];
    const call = calls.find(({ index, 0: found }) => index + found.length >= place.column);
    if (!call) return false;
    const offset = (starts[place.line - 1] ?? 0) + call.index + call[0].length;
    const outline = outlineOfList(text, offset).replace(',]', ']').replace(/[,)]$/, '');
    return outline === `[${Array(length).fill('{').join()}]`;
  }

  private sourceOf(file: string): Source {
    let source = this.byFile.get(file);
    if (!source) {
      const text = read(file);
      source = { text, starts: [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)] };
      this.byFile.set(file, source);
    }
    return source;
  }
}

function read(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
