// Reads a source file of the user's and splits it into tokens. It pairs up brackets, but it is not
// a parser and knows no other syntax.
import { fs, type Place, withoutSpies } from '@resolve-with/core';

/**
 * Matches one token: a comment, a string, a regular expression, a word or any other single
 * character.
 */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`|(?<=[(,:=[] ?)\/(?:\\.|\[.*?\]|[^/\\\n])+\/|[\w$]+|\S/g;

/**
 * Matches the names of the methods that set up a mock's answers: our `resolveWith`, and the methods
 * of `/when` (our replacement for jest-when), such as `mockReturnValue`.
 */
const DECLARING =
  /^(?:resolveWith|(?:mock|default)(?:Return|Resolved|Rejected|Implementation)\w*)$/;
const MAX_TOKENS_AHEAD = 200;

export class SourceFile {
  /** The tokens of the file, in order. Comments are left out. */
  readonly tokens: string[] = [];
  private readonly offsets: number[] = [];
  private readonly lineStarts: number[];
  /** Maps the token index of each bracket to the index of the bracket that opens or closes it. */
  private readonly partners = new Map<number, number>();

  constructor(private readonly text: string) {
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    const open: number[] = [];
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (/^\/[/*]/.test(token)) continue;
      const at = this.tokens.push(token) - 1;
      this.offsets.push(index);
      const opening = /^[)\]}]$/.test(token) ? open.pop() : undefined;
      if (opening !== undefined) this.partners.set(at, opening).set(opening, at);
      if (/^[([{]$/.test(token)) open.push(at);
    }
  }

  partnerOf(at: number): number | undefined {
    return this.partners.get(at);
  }

  /** Returns `count` lines of the file, starting with the line of the given place. */
  linesFrom({ line }: Place, count: number): string[] {
    return this.text
      .slice(this.lineStarts[line - 1], this.lineStarts[line - 1 + count])
      .split('\n');
  }

  /**
   * Returns the token indexes of the method calls, such as `resolveWith`, that a stack frame at
   * this place may refer to. There can be several, because the frame is not always exact: its
   * column can be wrong on a file's first line, and a source map may point to the start of the
   * statement.
   */
  declarationsAt(place: Place): number[] {
    const { line } = place;
    const exact = this.tokenAt(place);
    const isDeclaring = (at: number): boolean => DECLARING.test(this.tokens[at] ?? '');
    if (line > 1 && isDeclaring(exact)) return [exact];
    const first = this.tokenAt({ line, column: 1 });
    const next = this.tokenAt({ line: line + 1, column: 1 });
    const onLine = Array.from({ length: next - first }, (_, at) => first + at).filter(isDeclaring);
    if (onLine.length > 0) return onLine;
    const ahead = this.tokens.slice(next, next + MAX_TOKENS_AHEAD);
    const at = ahead.findIndex((token) => DECLARING.test(token) || token === ';');
    return isDeclaring(next + at) ? [next + at] : [];
  }

  /** Returns the index of the token at this position, or of the next token if none is there. */
  tokenAt({ line, column }: Omit<Place, 'file'>): number {
    const offset = (this.lineStarts[line - 1] ?? Infinity) + column - 1;
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (Number(this.offsets[middle]) + Number(this.tokens[middle]?.length) <= offset)
        low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const MAX_FILES_KEPT = 20;
const recent = new Map<string, { version: number; source: SourceFile }>();

/**
 * Returns the source file of a place, or an empty `SourceFile` if the file cannot be read. Files
 * are cached, but we check the time of modification, because a file can change in watch mode.
 */
export function sourceFileAt({ file }: Place): SourceFile {
  return withoutSpies(() => {
    try {
      const version = fs.statSync(file).mtimeMs;
      const known = recent.get(file);
      if (known?.version === version) return known.source;
      if (recent.size >= MAX_FILES_KEPT) recent.clear();
      const source = new SourceFile(fs.readFileSync(file, 'utf8'));
      recent.set(file, { version, source });
      return source;
    } catch {
      return new SourceFile('');
    }
  });
}
