// What we read from, and write to, jest-circus's tests and blocks.
import type { Circus } from '@jest/types';
import { isObject, ownValue } from '@resolve-with/core';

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
export const TIMEOUT = 'Exceeded timeout of ';

export function isTimeout(error: unknown): boolean {
  return typeof error === 'string' && error.startsWith(TIMEOUT);
}

/** The text that Jest will print for these errors and their causes. */
export function reportOf(entries: readonly unknown[]): string {
  const errors = new Set(entries.map(thrownIn));
  let report = '';
  for (const error of errors) {
    if (!isObject(error)) continue;
    try {
      report += String(error.stack ?? error.message);
      if (errors.size < 1_000) errors.add(error.cause);
    } catch {
      // A test can throw anything. What cannot be read is not in the report.
    }
  }
  return report;
}

/** The messages of these errors, but for ours. Jest throws a timeout as text. */
export function ownMessagesOf(entries: readonly unknown[]): string {
  const messageOf = (error: unknown): unknown =>
    isObject(error) ? !('explanation' in error) && ownValue(error, 'message') : error;
  return entries
    .map((entry) => messageOf(thrownIn(entry)))
    .filter((it) => typeof it === 'string')
    .join('\n');
}

/**
 * An entry for a test's report that is only text. Jest takes all after the first line for a stack
 * unless a frame ends the message, and it does not print a frame that is anonymous.
 */
export function textEntry(text: string): Error {
  return Object.assign(new Error(text), { stack: `${text}\n    at <anonymous>:0:0` });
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
