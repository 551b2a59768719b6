// Finds our options in the parts of a config where nothing would read them.
import { isObject, printBrief, safeName } from '@resolve-with/core';
import { readOptions } from './options';

/** `resolveWith`, `resolve-with`, `jest-environment-resolve-with`, `resolveWithOptions` and so on. */
const NAMED_AFTER_US = /resolve?s?.?with/i;

/** The settings, and each of their objects that is named after this package, with its path. */
function placesIn(path: string, settings: unknown): [string, unknown][] {
  if (!isObject(settings)) return [];
  const keys = Object.keys(settings).filter((key) => NAMED_AFTER_US.test(key));
  return [
    [path, settings],
    ...keys.map((key): [string, unknown] => [`${path}.${safeName(key)}`, settings[key]]),
  ];
}

/**
 * Throws if one of our options is set in `parts` of the config, and is ignored there. The options
 * belong in `parts[holder].resolveWith`. Another tool may have a key of the same name, so a key is
 * refused only if its value would change our option, and the right place does not set that option.
 */
export function refuseMisplacedOptions(holder: string, parts: Record<string, unknown>): void {
  const settings = parts[holder];
  const given = isObject(settings) && isObject(settings.resolveWith) ? settings.resolveWith : {};
  const places = Object.entries(parts).flatMap(([path, part]) => placesIn(path, part));
  for (const [name, byDefault] of Object.entries(readOptions({}, holder))) {
    if (given[name] !== undefined) continue;
    for (const [path, place] of places) {
      const value = isObject(place) ? place[name] : undefined;
      if (value !== !byDefault && value !== 'deep') continue;
      throw new TypeError(
        `${name} has no effect in ${path}. ` +
          `Write ${holder}: { resolveWith: { ${name}: ${printBrief(value)} } }.`,
      );
    }
  }
}
