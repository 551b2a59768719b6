// Recognises the harmless ways in which two strings can differ, such as the order of a URL's query.
// For those, a report may suggest a matcher that accepts both strings. Any other difference, such
// as in case, in escapes or in a trailing space, is likely to be a bug that a matcher would hide.
import { parseJson } from '../comparing/own-matchers';
import { compareText } from '../text/text';

function withSortedQuery(address: string): string {
  const keyOf = (pair: string): string => pair.split('=')[0] ?? '';
  // The sort is stable, so the values of one key stay in their order.
  const byKey = (a: string, b: string): number => compareText(keyOf(a), keyOf(b));
  return address.replace(/(?<=\?)[^#]*/, (query) => query.split('&').sort(byKey).join('&'));
}

export function differInQueryOrder(one: string, other: string): boolean {
  return one.length === other.length && withSortedQuery(one) === withSortedQuery(other);
}

function sortedTokensOf(json: string): string {
  return (json.match(/"(?:\\.|[^"\\])*"|[\w.+-]+/g) ?? []).sort().join();
}

/**
 * Parses JSON text. Returns `undefined` if the text is not JSON, and also if parsing would lose
 * information, as it does for a number with too many digits or for a repeated key.
 */
export function parseLosslessJson(text: unknown): unknown {
  const parsed = parseJson(text);
  if (parsed === undefined) return undefined;
  const isLossless = sortedTokensOf(text as string) === sortedTokensOf(JSON.stringify(parsed));
  return isLossless ? parsed : undefined;
}

/**
 * Given two texts with the same words, returns whether their white space differs only in
 * formatting, such as line breaks and indentation. A difference only at the start or the end, as in
 * `'a b '` and `'a b'`, may be a bug. It counts as formatting only if one of the texts begins with
 * a line break, as an indented template literal does.
 */
export function differInLayout(one: string, other: string): boolean {
  const haveSeveralWords = [one, other].every((it) => /\s/.test(it.trim()));
  const isBlock = [one, other].some((it) => /^\s*\n/.test(it));
  return haveSeveralWords && (isBlock || one.trim() !== other.trim());
}
