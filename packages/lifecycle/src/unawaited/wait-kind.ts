import { type AnyFunction, isLibrary } from '@resolve-with/core';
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

/**
 * The number of stack frames to capture. `kindOfWait` reads two frames, and above them there may be
 * one frame of Node's own code, which calls the promise hooks.
 */
const FRAMES_NEEDED = 3;

/** The top frames of the code for which V8 has called `hook`. */
function framesBelow(hook: AnyFunction): NodeJS.CallSite[] {
  const { frames } = shortSite(hook, FRAMES_NEEDED);
  return frames.filter((frame) => frame.getFileName() !== 'node:internal/promise_hooks');
}

const isOfLibrary = (frame?: NodeJS.CallSite): boolean => isLibrary(frame?.getFileName() ?? '');

/**
 * Returns whether the code that triggered `hook` belongs to Node or to a package in `node_modules`.
 * The user cannot add an `await` to such code.
 */
export function isCausedByLibrary(hook: AnyFunction): boolean {
  return isOfLibrary(framesBelow(hook)[0]);
}

/**
 * Works out from the stack how code is waiting on a promise, because V8's promise hooks report
 * `await` and `then` alike. Call this only while the promise hook `hook` is running. For an `await`
 * in a library it returns `undefined`, so that we never report a library's suspended function as
 * unawaited.
 */
export function kindOfWait(hook: AnyFunction): WaitKind | undefined {
  const frames = framesBelow(hook);
  const [inner, outer] = frames.map((it) => (it.getFileName() ? undefined : it.getFunctionName()));
  if (inner !== 'then') {
    if (outer === 'Promise') return 'handled';
    return isOfLibrary(frames[0]) ? undefined : 'await';
  }
  if (outer === 'catch' || outer === 'allSettled') return 'handled';
  return outer === 'all' || outer === 'race' || outer === 'any' ? 'group' : 'then';
}
