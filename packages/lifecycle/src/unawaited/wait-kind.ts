import type { AnyFunction } from '@resolve-with/core';
import { shortSite } from './short-site';

/**
 * How code waits on a promise.
 * - `await`: an async function is suspended until the promise settles.
 * - `group`: `Promise.all`, `race` or `any` passes the result on to a promise of its own.
 * - `then`: a callback gets the result, and the promise that `then` returns depends on it.
 * - `handled`: the code has taken care of the result, as with `catch`, `Promise.allSettled`, or an
 *   async function that is given to `new Promise`.
 */
export type WaitKind = 'await' | 'group' | 'then' | 'handled';

/** Node's dispatcher of hooks may be one frame, and two more tell the kind. */
const FRAMES_NEEDED = 3;

/** V8's hooks do not tell `await` from `then`, but the stack does. `hook` must be running. */
export function kindOfWait(hook: AnyFunction): WaitKind {
  const { frames } = shortSite(hook, FRAMES_NEEDED);
  const [inner, outer] = frames
    .filter((frame) => frame.getFileName() !== 'node:internal/promise_hooks')
    .map((frame) => (frame.getFileName() ? undefined : frame.getFunctionName()));
  if (inner !== 'then') return outer === 'Promise' ? 'handled' : 'await';
  if (outer === 'catch' || outer === 'allSettled') return 'handled';
  return outer === 'all' || outer === 'race' || outer === 'any' ? 'group' : 'then';
}
