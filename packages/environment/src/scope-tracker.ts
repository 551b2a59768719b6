import type { Circus } from '@jest/types';
import type { Lifecycle, Verdict } from '@resolve-with/lifecycle';
import {
  addFailures,
  addPlaces,
  type Block,
  hasFailed,
  hasPassed,
  hasRunToItsEnd,
  isTimeout,
  mayRunAgain,
  type Test,
  testsIn,
  thrownAround,
  thrownIn,
} from './jest/circus';

function verdictOf(test: Test): Verdict {
  if (test.errors.length > 0) return 'failed';
  return hasRunToItsEnd(test) ? 'passed' : 'expected to fail';
}

/**
 * Translates jest-circus's events into calls of `Lifecycle`. The handler is synchronous, because
 * Jest does not await the handler for every kind of event.
 */
export class ScopeTracker {
  /** For each running hook, the function to call when that hook ends. */
  private readonly hookEnds: (() => void)[] = [];

  /**
   * `needsContexts` returns true if the options require us to trace each async callback back to the
   * test or hook that started it. We then turn that tracing on before the first test runs.
   */
  constructor(
    private readonly lifecycle: Lifecycle,
    private readonly needsContexts: () => boolean,
  ) {}

  handle(event: Circus.Event, state: Circus.State): void {
    const { lifecycle } = this;
    switch (event.name) {
      case 'start_describe_definition':
        // Jest reports a `describe` inside a test as an error, and creates no block for it.
        if (!state.currentlyRunningTest) lifecycle.startDefinition(state.currentDescribeBlock);
        break;
      case 'finish_describe_definition':
        if (!state.currentlyRunningTest) lifecycle.finishDefinition();
        break;
      case 'run_start':
        this.startRun(testsIn(state.rootDescribeBlock));
        break;
      case 'run_describe_start':
        lifecycle.startBlock(event.describeBlock);
        break;
      case 'test_started':
        if (!event.test.concurrent) lifecycle.startAttempt(event.test, event.test.parent);
        break;
      case 'hook_start':
        lifecycle.follow(event.hook);
        this.hookEnds.push(lifecycle.startHook());
        break;
      case 'hook_success':
      case 'hook_failure':
        this.hookEnds.shift()?.();
        if ('error' in event && isTimeout(event.error)) lifecycle.noteTimeout();
        break;
      case 'test_fn_start':
        if (event.test.concurrent) break;
        lifecycle.follow(event.test);
        lifecycle.startBody(event.test);
        break;
      case 'test_fn_success':
      case 'test_fn_failure':
        // Jest does not report the timeout of a `test.failing`, so we assume that any such test may
        // have timed out.
        this.finishBody(
          event.test,
          event.test.failing || ('error' in event && isTimeout(event.error)),
        );
        break;
      case 'test_done':
        this.endAttempt(event.test);
        break;
      case 'run_describe_finish':
        this.endBlock(event.describeBlock, state);
        break;
      case 'teardown':
        state.unhandledErrors.push(...lifecycle.endFile());
        break;
      default:
    }
  }

  private startRun(tests: readonly Test[]): void {
    const { lifecycle } = this;
    const concurrentTests = tests.filter((test) => test.concurrent);
    lifecycle.startRun(concurrentTests.length > 0);
    if (this.needsContexts() || tests.some((test) => test.failing)) lifecycle.followContexts();
    for (const test of concurrentTests) lifecycle.startAttemptWithBody(test, test.parent);
  }

  private finishBody(test: Test, mayHaveTimedOut: boolean): void {
    test.errors.push(...this.lifecycle.finishBody(test, test.errors.length > 0));
    if (mayHaveTimedOut) this.lifecycle.noteTimeout(test);
  }

  private endAttempt(test: Test): void {
    const faults = this.lifecycle.endAttempt(test, {
      hasStopped: hasFailed(test),
      fail: (failures) => addFailures(test, failures),
      // Our call log is added only if this returns an error. When a `test.failing` does not throw,
      // Jest adds an error to say so. We leave that error out, because a list of mock calls would
      // not explain it.
      reportedErrors: () => (hasFailed(test) ? test.errors.map(thrownIn) : []),
      explain: (entries) => void test.errors.push(...entries),
      verdict: () => verdictOf(test),
    });
    test.errors.push(...faults);
    if (test.errors.length > 0) addPlaces(test);
  }

  private endBlock(block: Block, state: Circus.State): void {
    const result = {
      haveAllPassed: testsIn(block).every(hasPassed),
      thrown: () => thrownAround(block, state),
    };
    state.unhandledErrors.push(
      ...this.lifecycle.endBlock(block, result, mayRunAgain(block, state)),
    );
  }
}
