import { readFlags } from '@resolve-with/core';

const DEFAULTS = {
  failOnUnmatched: false,
  failOnUnused: false,
  failOnUnawaited: false as boolean | 'deep',
  shareConcurrentRules: true,
};

export type Options = Readonly<typeof DEFAULTS>;

/** `holder` is the key of the runner's config that has `resolveWith`, and `settings` is that key's value. */
export function readOptions(settings: Record<string, unknown>, holder: string): Options {
  const key = `${holder}.resolveWith`;
  const example = (name = 'failOnUnmatched'): string =>
    `${holder}: { resolveWith: { ${name}: ${String(!DEFAULTS[name as keyof Options])} } }`;
  const misplaced = Object.keys(DEFAULTS).find((name) => name in settings);
  if (misplaced)
    throw new TypeError(`${misplaced} belongs in ${key}. Write ${example(misplaced)}.`);
  const { resolveWith = {} } = settings;
  return readFlags(resolveWith, DEFAULTS, {
    what: key,
    nameOf: (name) => `${key}.${name}`,
    example,
    thirdValues: { failOnUnawaited: 'deep' },
  });
}
