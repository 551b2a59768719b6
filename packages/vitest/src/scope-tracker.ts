import type { AnyFunction } from '@resolve-with/core';
import type { Lifecycle, Ownership, Scope } from '@resolve-with/lifecycle';
import type { RunnerTestFile } from 'vitest';
import { Attempt } from './attempt';
import { throwAll } from './error-report';
import type { FileMocks } from './file-mocks';
import { type HookOwner, type HookOwners, type Hooks, wrapHooks } from './hooks';
import { knownMock } from './mocker';
import { type Api, noTimeout } from './private-members';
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
  private readonly ownership: Ownership;
  private readonly blocks = new WeakMap<Suite, Scope>();
  private readonly attempts = new WeakMap<Test, Attempt>();
  /** The blocks whose bodies have begun, and whose inner blocks are not all defined. */
  private beingDefined: Suite[] | undefined = [];

  constructor(
    private readonly api: Api,
    private readonly lifecycle: Lifecycle,
    private readonly mocks: FileMocks,
  ) {
    this.ownership = lifecycle.ownership;
  }

  /** No hook tells that a `describe` body starts or ends, so we look whenever a mock is touched. */
  catchUp(): void {
    if (this.beingDefined) this.define(this.api.TestRunner.getCurrentSuite().suite);
  }

  async runFile(run: Run, file: RunnerTestFile): Promise<void> {
    const { ownership } = this;
    this.define(undefined);
    this.beingDefined = undefined;
    ownership.file.advance('finish body');
    const tasks = tasksIn(file);
    ownership.isConcurrent = tasks.some((it) => it.concurrent);
    this.needsContexts ||= ownership.isConcurrent;
    const settings = noTimeout(this.hooksOf(file).aroundAll);
    const suites = tasks.filter((it) => it.type === 'suite');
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

  ofTest(test: Test | undefined): HookOwner {
    const { ownership } = this;
    return (
      (test && this.attempts.get(test)) ?? {
        startHook: () => () => undefined,
        run: (work) => ownership.startFollowing().run(ownership.wholeFile, work),
      }
    );
  }

  ofBlock(suite: Suite): HookOwner {
    const { ownership } = this;
    const scope = this.scopeOf(suite);
    return {
      startHook: () => {
        scope.advance('start hook');
        if (runsBesideOthers(suite)) ownership.concurrentHooks.add(scope);
        else ownership.isInHook = true;
        return () => {
          this.mocks.reviewCalls();
          ownership.concurrentHooks.delete(scope);
          ownership.isInHook = false;
        };
      },
      run: (work) => (this.follows() ? ownership.startFollowing().run(scope, work) : work()),
    };
  }

  asSharedCode(work: () => void): void {
    if (this.ownership.isConcurrent) this.ofTest(undefined).run(work);
    else work();
  }

  hasRules(value: unknown): boolean {
    const known = knownMock(value);
    return known !== undefined && this.lifecycle.hasRules(known.mock);
  }

  private follows(): boolean {
    if (this.needsContexts) this.ownership.startFollowing();
    return this.ownership.isFollowing;
  }

  private hooksOf(suite: Suite): Hooks {
    return this.api.TestRunner.getSuiteHooks(suite);
  }

  private define(suite: Suite | undefined): void {
    const earlier = this.beingDefined ?? [];
    if (earlier.at(-1) === suite) return;
    const path = (this.beingDefined = pathTo(suite));
    this.ownership.current = this.scopeOf(suite);
    for (const it of earlier.toReversed()) if (!path.includes(it)) this.scopeOf(it).setAside();
  }

  private scopeOf(suite: Suite | undefined): Scope {
    if (!suite || 'filepath' in suite) return this.ownership.file;
    let scope = this.blocks.get(suite);
    if (!scope) {
      scope = this.lifecycle.defineBlock(this.scopeOf(suite.suite), suite.name);
      this.blocks.set(suite, scope);
      if (!this.beingDefined) scope.setAside();
    }
    return scope;
  }

  private async runBlock(run: Run, suite: Suite): Promise<void> {
    const { lifecycle, ownership } = this;
    const scope = this.scopeOf(suite);
    const isFollowed = this.follows();
    lifecycle.startBlock(scope);
    if (!runsBesideOthers(suite)) ownership.current = scope;
    await run();
    this.mocks.reviewCalls();
    const failures = lifecycle.verifyBlock(scope, {
      haveAllPassed: testsIn(suite).every(hasPassed),
      thrown: () => [suite, ...tasksIn(suite)].flatMap(errorsOf),
    });
    if (errorsOf(suite).some(isTimeout)) ownership.noteTimeout(scope, undefined, isFollowed);
    throwAll([...failures, ...lifecycle.endBlock(scope)]);
  }

  private async runTest(run: Run, test: Test): Promise<void> {
    this.follows();
    const attempt = new Attempt(test, this.scopeOf(test.suite), this.lifecycle, this.mocks);
    this.attempts.set(test, attempt);
    // A user's `aroundEach` may still make calls after the test's last callback.
    const aroundHooks = [test.file, ...pathTo(test.suite)].flatMap(
      (it) => this.hooksOf(it).aroundEach,
    );
    if (aroundHooks.length === 1) attempt.verifyEarly();
    await attempt.run(run);
    attempt.finish();
  }
}
