// Vitest starts a new worker for each test file, and most of our cost there is that V8 compiles our
// code again. This file loads the build with V8's code cache. Node's own cache cannot serve, since
// Node 20 lacks it, and since it would apply to all of the user's modules as well.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Module } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';

/**
 * A cache file holds the source, and then V8's data. V8 would accept its data for any source of the
 * same length, so we compare the source ourselves.
 */
function readCache(cacheFile: string, source: Buffer): Buffer | undefined {
  try {
    const content = readFileSync(cacheFile);
    const isForSource = content.subarray(0, source.length).equals(source);
    return isForSource ? content.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Other workers may be reading the cache, so a file gets its name only once it is complete. */
function writeCache(cacheFile: string, source: Buffer, script: Script): void {
  const draft = `${cacheFile}.${process.pid}-${process.hrtime.bigint()}`;
  try {
    mkdirSync(dirname(cacheFile), { recursive: true });
    try {
      writeFileSync(draft, Buffer.concat([source, script.createCachedData()]), { flag: 'wx' });
      renameSync(draft, cacheFile);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // In a read-only project each worker compiles the code, which is only slower.
  }
}

/** Loads a file of the build and the files that it requires. `require` then finds the same copies. */
function load(file: string, cacheFolder: string): unknown {
  const known = require.cache[file];
  if (known) return known.exports;
  const source = readFileSync(file);
  const cacheFile = join(cacheFolder, `${process.version}-${process.arch}-${basename(file)}.bin`);
  const cachedData = readCache(cacheFile, source);
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename: file, cachedData });
  const loaded = Object.assign(new Module(file), { filename: file });
  const requireFromFile = (id: string): unknown =>
    id.startsWith('.') ? load(join(dirname(file), id), cacheFolder) : module.require(id);
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body(loaded.exports, requireFromFile, loaded, file, dirname(file));
  loaded.loaded = true;
  require.cache[file] = loaded;
  if (!cachedData || script.cachedDataRejected) writeCache(cacheFile, source, script);
  return loaded.exports;
}

/** The exports of `install.ts`. `root` is the folder of the user's project. */
export function loadInstall(root: string): unknown {
  const file = join(__dirname, 'install.js');
  // In Vitest's vm pools our code must run in the test's context, which only Vitest's `require` does.
  const isInVmPool = runInThisContext('globalThis') !== globalThis;
  if (isInVmPool || process.env.NODE_DISABLE_COMPILE_CACHE) return module.require(file);
  return load(file, join(root, 'node_modules/.cache/jest-environment-resolve-with'));
}
