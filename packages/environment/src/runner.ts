// The `/jest-circus` entry point.
import { readFileSync } from 'node:fs';
import { types } from 'node:util';
import type { Config } from '@jest/types';
import { isMockFunction, isObject } from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import {
  checkJestVersion,
  loadDefault,
  loadFromJest,
  resolveFromJestConfig,
} from './jest/running-jest';
import { refuseAsSetUpFile, wrongEntry } from './jest/wrong-entry';
import { refuseMisplacedJestOptions } from './misplaced-options';
import { optionsIn, type Upgradable, Upgrade } from './upgrade';

refuseAsSetUpFile('runner', module);

type RunnerArguments = [
  globalConfig: unknown,
  config: Config.ProjectConfig,
  environment: Upgradable,
  runtime: unknown,
  testPath: string,
];

type TestRunner = (...args: unknown[]) => Promise<unknown>;

interface Docblock {
  extract(source: string): string;
  parse(docblock: string): Record<string, unknown>;
}

/**
 * Returns the environment options for a test file. Jest passes the `@jest-environment-options` of a
 * docblock only to the environment, so as a test runner we have to parse the docblock ourselves.
 */
function environmentOptionsOf(
  config: Config.ProjectConfig,
  testPath: string,
): Record<string, unknown> {
  const docblock = loadFromJest('jest-docblock') as Docblock;
  const pragmas = docblock.parse(docblock.extract(readFileSync(testPath, 'utf8')));
  const json = pragmas['jest-environment-options'];
  const ofFile = typeof json === 'string' ? (JSON.parse(json) as object) : {};
  return { ...config.testEnvironmentOptions, ...ofFile };
}

/** Returns the values of the object's own properties, without running any getter. */
function valuesIn(holder: unknown): unknown[] {
  if (!isObject(holder) || types.isProxy(holder) || ArrayBuffer.isView(holder)) return [];
  return Object.values(Object.getOwnPropertyDescriptors(holder)).map((it): unknown => it.value);
}

/**
 * Finds the mocks that are stored in a global variable or in a property of one. `setupFiles` run
 * before our test runner does, so the mocks that they made do not have our methods yet.
 */
function mocksOn(global: object): Mock[] {
  const globals = valuesIn(global);
  return [...globals, ...globals.flatMap(valuesIn)].filter(isMockFunction) as Mock[];
}

let circus: TestRunner | undefined;

/**
 * A `testRunner` for Jest. It adds `resolveWith` to the mocks of whichever environment the test
 * file uses, and then runs the file with jest-circus.
 */
export default function runWithResolveWith(...args: unknown[]): Promise<unknown> {
  // Jest calls a `testRunner` as a function. A call with `new` means that the config lists us under
  // another key by mistake, such as `runner`.
  if ((new.target as unknown) !== undefined) throw wrongEntry('runner');
  // The parameters are declared as `unknown[]` to keep Jest's internal types out of our public
  // types.
  const [, config, environment, , testPath] = args as RunnerArguments;
  checkJestVersion();
  let upgrade = Upgrade.of(environment);
  if (!upgrade) {
    const environmentOptions = environmentOptionsOf(config, testPath);
    const options = optionsIn(environmentOptions);
    refuseMisplacedJestOptions(environmentOptions, config);
    upgrade = new Upgrade(environment, config, options);
    if (config.setupFiles.length > 0) mocksOn(environment.global).forEach(upgrade.addMethods);
  }
  upgrade.listen();
  circus ??= loadDefault(resolveFromJestConfig('jest-circus/runner', config.rootDir)) as TestRunner;
  return circus(...args);
}
