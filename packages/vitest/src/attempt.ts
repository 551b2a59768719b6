import type { Lifecycle, Verdict } from '@resolve-with/lifecycle';
import { addToReport, dropRepeats, throwAll } from './error-report';
import type { WorkerMocks } from './worker-mocks';
import type { HookOwner, HookPart } from './hooks';
import {
  afterAttempt,
  afterOnTestFinished,
  type Api,
  hasSkippedItself,
  recordError,
  workerConfig,
} from './private-members';
import { isTimeout } from './runner-facts';
import { errorsOf, runsBesideOthers, type Test } from './tasks';

/**
 * Tracks one run of a test on Vitest, with its hooks and fixtures, and reports its start and end to
 * `Lifecycle`. Each retry and each repeat of the test gets a new `Attempt`.
 */
export class Attempt implements HookOwner {
  /**
   * How many errors the test had before this run. Vitest keeps the errors of all retries in one
   * list.
   */
  private readonly earlierErrors: number;
  private runningHooks = 0;
  private fixturesInTearDown = 0;
  private isBodyOver = false;
  private isOver = false;
  private readonly faults: Error[] = [];

  constructor(
    private readonly test: Test,
    private readonly api: Api,
    private readonly lifecycle: Lifecycle,
    private readonly mocks: WorkerMocks,
  ) {
    mocks.reviewCalls();
    lifecycle.startAttempt(test, test.suite ?? test.file, runsBesideOthers(test));
    // Vitest does not tell us when the test's own function starts. So we treat all of the test's
    // code as that function, except while a hook or a fixture is running.
    lifecycle.startBody(test);
    this.earlierErrors = errorsOf(test).length;
  }

  get hasEnded(): boolean {
    return this.isOver;
  }

  startHook(part: HookPart): () => void {
    // An `aroundEach` hook or a fixture that timed out may reach its teardown only after this run
    // of the test has ended. We ignore that teardown.
    if (this.isOver) return () => undefined;
    if (part !== 'set-up') this.finishBody();
    const finishHook = this.lifecycle.startHook(this.test);
    this.runningHooks++;
    if (part === 'fixture teardown') this.fixturesInTearDown++;
    return () => {
      finishHook();
      if (part === 'fixture teardown') this.fixturesInTearDown--;
      if (--this.runningHooks === 0 && !this.isBodyOver) this.lifecycle.startBody(this.test);
    };
  }

  run(work: () => unknown): unknown {
    return this.isOver ? work() : this.lifecycle.runAs(this.test, work);
  }

  /**
   * Arranges an extra check of the rules, just after the test's `onTestFinished` callbacks. If only
   * the final check in `end` found a failure, it would be too late for Vitest to call the test's
   * `onTestFailed` callbacks.
   */
  verifyEarly(): void {
    afterOnTestFinished(this.test, () => {
      this.finishBody();
      this.mocks.reviewCalls();
      if (!this.hasStopped) throwAll(this.lifecycle.verifyAttempt(this.test));
    });
  }

  /**
   * Called when our `aroundEach` hook, which is the outermost, finishes. Vitest has still to record
   * the errors of the user's `aroundEach` hooks and to tear down the remaining fixtures, so we end
   * the test's rules only after that.
   */
  finishAroundHooks(): void {
    afterAttempt(
      this.test,
      () => this.fixturesInTearDown > 0,
      () => this.end(),
    );
  }

  private end(): void {
    const { lifecycle, test } = this;
    this.finishBody();
    this.mocks.reviewCalls();
    this.isOver = true;
    if (this.errors.some(isTimeout)) lifecycle.noteTimeout(test);
    const faults = lifecycle.endAttempt(test, {
      hasStopped: this.hasStopped,
      fail: (failures) => this.fail(failures),
      reportedErrors: () => (test.fails ? [] : this.errors),
      explain: (entries) =>
        this.fail(addToReport(this.errors.at(-1) ?? {}, entries, workerConfig().root)),
      verdict: () => this.verdict,
    });
    this.fail([...this.faults, ...faults]);
    this.errors.forEach(dropRepeats);
  }

  private fail(errors: readonly Error[]): void {
    errors.forEach(dropRepeats);
    for (const error of errors) recordError(this.api, this.test, error);
  }

  private get errors(): readonly object[] {
    return errorsOf(this.test).slice(this.earlierErrors);
  }

  private get isSkipped(): boolean {
    return hasSkippedItself(this.test);
  }

  private get hasStopped(): boolean {
    return this.errors.length > 0 || this.isSkipped;
  }

  private get verdict(): Verdict {
    if (this.isSkipped) return 'skipped';
    if (this.errors.length > 0) return 'failed';
    return this.test.fails ? 'expected to fail' : 'passed';
  }

  private finishBody(): void {
    if (this.isBodyOver) return;
    this.isBodyOver = true;
    this.mocks.reviewCalls();
    this.faults.push(...this.lifecycle.finishBody(this.test, this.errors.length > 0));
  }
}
