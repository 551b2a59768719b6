// What we read from, and write to, jest-circus's tests and blocks.
import type { Circus } from '@jest/types';
import { isOurError } from '@resolve-with/core';

export type Test = Circus.TestEntry;
export type Block = Circus.DescribeBlock;
export type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/** An entry of `test.errors` is what was thrown, alone or paired with the test's own stack. */
export function thrownIn(entry: unknown): unknown {
  return Array.isArray(entry) ? entry[0] : entry;
}

/** Where `test.errors` says that a `test.failing` did not fail, or -1. */
function findUnexpectedPass(test: Test): number {
  return test.failing ? test.errors.findIndex((entry) => thrownIn(entry) === test.asyncError) : -1;
}

/** How the text that Jest throws at a timeout begins. */
const TIMEOUT = 'Exceeded timeout of ';

export function isTimeout(error: unknown): boolean {
  return typeof error === 'string' && error.startsWith(TIMEOUT);
}

/** Jest's own reporters take the first frame outside `node_modules` for an error's place. */
function hasPlace(stack: string): boolean {
  return /^\s+at (?!.*(?:node_modules|node:)).*:\d+:\d+\)?$/m.test(stack);
}

/** Gives the test's own place to each error of ours that has none, as one from a timer does. */
export function addPlaces(test: Test): void {
  const frame =
    String((test.asyncError as Error).stack)
      .split('\n')
      .find(hasPlace) ?? '';
  for (const error of test.errors.map(thrownIn)) {
    if (isOurError(error) && !hasPlace(String(error.stack)))
      // The code under test may have frozen the error.
      Reflect.set(error, 'stack', `${String(error.stack)}\n${frame}`);
  }
}

export function hasFailed(test: Test): boolean {
  return test.errors.length > (findUnexpectedPass(test) >= 0 ? 1 : 0);
}

export function addFailures(test: Test, failures: readonly Error[]): void {
  if (!test.failing) {
    test.errors.push(...failures);
    return;
  }
  // Jest has already decided on `test.failing`, without knowing of these failures.
  const unexpectedPass = findUnexpectedPass(test);
  if (unexpectedPass >= 0 && failures.length > 0) test.errors.splice(unexpectedPass, 1);
}

/** What has been thrown so far in the block's tests, and outside any test. */
export function thrownAround(block: Block, state: Circus.State): unknown[] {
  return [state.unhandledErrors, ...testsIn(block).map((test): unknown[] => test.errors)]
    .flat()
    .map(thrownIn);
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
