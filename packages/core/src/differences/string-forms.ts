// The ways in which two strings may differ and still get a fix. Any other difference, such as of case,
// of escapes or of a space at the end, is too likely to be the bug.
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

/** `undefined` also for JSON that parsing changes, as it does a long number or a repeated key. */
export function parseLosslessJson(text: unknown): unknown {
  const parsed = parseJson(text);
  if (parsed === undefined) return undefined;
  const isLossless = sortedTokensOf(text as string) === sortedTokensOf(JSON.stringify(parsed));
  return isLossless ? parsed : undefined;
}

/** For two texts with the same words. Space at the ends is layout only in a block that begins on a new line. */
export function differInLayout(one: string, other: string): boolean {
  const haveSeveralWords = [one, other].every((it) => /\s/.test(it.trim()));
  const isBlock = [one, other].some((it) => /^\s*\n/.test(it));
  return haveSeveralWords && (isBlock || one.trim() !== other.trim());
}
