// What we read from, and write to, jest-circus's tests and blocks.
import type { Circus } from '@jest/types';
import { isObject, peek, types, withoutColours } from '@resolve-with/core';

export type Test = Circus.TestEntry;
export type Block = Circus.DescribeBlock;
export type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/** An entry of `test.errors` is what was thrown, alone or paired with the test's own stack. */
export function thrownIn(entry: unknown): unknown {
  return Array.isArray(entry) ? entry[0] : entry;
}

/** Where `test.errors` says that a `test.failing` did not fail, or -1. */
export function findUnexpectedPass(test: Test): number {
  return test.failing ? test.errors.findIndex((entry) => thrownIn(entry) === test.asyncError) : -1;
}

/** How the text that Jest throws at a timeout begins. */
const TIMEOUT = 'Exceeded timeout of ';

export function isTimeout(error: unknown): boolean {
  return typeof error === 'string' && error.startsWith(TIMEOUT);
}

/** The objects that were thrown, and their causes. */
export function errorsIn(entries: readonly unknown[]): object[] {
  const errors = new Set(entries.map(thrownIn));
  for (const error of errors) {
    if (isObject(error) && errors.size < 1_000) errors.add(peek(error, 'cause'));
  }
  return [...errors].filter(isObject);
}

/** The text that Jest will print for these errors and their causes. */
export function reportOf(entries: readonly unknown[]): string {
  const textOf = (error: Partial<Error>): string => {
    try {
      return String(error.stack ?? error.message);
    } catch {
      // A test can throw anything. What cannot be read is not in the report.
      return '';
    }
  };
  return withoutColours(errorsIn(entries).map(textOf).join('\n'));
}

/** Jest's own reporters take the first frame outside `node_modules` for an error's place. */
function hasPlace(stack: string): boolean {
  return /^\s+at (?!.*(?:node_modules|node:)).*:\d+:\d+\)?$/m.test(stack);
}

/** Gives the test's own place to each error of ours that has none, as one from a timer does. */
export function withPlaces(test: Test): void {
  const frame =
    String((test.asyncError as Error).stack)
      .split('\n')
      .find(hasPlace) ?? '';
  for (const error of test.errors.map(thrownIn)) {
    if (isOurs(error) && !hasPlace(String(error.stack)))
      error.stack = `${String(error.stack)}\n${frame}`;
  }
}

function isOurs(error: unknown): error is Error {
  return isObject(error) && !types.isProxy(error) && 'explanation' in error;
}

/** The text of every error so far that concerns the block. */
export function reportOn(block: Block, state: Circus.State): string {
  return reportOf(
    [state.unhandledErrors, ...testsIn(block).map((test): unknown[] => test.errors)].flat(),
  );
}

export function testsIn(block: Block): Test[] {
  return block.children.flatMap((child) => (child.type === 'test' ? child : testsIn(child)));
}

export function hasPassed(test: Test): boolean {
  return test.status === 'todo' || (test.status === 'done' && test.errors.length === 0);
}

/** A `test.failing` that passes has stopped half way. */
export function hasRunToItsEnd(test: Test): boolean {
  return hasPassed(test) && !test.failing;
}

/** The block and those around it, outermost first. The first stands for the file. */
export function pathTo(block: Block): Block[] {
  return block.parent ? [...pathTo(block.parent), block] : [block];
}

/** Jest 30.5 can retry a whole `describe` or file, without running its body again. */
export function mayRunAgain(block: Block, state: Circus.State): boolean {
  const { describeRetryOptions } = state as { describeRetryOptions?: WeakMap<Block, unknown> };
  return pathTo(block).some((it) => describeRetryOptions?.has(it));
}
