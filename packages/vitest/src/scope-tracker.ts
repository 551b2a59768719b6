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

/** Tells `Lifecycle` when each block and each test of one Vitest test file begins and ends. */
export class ScopeTracker implements HookOwners {
  /**
   * Whether to track which test or hook started each callback. Tracking slows down every promise,
   * so this stays false until the file has rules, or an option needs it.
   */
  needsContexts = false;
  private hasConcurrentTests = false;
  /**
   * The errors that each block's `aroundAll` hooks have thrown. We collect them ourselves, because
   * Vitest records them only after we have verified the block's rules.
   */
  private readonly thrownByHooks = new WeakMap<Suite, unknown[]>();
  private readonly attempts = new WeakMap<Test, Attempt>();
  /**
   * The `describe` block that is being defined and the blocks around it, outermost first. It
   * becomes `undefined` once the whole file is defined.
   */
  private beingDefined: Suite[] | undefined = [];

  constructor(
    private readonly api: Api,
    private readonly lifecycle: Lifecycle,
    private readonly mocks: WorkerMocks,
  ) {}

  /**
   * Tells `Lifecycle` which `describe` callback is running now. Vitest has no hook for the start or
   * the end of that callback, so this is called whenever a mock is created or changed.
   */
  catchUp(): void {
    if (this.beingDefined) this.define(this.api.TestRunner.getCurrentSuite().suite);
  }

  async runFile(run: Run, file: RunnerTestFile): Promise<void> {
    const tasks = tasksIn(file);
    const suites = tasks.filter((it) => it.type === 'suite');
    // `Lifecycle` does not yet know the blocks whose `describe` callbacks used no mock, so we
    // announce every block here. The final `undefined` closes the last block.
    for (const suite of [...suites, undefined]) this.define(suite);
    this.beingDefined = undefined;
    this.hasConcurrentTests = tasks.some((it) => it.concurrent);
    this.lifecycle.startRun(this.hasConcurrentTests);
    const settings = noTimeoutSettings(this.hooksOf(file).aroundAll);
    for (const suite of [file, ...suites]) wrapHooks(this.hooksOf(suite), suite, this);
    // We add our hooks directly to Vitest's lists. If we called `aroundEach`, Vitest would start
    // the test's automatic fixtures before our hook, and we would not know yet which test they are
    // for.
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
    // We detect the end of a test through Vitest's read of `result.pending` (see `afterAttempt`).
    // If a new Vitest stopped reading it, rules could go unverified and wrong tests could pass.
    if (tests.some((it) => this.attempts.get(it)?.hasEnded === false && !hasSkippedItself(it)))
      throw incompatible('result.pending');
    throwAll(failures);
  }

  private async runTest(run: Run, test: Test): Promise<void> {
    this.followIfNeeded();
    const attempt = new Attempt(test, this.api, this.lifecycle, this.mocks);
    this.attempts.set(test, attempt);
    // We verify the rules early only if ours is the only `aroundEach` hook. A user's `aroundEach`
    // could still make the expected calls after that early check.
    const aroundHooks = [test.file, ...pathTo(test.suite)].flatMap(
      (it) => this.hooksOf(it).aroundEach,
    );
    if (aroundHooks.length === 1) attempt.verifyEarly();
    await attempt.run(run);
    attempt.finishAroundHooks();
  }
}
