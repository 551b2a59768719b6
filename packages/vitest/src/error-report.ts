// How our errors get into Vitest's report. A test's result holds copies of what the test threw.
import { isLibrary, isObject, isOurError, showPlace, withoutColours } from '@resolve-with/core';
import { isOnlyText, withWrappedErrors } from '@resolve-with/lifecycle';

type Reported = Partial<Record<'message' | 'stack' | 'diff', string>>;

/** The terminal prints an error's `diff`, and JSON has its `stack`, so each gets the text once. */
function setOwnText(error: Reported, text: string): void {
  const stack = withoutColours(String(error.stack));
  const [earlier, plain] = [withoutColours(error.diff ?? ''), withoutColours(text)];
  // `expect.poll` gives the error another stack, which lacks the explanation.
  const hasEarlier = earlier !== '' && stack.includes(earlier);
  const next = hasEarlier ? stack.replace(earlier, () => plain) : `${stack}\n\n${plain}`.trimEnd();
  // The code under test may have frozen the error.
  Reflect.set(error, 'stack', next);
  Reflect.set(error, 'diff', text);
}

/** Vitest prints the fields of a wrapped error, and in JUnit of any error. Ours repeat its `diff`. */
export function dropRepeats(thrown: unknown): void {
  for (const error of withWrappedErrors([thrown]).filter(isOurError)) {
    setOwnText(error, (error as Reported).diff ?? '');
    for (const key of ['explanation', 'draft', 'fix']) Reflect.deleteProperty(error, key);
  }
}

/** Vitest reports each error of an `AggregateError` by itself. */
export function throwAll(errors: readonly Error[]): void {
  errors.filter(isOurError).forEach(dropRepeats);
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
  return entry.diff && typeof entry.diff === 'string' ? `${heading}\n\n${entry.diff}` : heading;
}

/** Vitest's copy of a thrown object has no prototype, and its copy of a primitive has no stack. */
function isCopyWithText(error: unknown): error is Reported {
  if (!isObject(error) || (Object.getPrototypeOf(error) !== null && 'stack' in error)) return false;
  return [error.message, error.stack, error.diff].every((it) => typeof (it ?? '') === 'string');
}

/**
 * Adds `entries` to a test's last error. As errors of their own they would defeat
 * `retry.condition`, which reads the last. If that error is the user's own object, or its fields
 * hold data, it stays as it is, and the entries are returned for the caller to throw.
 */
export function addToReport(error: unknown, entries: readonly Error[], rootDir: string): Error[] {
  if (entries.length === 0) return [];
  if (!isOurError(error) && !isCopyWithText(error)) return [...entries];
  const { message, stack, diff } = error as Reported;
  const text = entries.map((it) => textOf(it, rootDir)).join('\n\n');
  const whole = diff ? `${diff}\n\n${text}` : text;
  if (isOurError(error)) setOwnText(error, whole);
  else
    Object.assign(error, {
      stack: `${stack ?? message ?? ''}\n\n${withoutColours(text)}`,
      diff: whole,
    });
  return [];
}
