// A project can hold several versions of Jest's packages. This file finds those of the running one.
import { createRequire } from 'node:module';
import { join } from 'node:path';

const RUNNER_FILE = /[/\\]jest-runner[/\\]build[/\\]\w+\.js$/;

/** Follows a chain of dependencies, so that it works where `node_modules` is strict. */
function follow(start: string, chain: readonly string[]): string | undefined {
  try {
    return chain.reduce((from, name) => createRequire(from).resolve(name), start);
  } catch {
    return undefined;
  }
}

/** Where the user's own packages can be found from. */
function projectFiles(rootDir?: string): string[] {
  const inFolders = [rootDir, process.cwd()].flatMap((dir) => (dir ? join(dir, 'any.js') : []));
  return [__filename, ...inFolders];
}

/** The path of a package that the user installs, if they have. */
export function findInstalled(name: string): string | undefined {
  return projectFiles()
    .map((start) => follow(start, [name]))
    .find(Boolean);
}

let running: string | undefined;

/** A file of jest-runner: the one that is running, or outside a run, the one that is installed. */
function findRunner(): string {
  running ??= Object.keys(require.cache).find((file) => RUNNER_FILE.test(file));
  const file =
    running ?? follow(findInstalled('jest') ?? __filename, ['@jest/core', 'jest-runner']);
  if (file !== undefined) return file;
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

/** Loads the last of a chain of dependencies that starts at jest-runner. */
export function loadFromJest(...chain: string[]): unknown {
  const file = need(follow(findRunner(), chain), String(chain.at(-1)));
  return createRequire(file)(file);
}

/** The path of a dependency of jest-config, which a worker process has not loaded. */
export function resolveFromJestConfig(name: string, rootDir?: string): string {
  const runner = findRunner();
  const config = [...projectFiles(rootDir), runner]
    .flatMap((start) => [
      follow(start, ['jest', '@jest/core', 'jest-config']),
      follow(start, ['jest-config']),
    ])
    .find((file) => file && follow(file, ['jest-runner']) === follow(runner, ['jest-runner']));
  return need(config && follow(config, [name]), name);
}
