// Adds our errors and explanations to Vitest's report. Note that a test's result usually holds
// Vitest's copies of the thrown errors, and not the original objects.
import { isLibrary, isObject, isOurError, showPlace, withoutColours } from '@resolve-with/core';
import { isOnlyText, withWrappedErrors } from '@resolve-with/lifecycle';

type Reported = Partial<Record<'message' | 'stack' | 'diff', string>>;

/**
 * Puts our explanation into both the `diff` and the `stack` of an error, replacing any earlier
 * explanation. Vitest's terminal output shows the `diff`, while its JSON output has the `stack`.
 */
function setOwnText(error: Reported, text: string): void {
  const stack = withoutColours(String(error.stack));
  const [earlier, plain] = [withoutColours(error.diff ?? ''), withoutColours(text)];
  // The stack may lack the earlier explanation, because `expect.poll` replaces an error's stack.
  const hasEarlier = earlier !== '' && stack.includes(earlier);
  const next = hasEarlier ? stack.replace(earlier, () => plain) : `${stack}\n\n${plain}`.trimEnd();
  // The code under test may have frozen the error, and `Reflect.set` does not throw then.
  Reflect.set(error, 'stack', next);
  Reflect.set(error, 'diff', text);
}

/**
 * Deletes the fields of our errors that repeat the text of their `diff`, so that the text is not
 * printed twice. Vitest prints all the fields of an error when it is another error's `cause`, and
 * its JUnit reporter prints all the fields of every error.
 */
export function dropRepeats(thrown: unknown): void {
  for (const error of withWrappedErrors([thrown]).filter(isOurError)) {
    setOwnText(error, (error as Reported).diff ?? '');
    for (const key of ['explanation', 'draft', 'fix']) Reflect.deleteProperty(error, key);
  }
}

/**
 * Throws the errors, if any, as one `AggregateError`. Vitest then reports each error separately.
 */
export function throwAll(errors: readonly Error[]): void {
  errors.filter(isOurError).forEach(dropRepeats);
  if (errors.length > 0) throw new AggregateError(errors);
}

/**
 * Matches a frame of a stack trace. We add some errors to the report as plain text, such as an
 * error from the user's callback, and use their stack to say where they were thrown.
 */
const FRAME = /^ +at (?:.* \()?(?<file>.*):(?<line>\d+):\d+\)?$/gm;

function textOf(entry: Error & Reported, rootDir: string): string {
  if (isOnlyText(entry)) return entry.message;
  const frames = Array.from(String(entry.stack).matchAll(FRAME), (it) => it.groups ?? {});
  const { file, line } = frames.find((it) => !isLibrary(String(it.file))) ?? {};
  const place = file && showPlace({ file, line: Number(line), column: 0 }, rootDir);
  const heading = `${entry.name}: ${entry.message}${place ? `\nIt was thrown at ${place}.` : ''}`;
  return entry.diff && typeof entry.diff === 'string' ? `${heading}\n\n${entry.diff}` : heading;
}

/**
 * Whether `error` is Vitest's own copy of a thrown value, with only text in the fields that we
 * append to. Vitest's copy of an object has no prototype, and its copy of a primitive has no stack.
 */
function isCopyWithText(error: unknown): error is Reported {
  if (!isObject(error) || (Object.getPrototypeOf(error) !== null && 'stack' in error)) return false;
  return [error.message, error.stack, error.diff].every((it) => typeof (it ?? '') === 'string');
}

/**
 * Appends the text of `entries`, such as the call log, to `error`, which is the test's last error.
 * We avoid adding them as separate errors, because Vitest's `retry.condition` looks only at the
 * last error.
 * We must not change an error that is the user's own object, or whose fields hold something other
 * than text. In that case the entries are returned, and the caller reports them separately.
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
