// Node's own modules are shared with the test, which may put spies on them. Those must neither see
// our calls nor break them.
import { isMockFunction } from './mock-function';

import importedBuffer from 'node:buffer';
import importedCrypto from 'node:crypto';
import importedFs from 'node:fs';
import importedPath from 'node:path';
import importedUrl from 'node:url';
import importedUtil from 'node:util';
import importedVm from 'node:vm';

/** Inside a test, an import may give what `jest.mock` made. Node before 20.16 has no other way. */
function actual<Module>(name: string, imported: Module): Module {
  const { getBuiltinModule } = process as { getBuiltinModule?: (name: string) => unknown };
  return (getBuiltinModule?.(name) ?? imported) as Module;
}

const util = actual('node:util', importedUtil);
export const fs = actual('node:fs', importedFs);
export const path = actual('node:path', importedPath);
export const url = actual('node:url', importedUrl);

// The functions below are read now, before any spy. The modules above are used only inside `withoutSpies`.
export const { Buffer } = actual('node:buffer', importedBuffer);
export const { createHash, KeyObject } = actual('node:crypto', importedCrypto);
export const { URL, URLSearchParams } = url;
export const { inspect, stripVTControlCharacters: withoutColours } = util;
/** The `Error` of Node's own realm, which inside a test is not this module's. */
export const NodeError = actual('node:vm', importedVm).runInThisContext(
  'Error',
) as ErrorConstructor;
export const { runInNewContext } = actual('node:vm', importedVm);
export const types: typeof importedUtil.types = { ...util.types };
export const cwd: () => string = process.cwd.bind(process);

const ORIGINALS = [Buffer, fs, path, url, util].flatMap((holder) =>
  Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([, { value, writable }]) => writable && typeof value === 'function')
    .map(([key, { value }]) => ({
      holder: holder as Record<string, unknown>,
      key,
      original: value as unknown,
    })),
);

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
