// Detects options of ours that the user has put in the wrong part of the runner's config, where
// they would be silently ignored.
import { isObject, printBrief, safeName } from '@resolve-with/core';
import { readOptions } from './options';

/**
 * Matches config keys that look as if they were meant for this package, such as `resolveWith`,
 * `resolve-with`, `jest-environment-resolve-with` and `resolveWithOptions`.
 */
const NAMED_AFTER_US = /resolve?s?.?with/i;

/**
 * Returns the places to search, as pairs of a path in the config and a value. They are `settings`
 * itself, and each of its properties whose key looks like the name of this package.
 */
function placesIn(path: string, settings: unknown): [string, unknown][] {
  if (!isObject(settings)) return [];
  const keys = Object.keys(settings).filter((key) => NAMED_AFTER_US.test(key));
  return [
    [path, settings],
    ...keys.map((key): [string, unknown] => [`${path}.${safeName(key)}`, settings[key]]),
  ];
}

/**
 * Throws if one of our options is set in the wrong place. `parts` holds the pieces of the config to
 * search, and the right place is `parts[holder].resolveWith`.
 * Another tool may have an option of the same name. So we throw only if the value that we find is
 * one that would change our behaviour, such as `failOnUnused: true`, and the option is not also set
 * in the right place.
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
