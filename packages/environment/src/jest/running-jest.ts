// A project can hold several versions of Jest's packages. This file finds those of the running one.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cwd, withoutSpies } from '@resolve-with/core';
import { isOnVitest, wrongEntry } from './wrong-entry';

/** Follows a chain of dependencies, so that it works where `node_modules` is strict. */
function follow(start: string, chain: readonly string[]): string | undefined {
  try {
    return chain.reduce((from, name) => createRequire(from).resolve(name), start);
  } catch {
    return undefined;
  }
}

/** A file of a package that this process has loaded. */
function findLoaded(name: string): string | undefined {
  const pattern = new RegExp(`[/\\\\]${name}[/\\\\]build[/\\\\]\\w+\\.js$`);
  return Object.keys(require.cache).find((file) => pattern.test(file));
}

/** Node also looks in `NODE_PATH`, where pnpm puts the packages of a whole workspace. */
function isInstalledAbove(folder: string, name: string): boolean {
  if (process.versions.pnp !== undefined || existsSync(join(folder, 'node_modules', name)))
    return true;
  return folder !== dirname(folder) && isInstalledAbove(dirname(folder), name);
}

/** The path of a package of the user's project: in `rootDir`, or else where Jest was started. */
export function findInProject(name: string, rootDir = cwd()): string | undefined {
  const folder = [rootDir, cwd()].find((it) => isInstalledAbove(it, name));
  return folder && follow(join(folder, 'any.js'), [name]);
}

/** The path of a package that the user installs: the project's own, or else any that we can see. */
export function findInstalled(name: string, rootDir?: string): string | undefined {
  return findInProject(name, rootDir) ?? follow(__filename, [name]);
}

let running: string | undefined;

/** A file of jest-runner: the one that is running, or outside a run, the one that is installed. */
function findRunner(): string {
  running ??= findLoaded('jest-runner');
  const file =
    running ?? follow(findInstalled('jest') ?? __filename, ['@jest/core', 'jest-runner']);
  if (file !== undefined) return file;
  if (isOnVitest()) throw wrongEntry('environment');
  throw new Error(
    'jest-environment-resolve-with cannot find Jest. Install it: npm install --save-dev jest',
  );
}

export function jestVersion(): string {
  return (createRequire(findRunner())('jest-runner/package.json') as { version: string }).version;
}

export function incompatibleJest(cause: string): Error {
  return new Error(
    `jest-environment-resolve-with cannot work with Jest ${jestVersion()}: ${cause}. ` +
      'Install Jest 29.7 or 30, or a newer jest-environment-resolve-with.',
  );
}

let isSupported = false;

export function checkJestVersion(): void {
  isSupported ||= /^(?:29\.7|30)\./.test(jestVersion());
  if (!isSupported) throw incompatibleJest('it is not supported');
}

function need(file: string | undefined, name: string): string {
  if (file === undefined) throw incompatibleJest(`its ${name} cannot be found`);
  return file;
}

/** A module's default export, or the module itself if it has none. */
export function loadDefault(file: string): unknown {
  const loaded = createRequire(file)(file) as { default?: unknown };
  return loaded.default ?? loaded;
}

/** Loads the last of a chain of dependencies that starts at jest-runner. */
export function loadFromJest(...chain: string[]): unknown {
  return withoutSpies(() => loadDefault(need(follow(findRunner(), chain), String(chain.at(-1)))));
}

/**
 * The path of a dependency of jest-config, which a worker process has not loaded. A custom runner
 * can bring a jest-runner of its own, which belongs to no jest-config.
 */
export function resolveFromJestConfig(name: string, rootDir?: string): string {
  const runner = findRunner();
  const starts = [findInProject('jest', rootDir), findInstalled('jest'), runner].filter(
    (it) => it !== undefined,
  );
  const configs = starts
    .flatMap((start) => [
      follow(start, ['@jest/core', 'jest-config']),
      follow(start, ['jest-config']),
    ])
    .filter((it) => it !== undefined);
  const isOfRunner = (file: string): boolean =>
    follow(file, ['jest-runner']) === follow(runner, ['jest-runner']);
  const config = findLoaded('jest-config') ?? configs.find(isOfRunner) ?? configs[0];
  return need(config && follow(config, [name]), name);
}
