import { readFlags } from '@resolve-with/core';

const DEFAULTS = { failOnUnmatched: false, failOnUnused: false, shareConcurrentRules: true };

export type Options = Readonly<typeof DEFAULTS>;

/** `holder` is the key of the runner's config that has `resolveWith`, and `settings` its value. */
export function readOptions(settings: Record<string, unknown>, holder: string): Options {
  const key = `${holder}.resolveWith`;
  const example = `${holder}: { resolveWith: { failOnUnmatched: true } }`;
  const misplaced = Object.keys(DEFAULTS).find((name) => name in settings);
  if (misplaced) throw new TypeError(`${misplaced} belongs in ${key}. Write ${example}.`);
  const { resolveWith = {} } = settings;
  return readFlags(resolveWith, DEFAULTS, {
    what: key,
    nameOf: (name) => `${key}.${name}`,
    example,
  });
}
