import { mustBe, reading, readKeys } from '@resolve-with/core';

const DEFAULTS = { failOnUnmatched: false, failOnUnused: false, shareConcurrentRules: true };

export type Options = Readonly<typeof DEFAULTS>;

const NAMES = Object.keys(DEFAULTS);

/** `holder` is the key of the runner's config that has `resolveWith`, and `settings` its value. */
export function readOptions(settings: Record<string, unknown>, holder: string): Options {
  const key = `${holder}.resolveWith`;
  const example = `${holder}: { resolveWith: { failOnUnmatched: true } }`;
  const misplaced = NAMES.find((name) => name in settings);
  if (misplaced) throw new TypeError(`${misplaced} belongs in ${key}. Write ${example}.`);
  return reading(() => {
    const { resolveWith = {} } = settings;
    const given = Object.entries(readKeys(key, resolveWith, { keys: NAMES, example }));
    const set = given.filter(([, value]) => value !== undefined);
    for (const [name, value] of set) {
      if (typeof value !== 'boolean')
        throw mustBe(`${key}.${name}`, 'true or false', value, `Write ${example}.`);
    }
    return { ...DEFAULTS, ...Object.fromEntries(set) };
  });
}
