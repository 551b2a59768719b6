import { isObject, peek, type Place, safeName, types } from '@resolve-with/core';
import type { Mock } from '../host/mocks';
import { importedNameAt, writtenNameAt } from '../code-reading/written-name';

const MAX_KEYS_SEARCHED = 1_000;

/**
 * A mock goes by the name that it has, or else as the statement with its rules calls it. An
 * automock has the real function's name, which its users may not know: in axios it is "wrap".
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

/** The property of `holder` that has this mock: `'find'`, or `'[util.promisify.custom]'` for a symbol. */
export function keyOf(mock: Mock, holder: unknown): string | undefined {
  if (!isObject(holder) || types.isProxy(holder) || ArrayBuffer.isView(holder)) return undefined;
  const keys = Reflect.ownKeys(holder).slice(0, MAX_KEYS_SEARCHED);
  // A runner links its mocks by private properties, whose names begin with an underscore.
  const key = keys.find((it) => peek(holder, it) === mock && !String(it).startsWith('_'));
  return typeof key === 'symbol' ? `[${String(key.description).replace(/^nodejs\./, '')}]` : key;
}
