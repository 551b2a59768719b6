import { brandAsOurs, isOurError } from '@resolve-with/core';

/** Wraps text in an `Error`, so that the runner prints the text among the failures of a test. */
export function reportEntry(text: string, frames = ''): Error {
  return brandAsOurs(Object.assign(new Error(text), { stack: text + frames }));
}

export const isOnlyText = (entry: Error): boolean => isOurError(entry) && entry.name === 'Error';
