// Functions that read and change jest-circus's objects for tests and `describe` blocks.
import type { Circus } from '@jest/types';
import { isOurError } from '@resolve-with/core';

export type Test = Circus.TestEntry;
export type Block = Circus.DescribeBlock;
export type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/**
 * Returns the thrown value in an entry of `test.errors`. Jest stores either the value itself, or a
 * pair of the value and an error whose stack points to the test.
 */
export function thrownIn(entry: unknown): unknown {
  return Array.isArray(entry) ? entry[0] : entry;
}

/**
 * When a `test.failing` does not throw, Jest adds an error to `test.errors` to say so. Returns the
 * index of that error, or -1 if there is none.
 */
function findUnexpectedPass(test: Test): number {
  return test.failing ? test.errors.findIndex((entry) => thrownIn(entry) === test.asyncError) : -1;
}

/** When a test or a hook times out, Jest throws a string that starts with these words. */
const TIMEOUT = 'Exceeded timeout of ';

export function isTimeout(error: unknown): boolean {
  return typeof error === 'string' && error.startsWith(TIMEOUT);
}

/**
 * Whether the stack has a frame in the user's code. Jest's reporters need such a frame to show
 * where an error happened, and they use the first one outside `node_modules`.
 */
function hasPlace(stack: string): boolean {
  return /^\s+at (?!.*(?:node_modules|node:)).*:\d+:\d+\)?$/m.test(stack);
}

/**
 * Appends the line that defines the test to the stack of each error of ours that has no frame in
 * the user's code, as happens when a timer called the mock. Jest can then show the test's source
 * next to the error.
 */
export function addPlaces(test: Test): void {
  const frame =
    String((test.asyncError as Error).stack)
      .split('\n')
      .find(hasPlace) ?? '';
  for (const error of test.errors.map(thrownIn)) {
    if (isOurError(error) && !hasPlace(String(error.stack)))
      // The code under test may have frozen the error, and `Reflect.set` does not throw then.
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
  // A `test.failing` is meant to fail, and our failures, such as an unmet `expectCalls`, satisfy
  // that. If the test's own code did not throw, Jest has already added an error to say that the
  // test should have failed, so we remove that error.
  const unexpectedPass = findUnexpectedPass(test);
  if (unexpectedPass >= 0 && failures.length > 0) test.errors.splice(unexpectedPass, 1);
}

/** Returns the errors thrown so far by the block's tests, and by any code outside a test. */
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

/** Whether the test passed and ran all its code. A `test.failing` passes by throwing part-way. */
export function hasRunToItsEnd(test: Test): boolean {
  return hasPassed(test) && !test.failing;
}

/** Returns the blocks from the root block, which stands for the file, down to `block` itself. */
export function pathTo(block: Block): Block[] {
  return block.parent ? [...pathTo(block.parent), block] : [block];
}

/**
 * Whether Jest may retry this block. With `jest.retryTimes(n, { entireDescribe: true })`, Jest 30.5
 * runs a block's hooks and tests again, but not its `describe` callback.
 */
export function mayRunAgain(block: Block, state: Circus.State): boolean {
  const { describeRetryOptions } = state as { describeRetryOptions?: WeakMap<Block, unknown> };
  return pathTo(block).some((it) => describeRetryOptions?.has(it));
}
