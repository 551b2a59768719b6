import type { Config } from '@jest/types';
import { isObject } from '@resolve-with/core';
import { refuseMisplacedOptions } from '@resolve-with/lifecycle';

/** Jest warns of an unknown key at the top of a config, but not of one inside these two objects. */
export function refuseMisplacedJestOptions(
  testEnvironmentOptions: Record<string, unknown>,
  { globals }: Config.ProjectConfig,
): void {
  refuseMisplacedOptions('testEnvironmentOptions', {
    testEnvironmentOptions,
    // Any other key of `globals` is a variable of the user's tests.
    'globals.resolveWith': isObject(globals) && globals.resolveWith,
  });
}
