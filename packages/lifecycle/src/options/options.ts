import { readFlags } from '@resolve-with/core';

const DEFAULTS = {
  failOnUnmatched: false,
  failOnUnused: false,
  failOnUnawaited: false as boolean | 'deep',
  shareConcurrentRules: true,
};

export type Options = Readonly<typeof DEFAULTS>;

/**
 * Reads and validates our options from `settings.resolveWith`. `holder` is the name of `settings`
 * in the runner's config, for error messages: `testEnvironmentOptions` on Jest and `provide` on
 * Vitest.
 */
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
