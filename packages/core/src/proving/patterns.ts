// Reads the source of a regular expression to find out what the strings that it matches contain.

/** A piece of text that is known to occur in every string that a matcher accepts. */
export interface KnownText {
  readonly text: string;
  readonly isAtStart: boolean;
  /** Whether the matcher accepts only exactly this text, with nothing before or after it. */
  readonly isWhole: boolean;
}

/**
 * Splits a pattern's source into three parts: an optional `^`, the literal characters that follow
 * it, and the rest. For `^user-\d+`, the parts are `^`, `user-` and `\d+`.
 */
const LITERAL_START = /^(\^?)((?:(?:[^\\^$.*+?()[\]{}|]|\\\W)(?![*+?{]))*)([^]*)$/;

export function textOfPattern({ source, flags }: RegExp): KnownText | undefined {
  if (source.includes('|') || /[imy]/.test(flags)) return undefined;
  const [, start, literal = '', rest] = LITERAL_START.exec(source) ?? [];
  const isAtStart = start === '^';
  return { text: literal.replace(/\\(.)/g, '$1'), isAtStart, isWhole: isAtStart && rest === '$' };
}

/** Whether the pattern is sure to match every string that contains the known text. */
export function textSuffices({ text, isAtStart, isWhole }: KnownText, pattern: RegExp): boolean {
  const { source, flags } = pattern;
  const looksAhead = /\$|\\[bB]|\(\?[=!]/.test(source);
  const looksBehind = /\^|\\[bB]|\(\?<[=!]/.test(source) || flags.includes('y');
  if ((looksAhead && !isWhole) || (looksBehind && !isAtStart)) return false;
  return new RegExp(source, flags).test(text);
}
