import type { AnyFunction } from '@resolve-with/core';
import type { Lifecycle } from '@resolve-with/lifecycle';
import type { RunnerTestFile } from 'vitest';
import { Attempt } from './attempt';
import { dropRepeats, throwAll } from './error-report';
import type { WorkerMocks } from './worker-mocks';
import { type HookOwner, type HookOwners, type Hooks, wrapHooks } from './hooks';
import { knownMock } from './mocker';
import { type Api, hasSkippedItself, incompatible, noTimeoutSettings } from './private-members';
import { isTimeout } from './runner-facts';
import {
  errorsOf,
  hasPassed,
  pathTo,
  runsBesideOthers,
  type Suite,
  tasksIn,
  type Test,
  testsIn,
} from './tasks';

type Run = () => Promise<void>;

/** Tells the lifecycle when each block and test of one file begins and ends. */
export class ScopeTracker implements HookOwners {
  /** Async contexts slow every promise, so they are followed only once a file may need them. */
  needsContexts = false;
  private hasConcurrentTests = false;
  /** What each block's `aroundAll` hooks have thrown. Vitest records that only after the block's end. */
  private readonly thrownByHooks = new WeakMap<Suite, unknown[]>();
  private readonly attempts = new WeakMap<Test, Attempt>();
  /** The blocks whose bodies have begun, and whose inner blocks are not all defined. */
  private beingDefined: Suite[] | undefined = [];

  constructor(
    private readonly api: Api,
    private readonly lifecycle: Lifecycle,
    private readonly mocks: WorkerMocks,
  ) {}

  /** No hook tells that a `describe` body starts or ends, so we look whenever a mock is touched. */
  catchUp(): void {
    if (this.beingDefined) this.define(this.api.TestRunner.getCurrentSuite().suite);
  }

  async runFile(run: Run, file: RunnerTestFile): Promise<void> {
    const tasks = tasksIn(file);
    const suites = tasks.filter((it) => it.type === 'suite');
    // The lifecycle has not heard of the blocks whose bodies touched no mock.
    for (const suite of [...suites, undefined]) this.define(suite);
    this.beingDefined = undefined;
    this.hasConcurrentTests = tasks.some((it) => it.concurrent);
    this.lifecycle.startRun(this.hasConcurrentTests);
    const settings = noTimeoutSettings(this.hooksOf(file).aroundAll);
    for (const suite of [file, ...suites]) wrapHooks(this.hooksOf(suite), suite, this);
    // Given to `aroundEach`, our hook would start the test's automatic fixtures before it.
    const prepend = (hooks: AnyFunction[], hook: AnyFunction): void =>
      void hooks.unshift(Object.assign(hook, settings));
    for (const suite of suites)
      prepend(this.hooksOf(suite).aroundAll, (inner: Run) => this.runBlock(inner, suite));
    prepend(this.hooksOf(file).aroundEach, (inner: Run, { task }: { task: Test }) =>
      this.runTest(inner, task),
    );
    await this.runBlock(run, file);
  }

  ofTest(test: Test): HookOwner {
    return this.attempts.get(test) ?? this.ofSharedFixture('file');
  }

  ofSharedFixture(scope: 'file' | 'worker'): HookOwner {
    return {
      startHook: () => () => undefined,
      run: (work) => this.lifecycle.runAsFixtureOf(scope, work),
    };
  }

  ofBlock(suite: Suite): HookOwner {
    return {
      startHook: () => {
        this.mocks.reviewCalls();
        const finishHook = this.lifecycle.startHook(suite);
        return () => {
          this.mocks.reviewCalls();
          finishHook();
        };
      },
      run: (work) => {
        this.followIfNeeded();
        return this.lifecycle.runAs(suite, work);
      },
      noteThrown: (error) => this.thrownByHooks.get(suite)?.push(error),
    };
  }

  asSharedCode(work: () => void): void {
    if (this.hasConcurrentTests) this.lifecycle.runAsFixtureOf('file', work);
    else work();
  }

  hasRules(value: unknown): boolean {
    const known = knownMock(value);
    return known !== undefined && this.lifecycle.hasRules(known.mock);
  }

  private followIfNeeded(): void {
    if (this.needsContexts) this.lifecycle.followContexts();
  }

  private hooksOf(suite: Suite): Hooks {
    return this.api.TestRunner.getSuiteHooks(suite);
  }

  private define(suite: Suite | undefined): void {
    const earlier = this.beingDefined ?? [];
    if (earlier.at(-1) === suite) return;
    const path = (this.beingDefined = pathTo(suite));
    for (const it of earlier) if (!path.includes(it)) this.lifecycle.finishDefinition();
    for (const it of path) if (!earlier.includes(it)) this.lifecycle.startDefinition(it);
  }

  private async runBlock(run: Run, suite: Suite): Promise<void> {
    const { lifecycle } = this;
    const thrownByHooks: unknown[] = [];
    this.thrownByHooks.set(suite, thrownByHooks);
    this.followIfNeeded();
    this.mocks.reviewCalls();
    lifecycle.startBlock(suite, runsBesideOthers(suite));
    await run();
    this.mocks.reviewCalls();
    if (errorsOf(suite).some(isTimeout)) lifecycle.noteTimeout(suite);
    const tests = testsIn(suite);
    const failures = lifecycle.endBlock(suite, {
      haveAllPassed: tests.every((it) => hasPassed(it, this.api)),
      thrown: () => [...thrownByHooks, ...[suite, ...tasksIn(suite)].flatMap(errorsOf)],
    });
    errorsOf(suite).forEach(dropRepeats);
    // Without this check, a Vitest that no longer tells an attempt's end would pass wrong tests.
    if (tests.some((it) => this.attempts.get(it)?.hasEnded === false && !hasSkippedItself(it)))
      throw incompatible('result.pending');
    throwAll(failures);
  }

  private async runTest(run: Run, test: Test): Promise<void> {
    this.followIfNeeded();
    const attempt = new Attempt(test, this.api, this.lifecycle, this.mocks);
    this.attempts.set(test, attempt);
    // A user's `aroundEach` may still make calls after the test's last callback.
    const aroundHooks = [test.file, ...pathTo(test.suite)].flatMap(
      (it) => this.hooksOf(it).aroundEach,
    );
    if (aroundHooks.length === 1) attempt.verifyEarly();
    await attempt.run(run);
    attempt.finishAroundHooks();
  }
}
