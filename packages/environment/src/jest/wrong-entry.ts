// Stops a run whose config names one of our entry points for Jest in the wrong place, or on Vitest.
import { resolve } from 'node:path';
import vm from 'node:vm';
import { OBSERVER } from '@resolve-with/core';

const US = 'jest-environment-resolve-with';

/** For each entry point, the line of config that uses it on Jest, and the line that does its job on Vitest. */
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
  // This is a private member of Vitest. Without it, the slip only goes unnoticed.
  const worker = Reflect.get(globalThis, '__vitest_worker__') as
    { config?: { setupFiles?: string[] } } | undefined;
  const isSelf = (file: string): boolean => resolve(file.replace(/\.mjs$/, '.js')) === filename;
  return worker?.config?.setupFiles?.some(isSelf) ?? false;
}

/**
 * In Jest's sandbox, `require.main` is null until the test file loads, and a set-up file has no
 * parent. A module that an ES module imports looks the same, so then we cannot tell.
 */
function isSetUpFileOfJest(self: NodeJS.Module): boolean {
  const isBeforeTestFile = (require.main as unknown) === null;
  return isBeforeTestFile && Reflect.get(self, 'parent') === null && !('SourceTextModule' in vm);
}

/** As a set-up file, an entry point would load and then do nothing. `self` is its module. */
export function refuseAsSetUpFile(entry: Entry, self: NodeJS.Module): void {
  // Where the mocks have our methods already, to list an environment there as well does no harm.
  const isHarmless = entry !== 'reporter' && OBSERVER in globalThis;
  if (isSetUpFileOfVitest(self) || (isSetUpFileOfJest(self) && !isHarmless))
    throw wrongEntry(entry);
}
