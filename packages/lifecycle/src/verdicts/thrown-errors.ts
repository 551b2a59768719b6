// Finds our errors inside what a test threw, so that a report explains each of them once.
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

/** Every runner prints these errors in full. Only some print the errors of an `AggregateError`. */
const withCauses = (thrown: readonly unknown[]): object[] =>
  reachable(thrown, (error) => [peek(error, 'cause')]);

/** The thrown objects and the errors that they wrap. Vitest may print any field of its copies. */
export function withWrappedErrors(thrown: readonly unknown[]): object[] {
  return reachable(thrown, (value) => {
    const isCopyOrList = Array.isArray(value) || Object.getPrototypeOf(value) === null;
    const keys = isCopyOrList ? Object.keys(value) : ['cause', 'errors'];
    return keys.map((key) => peek(value, key));
  });
}

/** The text that the runner will print for these errors. A test may quote our error in its own. */
export function printedTextOf(thrown: readonly unknown[]): string {
  const textOf = (error: Partial<Error>): string => {
    try {
      // Vitest prints the `diff` of its copy, which outlasts a new stack from `expect.poll`.
      return [error.message, error.stack, ownValue(error, 'diff')].join('\n');
    } catch {
      // A test can throw anything. What cannot be read is not in the report.
      return '';
    }
  };
  return withoutColours(withCauses(thrown).map(textOf).join('\n'));
}

/** Leaves only the message and the frames of each error of ours that repeats an earlier one. */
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
