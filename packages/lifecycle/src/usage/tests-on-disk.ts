// A reporter cannot always see the options that narrowed a run, as when a tool starts the runner
// through its API. It then looks on the disk for a test file that did not run.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';

const SOURCE_FILE = /\.[cm]?[jt]sx?$/;
const NAMED_AS_TEST = /\.(?:test|spec)\.\w+$/;
/** `__tests__/cart.js`, `test/cart.e2e-spec.ts`. Such a file may also be a helper. */
const MAY_BE_TEST = /test|spec|e2e/i;
const DECLARES_TEST = /^[ \t]*(?:describe|it|test)(?:\.\w+|\(\s*['"`])/m;

/** The runner cannot run what is unreadable either, such as the data folder of a database. */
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
