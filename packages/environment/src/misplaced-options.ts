import type { Config } from '@jest/types';
import { isObject } from '@resolve-with/core';
import { refuseMisplacedOptions } from '@resolve-with/lifecycle';

/**
 * Throws if one of our options is in the wrong place inside `testEnvironmentOptions` or `globals`.
 * Jest warns of unknown keys at the top level of a config, but not inside those two objects.
 */
export function refuseMisplacedJestOptions(
  testEnvironmentOptions: Record<string, unknown>,
  { globals }: Config.ProjectConfig,
): void {
  refuseMisplacedOptions('testEnvironmentOptions', {
    testEnvironmentOptions,
    // We check only `globals.resolveWith`, since other keys of `globals` are the user's variables.
    'globals.resolveWith': isObject(globals) && globals.resolveWith,
  });
}
