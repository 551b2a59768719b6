// Stops the run with a helpful error if one of our entry points for Jest is listed under the wrong
// key of Jest's config, or is used with Vitest.
import { resolve } from 'node:path';
import vm from 'node:vm';
import { OBSERVER } from '@resolve-with/core';

const US = 'jest-environment-resolve-with';

/** The config lines that the error suggests for each entry point, on Jest and on Vitest. */
const LINES = {
  environment: { jest: `testEnvironment: '${US}'`, vitest: `setupFiles: ['${US}/vitest']` },
  jsdom: {
    jest: `testEnvironment: '${US}/jsdom'`,
    vitest: `environment: 'jsdom', setupFiles: ['${US}/vitest']`,
  },
  runner: { jest: `testRunner: '${US}/jest-circus'`, vitest: `setupFiles: ['${US}/vitest']` },
  reporter: {
    jest: `reporters: ['default', '${US}/reporter']`,
    vitest: `reporters: ['default', '${US}/vitest-reporter']`,
  },
};

type Entry = keyof typeof LINES;

/** Vitest sets this variable in its main process and in its workers. */
export function isOnVitest(): boolean {
  return process.env.VITEST === 'true';
}

export function wrongEntry(entry: Entry): Error {
  return new Error(
    isOnVitest()
      ? `This entry point of ${US} is not for Vitest. Remove it, and write test: { ${LINES[entry].vitest} }.`
      : `This entry point of ${US} is in the wrong place of the config. Remove it there, and write ${LINES[entry].jest}.`,
  );
}

function isSetUpFileOfVitest({ filename }: NodeJS.Module): boolean {
  // `__vitest_worker__` is private to Vitest. If Vitest removes it, this function returns false,
  // and the only loss is the error about an entry point that is wrongly listed in `setupFiles`.
  const worker = Reflect.get(globalThis, '__vitest_worker__') as
    { config?: { setupFiles?: string[] } } | undefined;
  const isSelf = (file: string): boolean => resolve(file.replace(/\.mjs$/, '.js')) === filename;
  return worker?.config?.setupFiles?.some(isSelf) ?? false;
}

/**
 * Whether Jest is loading the module `self` as a set-up file. While a set-up file loads,
 * `require.main` and the module's `parent` are both null. They can also both be null when an ES
 * module imports `self`, so we return false whenever Jest's support for ES modules is on.
 */
function isSetUpFileOfJest(self: NodeJS.Module): boolean {
  const isBeforeTestFile = (require.main as unknown) === null;
  return isBeforeTestFile && Reflect.get(self, 'parent') === null && !('SourceTextModule' in vm);
}

/**
 * Throws if the config lists an entry point as a set-up file, where it would load and then do
 * nothing. `self` is the entry point's `module` object.
 */
export function refuseAsSetUpFile(entry: Entry, self: NodeJS.Module): void {
  // If our environment or runner is already active, it does no harm that the config also lists one
  // of them as a set-up file.
  const isHarmless = entry !== 'reporter' && OBSERVER in globalThis;
  if (isSetUpFileOfVitest(self) || (isSetUpFileOfJest(self) && !isHarmless))
    throw wrongEntry(entry);
}
