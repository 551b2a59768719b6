import type { Circus } from '@jest/types';
import { hasTooFewCalls } from '@resolve-with/core';
import {
  type Block,
  hasRunToItsEnd,
  isTimeout,
  pathTo,
  mayRunAgain,
  reportOn,
  type Test,
  testsIn,
  withPlaces,
} from './jest/circus';
import { callsSoFar } from './jest/mocker';
import type { DeclarationRegistry } from './ownership/declaration-registry';
import type { Options } from './reporting/options';
import type { Ownership } from './ownership/ownership';
import type { ReportSetting } from './reporting/log-entry';
import { Retries } from './scopes/retries';
import { Scope } from './scopes/scope';
import {
  causesOf,
  type EndingScope,
  failuresOf,
  hasFailed,
  reportFailures,
  safely,
  verifyBlock,
} from './reporting/verification';

/** Opens and ends scopes on jest-circus's events. Jest does not await them all, so this is synchronous. */
export class ScopeTracker {
  private readonly ownership: Ownership;
  private readonly retries: Retries;
  private readonly blocks = new WeakMap<Block, Scope>();
  private readonly tests = new WeakMap<Test, Scope>();

  constructor(
    private readonly registry: DeclarationRegistry,
    private readonly options: Options,
    private readonly setting: ReportSetting,
  ) {
    this.ownership = registry.ownership;
    this.retries = new Retries(registry.copies);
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
        if (!event.test.concurrent) ownership.current = this.open(event.test);
        break;
      case 'hook_start':
        ownership.follow(event.hook);
        ownership.current.step('start hook');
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
        ownership.current.step('start body');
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
        state.unhandledErrors.push(...safely(() => void ownership.file.end()));
        ownership.stop();
        break;
      default:
    }
  }

  private scopeOf(block: Block): Scope {
    return this.blocks.get(block) ?? this.ownership.file;
  }

  private endingOf(scope: Scope): EndingScope {
    return {
      scope,
      visibility: this.registry.isolation.visibilityFor(scope),
      options: this.options,
      setting: this.setting,
      mocks: this.registry.mocks,
    };
  }

  private startDefinition(block: Block): void {
    this.ownership.current = new Scope('describe', this.ownership.current);
    this.ownership.current.step('start body');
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
    ownership.file.step('finish body');
    // A miss by a server that `beforeAll` started fails the running test, while a late miss of a
    // test that has timed out does not. Only an async context tells the two apart.
    const mindsWorkers = this.options.failOnUnmatched && !ownership.jestKnowsStarter;
    if (mindsWorkers || tests.some((test) => test.failing)) ownership.startFollowing();
    for (const test of tests) {
      if (test.concurrent) ownership.followConcurrent(test, () => this.openConcurrent(test));
    }
  }

  private startBlock(block: Block): void {
    const scope = this.scopeOf(block);
    scope.earlierCalls = block.parent ? callsSoFar(this.registry.mocker) : 0;
    scope.resume();
    // A block that follows a hook of its parent is not idle until one of its own tests has run.
    if (this.ownership.current.phase === 'hooks') scope.step('start hook');
    this.ownership.current = scope;
  }

  private open(test: Test): Scope {
    const kind = test.concurrent ? 'concurrent test' : 'test';
    const scope = new Scope(kind, this.scopeOf(test.parent), test.name, test);
    scope.earlierCalls = callsSoFar(this.registry.mocker);
    this.tests.set(test, scope);
    return scope;
  }

  private openConcurrent(test: Test): Scope {
    // On Jest 29.7 and 30.0, a concurrent test starts ahead of the blocks around it.
    for (const block of pathTo(test.parent)) this.scopeOf(block).resume();
    const scope = this.open(test);
    scope.step('start body');
    return scope;
  }

  private finishBody(test: Test, mayHaveTimedOut: boolean): void {
    const scope = this.tests.get(test);
    if (!scope) return;
    scope.step('finish body');
    // A hook may clear the records. To read them all is slow, so it is only for a test that is failing.
    const isFailing =
      test.errors.length > 0 || scope.declarations.some((it) => it.list.rules.some(hasTooFewCalls));
    if (isFailing) scope.callsOfAllMocks = this.registry.mocks.callsAfter(scope.earlierCalls);
    if (mayHaveTimedOut) this.ownership.noteTimeout(scope, test);
    test.errors.push(...safely(() => void scope.declarations.forEach((it) => it.remember())));
  }

  private finishTest(test: Test): void {
    const scope = this.tests.get(test);
    if (!scope) {
      // Jest 29 retries a concurrent test without running it again. That must not turn it green.
      reportFailures(test, this.retries.failuresOf(test));
      return;
    }
    const ending = this.endingOf(scope);
    const failedAlready = hasFailed(test);
    this.retries.restoreSaved(test, scope);
    const failures = failedAlready ? [] : safely(() => failuresOf(ending));
    reportFailures(test, failures);
    test.errors.push(...safely(() => causesOf(test, ending, failedAlready)));
    if (hasRunToItsEnd(test)) this.registry.usage?.notePassed(scope);
    this.retries.saveForRetry(test, scope, failures);
    test.errors.push(...safely(() => void scope.end()));
    this.registry.mocks.loosen();
    if (test.errors.length > 0) withPlaces(test);
    this.tests.delete(test);
    if (test.concurrent) this.ownership.concurrent.delete(scope);
    else this.returnTo(test.parent);
  }

  private finishBlock(block: Block, state: Circus.State): void {
    const scope = this.scopeOf(block);
    const report = (): string => (scope.mockFailures.isEmpty ? '' : reportOn(block, state));
    state.unhandledErrors.push(...safely(() => verifyBlock(block, this.endingOf(scope), report())));
    if (!scope.mockFailures.isEmpty && testsIn(block).every((test) => test.errors.length === 0))
      this.registry.usage?.notePassed(scope);
    const leave = (): void => {
      if (mayRunAgain(block, state)) scope.rewind();
      else if (block.parent) scope.end();
    };
    state.unhandledErrors.push(...safely(() => void leave()));
    if (block.parent) this.returnTo(block.parent);
  }

  private returnTo(block: Block): void {
    this.ownership.current = this.scopeOf(block);
    this.ownership.current.step('finish child');
  }
}
