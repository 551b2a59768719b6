// What can be known of the strings that a regular expression matches, from its source.

/** A text that each of some strings contains. */
export interface KnownText {
  readonly text: string;
  readonly isAtStart: boolean;
  /** Each of the strings is this very text. */
  readonly isWhole: boolean;
}

/** An optional `^`, characters that stand for themselves and are not repeated, and the rest. */
const LITERAL_START = /^(\^?)((?:(?:[^\\^$.*+?()[\]{}|]|\\\W)(?![*+?{]))*)([^]*)$/;

export function textOfPattern({ source, flags }: RegExp): KnownText | undefined {
  if (source.includes('|') || /[imy]/.test(flags)) return undefined;
  const [, start, literal = '', rest] = LITERAL_START.exec(source) ?? [];
  const isAtStart = start === '^';
  return { text: literal.replace(/\\(.)/g, '$1'), isAtStart, isWhole: isAtStart && rest === '$' };
}

/** Whether the pattern matches every string that has the text, whatever is around it. */
export function textSuffices({ text, isAtStart, isWhole }: KnownText, pattern: RegExp): boolean {
  const { source, flags } = pattern;
  const looksAhead = /\$|\\[bB]|\(\?[=!]/.test(source);
  const looksBehind = /\^|\\[bB]|\(\?<[=!]/.test(source) || flags.includes('y');
  if ((looksAhead && !isWhole) || (looksBehind && !isAtStart)) return false;
  return new RegExp(source, flags).test(text);
}
