// How our errors get into Vitest's report.
import { isLibrary, showPlace, withoutColours } from '@resolve-with/core';
import { isOnlyText, isOurError } from '@resolve-with/lifecycle';

interface Reported {
  message?: string;
  stack?: string;
  diff?: string;
}

/** JUnit's reporter prints an error's properties, and these would repeat its `diff`. */
export function dropRepeats(error: Reported): void {
  if (!isOurError(error)) return;
  const { stack, diff } = error as Reported;
  for (const key of ['explanation', 'draft', 'fix']) Reflect.deleteProperty(error, key);
  Object.assign(error, { stack, diff });
}

/** Vitest reports each error of an `AggregateError` by itself. */
export function throwAll(errors: readonly Error[]): void {
  errors.forEach(dropRepeats);
  if (errors.length > 0) throw new AggregateError(errors);
}

/** An entry can be what a callback of the user's threw, whose place only its stack tells. */
const FRAME = /^ +at (?:.* \()?(?<file>.*):(?<line>\d+):\d+\)?$/gm;

function textOf(entry: Error & Reported, rootDir: string): string {
  if (isOnlyText(entry)) return entry.message;
  const frames = Array.from(String(entry.stack).matchAll(FRAME), (it) => it.groups ?? {});
  const { file, line } = frames.find((it) => !isLibrary(String(it.file))) ?? {};
  const place = file && showPlace({ file, line: Number(line), column: 0 }, rootDir);
  const heading = `${entry.name}: ${entry.message}${place ? `\nIt was thrown at ${place}.` : ''}`;
  return entry.diff ? `${heading}\n\n${entry.diff}` : heading;
}

/**
 * Adds `entries` to a test's last error. As errors of their own they would defeat
 * `retry.condition`, which reads the last. The terminal prints `diff`, and JSON has `stack`.
 */
export function addToReport(error: Reported, entries: readonly Error[], rootDir: string): void {
  if (entries.length === 0) return;
  const text = entries.map((it) => textOf(it, rootDir)).join('\n\n');
  // An error of ours makes its stack when that is first read.
  Reflect.set(error, 'stack', `${error.stack ?? String(error.message)}\n\n${withoutColours(text)}`);
  Reflect.set(error, 'diff', error.diff ? `${error.diff}\n\n${text}` : text);
}
