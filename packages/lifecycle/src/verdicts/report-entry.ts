import { brandAsOurs, isOurError } from '@resolve-with/core';

/** An entry of a report that is only text. */
export function reportEntry(text: string, frames = ''): Error {
  return brandAsOurs(Object.assign(new Error(text), { stack: text + frames }));
}

export const isOnlyText = (entry: Error): boolean => isOurError(entry) && entry.name === 'Error';
