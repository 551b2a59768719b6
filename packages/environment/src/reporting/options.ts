import { mustBe, reading, readKeys } from '@resolve-with/core';

const DEFAULTS = { failOnUnmatched: false, failOnUnused: false, shareConcurrentRules: true };

/** `testEnvironmentOptions.resolveWith` */
export type Options = Readonly<typeof DEFAULTS>;

const KEY = 'testEnvironmentOptions.resolveWith';
const NAMES = Object.keys(DEFAULTS);

export function readOptions(environmentOptions: Record<string, unknown>): Options {
  const example = 'testEnvironmentOptions: { resolveWith: { failOnUnmatched: true } }';
  const misplaced = NAMES.find((name) => name in environmentOptions);
  if (misplaced) throw new TypeError(`${misplaced} belongs in ${KEY}. Write ${example}.`);
  return reading(() => {
    const { resolveWith = {} } = environmentOptions;
    const given = Object.entries(readKeys(KEY, resolveWith, { keys: NAMES, example }));
    const set = given.filter(([, value]) => value !== undefined);
    for (const [name, value] of set) {
      if (typeof value !== 'boolean')
        throw mustBe(`${KEY}.${name}`, 'true or false', value, `Write ${example}.`);
    }
    return { ...DEFAULTS, ...Object.fromEntries(set) };
  });
}
