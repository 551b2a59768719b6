// Reads the user's source code to tell whether `resolveWith` was given an array literal of rules,
// rather than rules that were built elsewhere.

import type { Place } from '@resolve-with/core';
import { type SourceFile, sourceFileAt } from './source-file';

function isWrittenOut(source: SourceFile, method: number): boolean {
  const { tokens } = source;
  if (tokens[method + 1] !== '(' || tokens[method + 2] !== '[') return false;
  let at = method + 3;
  while (tokens[at] === '{') {
    at = (source.partnerOf(at) ?? tokens.length) + 1;
    if (tokens[at] === ',') at++;
  }
  return tokens[at] === ']' && /^(?:[,)]|as|satisfies)$/.test(tokens[at + 1] ?? '');
}

/**
 * Whether the code at this place is `resolveWith([{…}, {…}])`, where every rule is an object
 * literal. It is false if the list, or any rule in it, comes from a variable or a spread.
 */
export function hasWrittenOutList(place: Place): boolean {
  const source = sourceFileAt(place);
  const methods = source.declarationsAt(place).filter((at) => source.tokens[at] === 'resolveWith');
  return methods.length > 0 && methods.every((at) => isWrittenOut(source, at));
}
