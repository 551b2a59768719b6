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

/** Jest gives a docblock's `@jest-environment-options` to the environment alone. */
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

/** Own data properties, so that no getter runs. */
function valuesIn(holder: unknown): unknown[] {
  if (!isObject(holder) || types.isProxy(holder) || ArrayBuffer.isView(holder)) return [];
  return Object.values(Object.getOwnPropertyDescriptors(holder)).map((it): unknown => it.value);
}

/** `setupFiles` run before the runner. These are the mocks they left on globals or their properties. */
function mocksOn(global: object): Mock[] {
  const globals = valuesIn(global);
  return [...globals, ...globals.flatMap(valuesIn)].filter(isMockFunction) as Mock[];
}

let circus: TestRunner | undefined;

/** jest-circus, after giving `resolveWith` to whichever environment the file runs in. */
export default function runWithResolveWith(...args: unknown[]): Promise<unknown> {
  // Jest constructs what the config names as its `runner`, and calls its `testRunner`.
  if ((new.target as unknown) !== undefined) throw wrongEntry('runner');
  // Only Jest calls this, and the public type stays free of its internal ones.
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
