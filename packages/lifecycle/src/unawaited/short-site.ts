import { type AnyFunction, Site } from '@resolve-with/core';

/** The top of the stack below `entry`. Each frame that is captured costs about a microsecond. */
export function shortSite(entry: AnyFunction, frames: number): Site {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', frames);
  try {
    return new Site(entry);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}
