import { type Place, safeName } from '@resolve-with/core';
import { writtenNameAt } from '../source/written-name';

/** The one way to name a mock: by the name that it has, or else as the statement with its rules does. */
export function nameFor(
  given: string | undefined,
  rulesAt: () => Place | undefined,
  unnamed: string,
): string {
  return safeName(given ?? writtenNameAt(rulesAt()) ?? unnamed);
}
