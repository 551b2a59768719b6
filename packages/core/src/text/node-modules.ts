// Node's own modules are shared with the test, which may put spies on them. Those must neither see
// our calls nor break them.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import url from 'node:url';
import util from 'node:util';

export const { inspect } = util;
export const types: typeof util.types = { ...util.types };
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
export function unobserved<Result>(work: () => Result): Result {
  const spied = ORIGINALS.filter(({ holder, key, original }) => {
    const current = holder[key];
    return current !== original && typeof current === 'function' && '_isMockFunction' in current;
  }).map((member) => ({ ...member, spy: member.holder[member.key] }));
  for (const { holder, key, original } of spied) holder[key] = original;
  try {
    return work();
  } finally {
    for (const { holder, key, spy } of spied) holder[key] = spy;
  }
}
