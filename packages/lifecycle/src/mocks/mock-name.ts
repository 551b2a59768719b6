import { isObject, peek, type Place, safeName, types } from '@resolve-with/core';
import type { Mock } from '../host/mocks';
import { importedNameAt, writtenNameAt } from '../code-reading/written-name';

const MAX_KEYS_SEARCHED = 1_000;

/**
 * Chooses the name that reports use for a mock. `given` is the mock's own name. If the mock has
 * none, we read a name from the user's code, such as `getUser` in `getUser.resolveWith(…)`.
 * An automock is named after the real function, and users may not know that name (axios calls its
 * functions "wrap"). So if the user's file never mentions that name, we read a name from the user's
 * code in this case too.
 */
export function nameFor(
  given: string | undefined,
  rulesAt: () => Place | undefined,
  unnamed: string,
  functionName?: string,
): string {
  if (given === undefined) return safeName(writtenNameAt(rulesAt()) ?? unnamed);
  return safeName((given === functionName ? importedNameAt(rulesAt(), given) : undefined) ?? given);
}

/**
 * Returns the name of the property of `holder` whose value is `mock`, such as `'find'`. A symbol is
 * written in brackets, as in `'[util.promisify.custom]'`.
 */
export function keyOf(mock: Mock, holder: unknown): string | undefined {
  if (!isObject(holder) || types.isProxy(holder) || ArrayBuffer.isView(holder)) return undefined;
  const keys = Reflect.ownKeys(holder).slice(0, MAX_KEYS_SEARCHED);
  // We skip names that begin with an underscore, because the runner stores mocks in private
  // properties such as `_protoImpl`.
  const key = keys.find((it) => peek(holder, it) === mock && !String(it).startsWith('_'));
  return typeof key === 'symbol' ? `[${String(key.description).replace(/^nodejs\./, '')}]` : key;
}
