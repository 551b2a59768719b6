import { mustBe, reading, readKeys } from '@resolve-with/core';

/** `testEnvironmentOptions.resolveWith` */
export interface Options {
  readonly failOnUnmatched: boolean;
  readonly failOnUnused: boolean;
}

const KEY = 'testEnvironmentOptions.resolveWith';
const NAMES = ['failOnUnmatched', 'failOnUnused'] as const;

export function readOptions(environmentOptions: Record<string, unknown>): Options {
  const example = 'testEnvironmentOptions: { resolveWith: { failOnUnmatched: true } }';
  const misplaced = NAMES.find((name) => name in environmentOptions);
  if (misplaced) throw new TypeError(`${misplaced} belongs in ${KEY}. Write ${example}.`);
  return reading(() => {
    const { resolveWith = {} } = environmentOptions;
    const given = readKeys(KEY, resolveWith, { keys: NAMES, example });
    const read = (name: keyof Options): boolean => {
      const { [name]: value = false } = given;
      if (typeof value !== 'boolean')
        throw mustBe(`${KEY}.${name}`, 'true or false', value, `Write ${example}.`);
      return value;
    };
    return { failOnUnmatched: read('failOnUnmatched'), failOnUnused: read('failOnUnused') };
  });
}
