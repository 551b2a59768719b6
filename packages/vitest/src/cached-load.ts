// Vitest starts a new worker for each test file, and most of the time that we add to a worker goes
// into compiling our code again. To save that time, this file loads our built code with V8's code
// cache. We do not use Node's own compile cache, because Node 20 lacks it, and because it would
// apply to all of the user's modules as well.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Module } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';

/**
 * A cache file holds a copy of the source code, followed by V8's compiled data. V8 checks only the
 * length of the source before it uses that data, so we compare the copy with `source` to detect an
 * outdated cache.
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

/**
 * Writes the cache under a temporary name and then renames it, so that other workers never read a
 * half-written file.
 */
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
    // Writing can fail, as in a read-only project. That is harmless: without a cache, each worker
    // compiles the code itself.
  }
}

/**
 * Loads one of our built files and, in the same way, the files that it requires by a relative path.
 * Each is put in `require.cache`, so that a later `require` does not load a second copy.
 */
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
  // In Vitest's vm pools, our code must run in the same `vm` context as the test. Only Vitest's own
  // `require` loads it there, so we do not use the cache.
  const isInVmPool = runInThisContext('globalThis') !== globalThis;
  if (isInVmPool || process.env.NODE_DISABLE_COMPILE_CACHE) return module.require(file);
  return load(file, join(root, 'node_modules/.cache/jest-environment-resolve-with'));
}
