import type { Circus } from '@jest/types';
import type { Lifecycle, Scope } from '@resolve-with/lifecycle';
import {
  addFailures,
  addPlaces,
  type Block,
  hasFailed,
  hasPassed,
  hasRunToItsEnd,
  isTimeout,
  mayRunAgain,
  pathTo,
  type Test,
  testsIn,
  thrownAround,
  thrownIn,
} from './jest/circus';

/** Tells the lifecycle of jest-circus's events. Jest does not await them all, so this is synchronous. */
export class ScopeTracker {
  private readonly ownership: Lifecycle['ownership'];
  private readonly blocks = new WeakMap<Block, Scope>();
  private readonly tests = new WeakMap<Test, Scope>();

  /** `needsContexts` tells whether async contexts must be followed from the first test on. */
  constructor(
    private readonly lifecycle: Lifecycle,
    private readonly needsContexts: () => boolean,
  ) {
    this.ownership = lifecycle.ownership;
  }

  handle(event: Circus.Event, state: Circus.State): void {
    const { ownership } = this;
    switch (event.name) {
      case 'start_describe_definition':
        // A `describe` inside a test is an error of Jest's, and makes no block.
        if (!state.currentlyRunningTest) this.startDefinition(state.currentDescribeBlock);
        break;
      case 'finish_describe_definition':
        if (!state.currentlyRunningTest) this.finishDefinition();
        break;
      case 'run_start':
        this.startRun(testsIn(state.rootDescribeBlock));
        break;
      case 'run_describe_start':
        this.startBlock(event.describeBlock);
        break;
      case 'test_started':
        if (!event.test.concurrent) this.open(event.test);
        break;
      case 'hook_start':
        ownership.follow(event.hook);
        ownership.current.advance('start hook');
        ownership.isInHook = true;
        break;
      case 'hook_success':
      case 'hook_failure':
        ownership.isInHook = false;
        if ('error' in event && isTimeout(event.error))
          ownership.noteTimeout(ownership.current, event.test);
        break;
      case 'test_fn_start':
        if (event.test.concurrent) break;
        ownership.follow(event.test);
        ownership.current.advance('start body');
        break;
      case 'test_fn_success':
      case 'test_fn_failure':
        // Jest tells of no timeout under `test.failing`, so any such test may have had one.
        this.finishBody(
          event.test,
          event.test.failing || ('error' in event && isTimeout(event.error)),
        );
        break;
      case 'test_done':
        this.finishTest(event.test);
        break;
      case 'run_describe_finish':
        this.finishBlock(event.describeBlock, state);
        break;
      case 'teardown':
        state.unhandledErrors.push(...this.lifecycle.endBlock(ownership.file));
        ownership.stop();
        break;
      default:
    }
  }

  private scopeOf(block: Block): Scope {
    return this.blocks.get(block) ?? this.ownership.file;
  }

  private startDefinition(block: Block): void {
    this.ownership.current = this.lifecycle.defineBlock(this.ownership.current, block.name);
    this.blocks.set(block, this.ownership.current);
  }

  private finishDefinition(): void {
    const scope = this.ownership.current;
    if (!scope.parent) return;
    scope.setAside();
    this.ownership.current = scope.parent;
  }

  private startRun(tests: readonly Test[]): void {
    const { ownership } = this;
    ownership.file.advance('finish body');
    if (this.needsContexts() || tests.some((test) => test.failing)) ownership.startFollowing();
    for (const test of tests) {
      if (test.concurrent) ownership.followConcurrent(test, () => this.openConcurrent(test));
    }
  }

  private startBlock(block: Block): void {
    const scope = this.scopeOf(block);
    this.lifecycle.startBlock(scope);
    // A block that follows a hook of its parent is not idle until one of its own tests has run.
    if (this.ownership.current.phase === 'hooks') scope.advance('start hook');
    this.ownership.current = scope;
  }

  private open(test: Test): Scope {
    const scope = this.lifecycle.startTest(this.scopeOf(test.parent), test, test.concurrent);
    this.tests.set(test, scope);
    return scope;
  }

  private openConcurrent(test: Test): Scope {
    // On Jest 29.7 and 30.0, a concurrent test starts ahead of the blocks around it.
    for (const block of pathTo(test.parent)) this.scopeOf(block).resume();
    const scope = this.open(test);
    scope.advance('start body');
    return scope;
  }

  private finishBody(test: Test, mayHaveTimedOut: boolean): void {
    const scope = this.tests.get(test);
    if (!scope) return;
    test.errors.push(...this.lifecycle.finishBody(scope, test.errors.length > 0));
    if (mayHaveTimedOut) this.ownership.noteTimeout(scope, test);
  }

  private finishTest(test: Test): void {
    const { lifecycle } = this;
    const scope = this.tests.get(test);
    if (!scope) {
      // Jest 29 retries a concurrent test without running it again. That must not turn it green.
      addFailures(test, lifecycle.earlierFailuresOf(test));
      return;
    }
    const hasFailedByItself = hasFailed(test);
    const failures = lifecycle.verifyTest(scope, hasFailedByItself);
    addFailures(test, failures);
    // A `test.failing` that passed has an error too, which no mock explains.
    if (hasFailed(test))
      test.errors.push(
        ...lifecycle.explainTest(scope, test.errors.map(thrownIn), hasFailedByItself),
      );
    const verdict = hasRunToItsEnd(test) ? 'passed' : 'neither';
    test.errors.push(
      ...lifecycle.endTest(scope, test.errors.length > 0 ? 'failed' : verdict, failures),
    );
    if (test.errors.length > 0) addPlaces(test);
    this.tests.delete(test);
  }

  private finishBlock(block: Block, state: Circus.State): void {
    const { lifecycle } = this;
    const scope = this.scopeOf(block);
    const result = {
      haveAllPassed: testsIn(block).every(hasPassed),
      thrown: () => thrownAround(block, state),
    };
    state.unhandledErrors.push(...lifecycle.verifyBlock(scope, result));
    const isKept = mayRunAgain(block, state);
    // The file's rules last until its teardown.
    if (block.parent || isKept) state.unhandledErrors.push(...lifecycle.endBlock(scope, isKept));
  }
}
