// Gives our code access to Node's built-in modules. A test shares these modules with us, and may
// put spies on them. Such a spy must neither record our calls nor break them. Vitest loads this
// file again for each test file, so we load as few modules as we can.
import type * as NodeBuffer from 'node:buffer';
import type * as NodeCrypto from 'node:crypto';
import type * as NodeFs from 'node:fs';
import type * as NodePath from 'node:path';
import type * as NodeUrl from 'node:url';
import type * as NodeUtil from 'node:util';
import type * as NodeVm from 'node:vm';
import { isMockFunction } from './mock-function';

/**
 * Loads a built-in module. We prefer `process.getBuiltinModule`, because inside a test `require`
 * may return a mock from `jest.mock`. Node before 20.16 has only `require`.
 */
const load: (name: string) => unknown =
  (process as Partial<NodeJS.Process>).getBuiltinModule?.bind(process) ?? require;

const util = load('node:util') as typeof NodeUtil;
const vm = load('node:vm') as typeof NodeVm;
export const fs = load('node:fs') as typeof NodeFs;
export const path = load('node:path') as typeof NodePath;
export const url = load('node:url') as typeof NodeUrl;

// The exports below are saved when this file loads, before a test can spy on them. `fs`, `path` and
// `url` above are whole modules, which a test can still spy on, so use them only inside
// `withoutSpies`.
export const { Buffer } = load('node:buffer') as typeof NodeBuffer;
export const { URL, URLSearchParams } = url;
export const { inspect, stripVTControlCharacters: withoutColours } = util;
/**
 * The `Error` class of Node's main realm. Inside a Jest test, the global `Error` is another class.
 */
export const NodeError = vm.runInThisContext('Error') as ErrorConstructor;
export const { runInNewContext } = vm;
export const types: typeof NodeUtil.types = { ...util.types };
export const cwd: () => string = process.cwd.bind(process);

/**
 * Loads `node:crypto` on demand. It is slow to load, and we need it only to compare cryptographic
 * keys.
 */
const loadCrypto = (): typeof NodeCrypto => load('node:crypto') as typeof NodeCrypto;

/**
 * Does the same as `crypto.createHash`, by constructing the `Hash` class directly. We load
 * `node:crypto` late, so the test may already have put a spy on the real `createHash`.
 */
export function createHash(algorithm: string): NodeCrypto.Hash {
  const { prototype } = Reflect.get(loadCrypto(), 'Hash') as { prototype: object };
  return Reflect.construct(prototype.constructor, [algorithm]) as NodeCrypto.Hash;
}

export const KeyObject: Pick<typeof NodeCrypto.KeyObject, 'from'> = {
  from: (key) => loadCrypto().KeyObject.from(key),
};

/**
 * The members of Node's modules that `withoutSpies` skips. Merely reading one of these members
 * makes Node load more modules, which is slow. A spy on them does no harm, because nothing that we
 * call uses them.
 */
const LOADED_ON_DEMAND = new Set(['Dir', 'diff', 'parseArgs', 'setTraceSigInt']);

const ORIGINALS: { holder: Record<string, unknown>; key: string; original: unknown }[] = [];
for (const holder of [Buffer, fs, path, url, util] as object[] as Record<string, unknown>[]) {
  for (const key of Object.getOwnPropertyNames(holder)) {
    const member = LOADED_ON_DEMAND.has(key) ? {} : Object.getOwnPropertyDescriptor(holder, key);
    if (member?.writable && typeof member.value === 'function')
      ORIGINALS.push({ holder, key, original: member.value });
  }
}

/**
 * Runs `work` with the test's spies removed from Node's modules, and then puts the spies back. This
 * also covers code that is not ours: formatting a stack reads source maps through `fs`, for
 * example, and `require` goes through Node's loader.
 */
export function withoutSpies<Result>(work: () => Result): Result {
  const spied = ORIGINALS.filter(({ holder, key, original }) => {
    const current = holder[key];
    return current !== original && isMockFunction(current);
  }).map((member) => ({ ...member, spy: member.holder[member.key] }));
  for (const { holder, key, original } of spied) holder[key] = original;
  try {
    return work();
  } finally {
    for (const { holder, key, spy } of spied) holder[key] = spy;
  }
}
