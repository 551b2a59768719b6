// Node's own modules are shared with the test, which may put spies on them. Those spies must neither
// see our calls nor break them. Vitest loads this file for each test file, so it loads no more of
// Node than it must.
import type * as NodeBuffer from 'node:buffer';
import type * as NodeCrypto from 'node:crypto';
import type * as NodeFs from 'node:fs';
import type * as NodePath from 'node:path';
import type * as NodeUrl from 'node:url';
import type * as NodeUtil from 'node:util';
import type * as NodeVm from 'node:vm';
import { isMockFunction } from './mock-function';

/** Inside a test, `require` may give what `jest.mock` made. Node before 20.16 has no other way. */
const load: (name: string) => unknown =
  (process as Partial<NodeJS.Process>).getBuiltinModule?.bind(process) ?? require;

const util = load('node:util') as typeof NodeUtil;
const vm = load('node:vm') as typeof NodeVm;
export const fs = load('node:fs') as typeof NodeFs;
export const path = load('node:path') as typeof NodePath;
export const url = load('node:url') as typeof NodeUrl;

// The functions below are read now, before any spy. The modules above are used only inside `withoutSpies`.
export const { Buffer } = load('node:buffer') as typeof NodeBuffer;
export const { URL, URLSearchParams } = url;
export const { inspect, stripVTControlCharacters: withoutColours } = util;
/** The `Error` of Node's own realm, which inside a test is not this module's. */
export const NodeError = vm.runInThisContext('Error') as ErrorConstructor;
export const { runInNewContext } = vm;
export const types: typeof NodeUtil.types = { ...util.types };
export const cwd: () => string = process.cwd.bind(process);

/** It is slow to load, and only the comparison of cryptographic keys needs it. */
const loadCrypto = (): typeof NodeCrypto => load('node:crypto') as typeof NodeCrypto;

/** By now `crypto.createHash` may be a spy. All that it does is to construct this class. */
export function createHash(algorithm: string): NodeCrypto.Hash {
  const { prototype } = Reflect.get(loadCrypto(), 'Hash') as { prototype: object };
  return Reflect.construct(prototype.constructor, [algorithm]) as NodeCrypto.Hash;
}

export const KeyObject: Pick<typeof NodeCrypto.KeyObject, 'from'> = {
  from: (key) => loadCrypto().KeyObject.from(key),
};

/** To look at one of these members makes Node load more modules, and nothing that we call uses them. */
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
 * Runs `work` with the spies taken off. It is for work that reaches these modules through others'
 * code, as reading a stack does through source maps, and `require` through Node's loader.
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
