import { type AnyFunction, Site } from '@resolve-with/core';

/**
 * Captures at most `frames` frames of the stack, starting at the caller of `entry`. The limit saves
 * time, since each frame takes about a microsecond to capture.
 */
export function shortSite(entry: AnyFunction, frames: number): Site {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', frames);
  try {
    return new Site(entry);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}
