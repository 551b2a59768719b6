// The ways in which two strings may differ and still get a fix. Any other difference, such as of case,
// of escapes or of a space at the end, is too likely to be the bug.
import { parseJson } from '../comparing/own-matchers';
import { compareText } from '../text/text';

function withSortedQuery(address: string): string {
  const keyOf = (pair: string): string => pair.split('=')[0] ?? '';
  // The sort is stable, so the values of one key stay in their order.
  return address.replace(
    /\?([^#]*)/,
    (_all, query: string) =>
      '?' +
      query
        .split('&')
        .sort((a, b) => compareText(keyOf(a), keyOf(b)))
        .join('&'),
  );
}

export function differInQueryOrder(one: string, other: string): boolean {
  return one.length === other.length && withSortedQuery(one) === withSortedQuery(other);
}

function sortedTokensOf(json: string): string | undefined {
  return json
    .match(/"(?:\\.|[^"\\])*"|[\w.+-]+/g)
    ?.sort()
    .join();
}

/** `undefined` also for JSON that parsing changes, as it does a long number or a repeated key. */
export function parseLosslessJson(text: unknown): unknown {
  const parsed = parseJson(text);
  if (parsed === undefined) return undefined;
  return sortedTokensOf(text as string) === sortedTokensOf(JSON.stringify(parsed))
    ? parsed
    : undefined;
}

/** For two texts with the same words. Space at the ends is layout only in a block that begins on a new line. */
export function differInLayout(one: string, other: string): boolean {
  const haveSeveralWords = [one, other].every((it) => /\s/.test(it.trim()));
  const isBlock = [one, other].some((it) => /^\s*\n/.test(it));
  return haveSeveralWords && (isBlock || one.trim() !== other.trim());
}
