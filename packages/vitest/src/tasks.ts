// Functions that read Vitest's tree of "tasks", which are the `describe` blocks and tests of a
// file.
import type { RunnerTask, RunnerTestCase, RunnerTestSuite } from 'vitest';
import type { Api } from './private-members';

export type Suite = RunnerTestSuite;
export type Test = RunnerTestCase;

/** Returns the `describe` blocks from the outermost down to `suite`, without the file itself. */
export function pathTo(suite: Suite | undefined): Suite[] {
  return !suite || 'filepath' in suite ? [] : [...pathTo(suite.suite), suite];
}

export function tasksIn(suite: Suite): RunnerTask[] {
  return suite.tasks.flatMap((it) => (it.type === 'suite' ? [it, ...tasksIn(it)] : it));
}

export function testsIn(suite: Suite): Test[] {
  return tasksIn(suite).filter((it) => it.type === 'test');
}

/**
 * Whether a test or block may run at the same time as others, because it or a block around it is
 * concurrent.
 */
export function runsBesideOthers(task: RunnerTask): boolean {
  if ('filepath' in task) return false;
  return [task, ...pathTo(task.suite)].some((it) => it.concurrent);
}

/**
 * Whether the test passed. A `test.todo` with only a title counts as passed, since it has no code
 * that could have used a rule. A `test.todo` with a function counts as skipped.
 */
export function hasPassed(test: Test, api: Api): boolean {
  const isOnlyTitle =
    test.mode === 'todo' && (api.TestRunner.getTestFn(test) as unknown) === undefined;
  return isOnlyTitle || test.result?.state === 'pass';
}

export function errorsOf(task: RunnerTask): readonly object[] {
  return task.result?.errors ?? [];
}
