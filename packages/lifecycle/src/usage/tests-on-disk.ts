// A reporter cannot always see whether a run was limited to some files, for example when an editor
// starts the runner through its API. The reporter then searches the disk for a test file that did
// not run.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';

const SOURCE_FILE = /\.[cm]?[jt]sx?$/;
const NAMED_AS_TEST = /\.(?:test|spec)\.\w+$/;
/**
 * Matches paths such as `__tests__/cart.js` and `test/cart.e2e-spec.ts`. Such a file may be a test
 * or a helper, so its content decides.
 */
const MAY_BE_TEST = /test|spec|e2e/i;
const DECLARES_TEST = /^[ \t]*(?:describe|it|test)(?:\.\w+|\(\s*['"`])/m;

/**
 * Returns `undefined` if `read` throws, for example on a folder that we have no permission to read.
 * Skipping such a path is safe, because the runner could not read tests from there either.
 */
function ifReadable<Content>(read: () => Content): Content | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function* sourceFilesIn(folder: string): Generator<string> {
  for (const entry of ifReadable(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* sourceFilesIn(path);
    else if (entry.isFile() && SOURCE_FILE.test(path)) yield path;
  }
}

function isTestFile(file: string, folder: string): boolean {
  if (NAMED_AS_TEST.test(file)) return true;
  if (!MAY_BE_TEST.test(relative(folder, file))) return false;
  return DECLARES_TEST.test(ifReadable(() => readFileSync(file, 'utf8')) ?? '');
}

/** Whether `folder` has a test file that is not among the files that ran. */
export function hasTestLeftOut(folder: string, filesThatRan: readonly string[]): boolean {
  const ran = new Set(filesThatRan.map((file) => resolve(file)));
  for (const file of sourceFilesIn(resolve(folder))) {
    if (!ran.has(file) && isTestFile(file, folder)) return true;
  }
  return false;
}
