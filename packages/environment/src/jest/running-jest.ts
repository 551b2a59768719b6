// A project can have several versions of Jest's packages installed. This file finds the packages
// that belong to the Jest that is running.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cwd, withoutSpies } from '@resolve-with/core';
import { isOnVitest, wrongEntry } from './wrong-entry';

/**
 * Resolves each package in `chain` from the one before it, and returns the path of the last. With
 * pnpm, a package can be resolved only from a package that depends on it.
 */
function follow(start: string, chain: readonly string[]): string | undefined {
  try {
    return chain.reduce((from, name) => createRequire(from).resolve(name), start);
  } catch {
    return undefined;
  }
}

/** Returns the path of a file of the package `name`, if this process has loaded that package. */
function findLoaded(name: string): string | undefined {
  const pattern = new RegExp(`[/\\\\]${name}[/\\\\]build[/\\\\]\\w+\\.js$`);
  return Object.keys(require.cache).find((file) => pattern.test(file));
}

/**
 * Whether the package is in the `node_modules` of `folder` or of a folder above it. We cannot just
 * try `require.resolve`, because it also searches `NODE_PATH`, where pnpm exposes the packages of
 * the whole workspace.
 */
function isInstalledAbove(folder: string, name: string): boolean {
  if (process.versions.pnp !== undefined || existsSync(join(folder, 'node_modules', name)))
    return true;
  return folder !== dirname(folder) && isInstalledAbove(dirname(folder), name);
}

/**
 * Returns the path of a package that the user's project has installed. It searches from `rootDir`,
 * and then from the folder in which Jest was started.
 */
export function findInProject(name: string, rootDir = cwd()): string | undefined {
  const folder = [rootDir, cwd()].find((it) => isInstalledAbove(it, name));
  return folder && follow(join(folder, 'any.js'), [name]);
}

/** Like `findInProject`, but falls back to any copy that our own package can resolve. */
export function findInstalled(name: string, rootDir?: string): string | undefined {
  return findInProject(name, rootDir) ?? follow(__filename, [name]);
}

let running: string | undefined;

/**
 * Returns the path of a file of the jest-runner package that is running. If none is loaded, as when
 * another tool imports us, it uses the jest-runner of the installed Jest.
 */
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

/**
 * Loads `file`, and returns its default export, or the whole module if it has no default export.
 */
export function loadDefault(file: string): unknown {
  const loaded = createRequire(file)(file) as { default?: unknown };
  return loaded.default ?? loaded;
}

/**
 * Loads one of the running Jest's packages by following dependencies from jest-runner. For example,
 * `loadFromJest('jest-runtime', 'jest-snapshot')` loads jest-runtime's jest-snapshot.
 */
export function loadFromJest(...chain: string[]): unknown {
  return withoutSpies(() => loadDefault(need(follow(findRunner(), chain), String(chain.at(-1)))));
}

/**
 * Returns the path of a package that jest-config depends on, such as babel-jest. We start from the
 * jest-config that this process has loaded. A worker process has loaded none, so there we choose
 * the installed jest-config that depends on the running jest-runner. If no copy does, as can happen
 * when a custom runner brings its own jest-runner, we take the first jest-config that we find.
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
