// Finds our errors inside the values that a test threw, so that a report explains each error only
// once.
import { isObject, isOurError, ownValue, peek, types, withoutColours } from '@resolve-with/core';

const MAX_OBJECTS = 1_000;

function reachable(thrown: readonly unknown[], inside: (value: object) => unknown[]): object[] {
  const found = new Set<object>(thrown.filter(isObject));
  for (const value of found) {
    if (types.isProxy(value)) continue;
    for (const inner of inside(value).filter(isObject))
      if (found.size < MAX_OBJECTS) found.add(inner);
  }
  return [...found];
}

/**
 * Returns the thrown errors and their chains of `cause`, which every runner prints in full. The
 * errors inside an `AggregateError` are left out, because only some runners print them.
 */
const withCauses = (thrown: readonly unknown[]): object[] =>
  reachable(thrown, (error) => [peek(error, 'cause')]);

/**
 * Returns the thrown objects and all the errors that they wrap in `cause` or `errors`. We take an
 * object without a prototype to be Vitest's copy of an error. Vitest may print any field of such a
 * copy, so we search all of its fields.
 */
export function withWrappedErrors(thrown: readonly unknown[]): object[] {
  return reachable(thrown, (value) => {
    const isCopyOrList = Array.isArray(value) || Object.getPrototypeOf(value) === null;
    const keys = isCopyOrList ? Object.keys(value) : ['cause', 'errors'];
    return keys.map((key) => peek(value, key));
  });
}

/**
 * Returns the text that the runner will print for these errors. Callers search this text for our
 * messages, because a test may have quoted our error inside an error of its own.
 */
export function printedTextOf(thrown: readonly unknown[]): string {
  const textOf = (error: Partial<Error>): string => {
    try {
      // Vitest also prints an error's `diff`. Our explanation survives there when `expect.poll`
      // replaces the error's stack.
      return [error.message, error.stack, ownValue(error, 'diff')].join('\n');
    } catch {
      // A test can throw any value. If we cannot read the value, we assume that it is not printed.
      return '';
    }
  };
  return withoutColours(withCauses(thrown).map(textOf).join('\n'));
}

/**
 * Removes the explanation from each of our errors that repeats an earlier error in the report. The
 * repeated error keeps its message and its stack frames.
 */
export function dropRepeatedExplanations(reported: readonly unknown[]): void {
  const explained = new Set<string>();
  for (const error of new Set([...withCauses(reported), ...withWrappedErrors(reported)])) {
    if (!isOurError(error)) continue;
    const { name, message, stack, explanation } = error as Error & { explanation?: string };
    if (explained.has(message + String(explanation))) {
      const frames = String(stack).match(/\n +at .*/g) ?? [];
      Reflect.set(error, 'stack', `${name}: ${message}${frames.join('')}`);
      Reflect.set(error, 'diff', '');
    } else if (explanation && printedTextOf([error]).includes(explanation)) {
      explained.add(message + explanation);
    }
  }
}
