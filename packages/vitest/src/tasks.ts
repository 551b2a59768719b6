// Reads Vitest's tree of a file's suites and tests.
import type { RunnerTask, RunnerTestCase, RunnerTestSuite } from 'vitest';
import type { Api } from './private-members';

export type Suite = RunnerTestSuite;
export type Test = RunnerTestCase;

/** The `describe` blocks from the outermost down to `suite`. The file is not among them. */
export function pathTo(suite: Suite | undefined): Suite[] {
  return !suite || 'filepath' in suite ? [] : [...pathTo(suite.suite), suite];
}

export function tasksIn(suite: Suite): RunnerTask[] {
  return suite.tasks.flatMap((it) => (it.type === 'suite' ? [it, ...tasksIn(it)] : it));
}

export function testsIn(suite: Suite): Test[] {
  return tasksIn(suite).filter((it) => it.type === 'test');
}

/** A task that is not concurrent still runs beside others if a block around it is. */
export function runsBesideOthers(task: RunnerTask): boolean {
  if ('filepath' in task) return false;
  return [task, ...pathTo(task.suite)].some((it) => it.concurrent);
}

/** A `test.todo` without a body is no test. One with a body is like a skipped test. */
export function hasPassed(test: Test, api: Api): boolean {
  const isOnlyTitle =
    test.mode === 'todo' && (api.TestRunner.getTestFn(test) as unknown) === undefined;
  return isOnlyTitle || test.result?.state === 'pass';
}

export function errorsOf(task: RunnerTask): readonly object[] {
  return task.result?.errors ?? [];
}
