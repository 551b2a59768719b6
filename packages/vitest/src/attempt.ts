import type { Lifecycle, Scope } from '@resolve-with/lifecycle';
import { addToReport, dropRepeats, throwAll } from './error-report';
import type { FileMocks } from './file-mocks';
import type { HookOwner } from './hooks';
import { afterOnTestFinished } from './private-members';
import { isTimeout } from './runner-facts';
import { errorsOf, runsBesideOthers, type Test } from './tasks';

/** One run of a test, with its hooks and fixtures. Each retry and each repeat is another. */
export class Attempt implements HookOwner {
  private readonly scope: Scope;
  /** Vitest keeps the errors of earlier attempts in the same list. */
  private readonly earlierErrors: number;
  private readonly isFollowed: boolean;
  private readonly runningHooks = new Set<object>();
  private tearDownsToCome = 0;
  private waitsForTearDowns = false;
  private hasFailedTearDown = false;
  private isBodyOver = false;
  /** What our checks found, once they have run. */
  private failures: Error[] | undefined;
  private readonly faults: Error[] = [];

  constructor(
    private readonly test: Test,
    parent: Scope,
    private readonly lifecycle: Lifecycle,
    private readonly mocks: FileMocks,
  ) {
    const isConcurrent = runsBesideOthers(test);
    this.scope = lifecycle.startTest(parent, test, isConcurrent);
    if (isConcurrent) lifecycle.ownership.concurrent.add(this.scope);
    this.scope.advance('start body');
    this.earlierErrors = errorsOf(test).length;
    this.isFollowed = lifecycle.ownership.isFollowing;
  }

  startHook(isTearDown: boolean): () => void {
    if (isTearDown) this.finishBody();
    const hook = {};
    this.runningHooks.add(hook);
    this.scope.advance('start hook');
    return () => {
      this.runningHooks.delete(hook);
      if (this.runningHooks.size === 0 && !this.isBodyOver) this.scope.advance('start body');
    };
  }

  run(work: () => unknown): unknown {
    if (!this.isFollowed) return work();
    return this.lifecycle.ownership.startFollowing().run(this.scope, work);
  }

  /** Checks the rules before `onTestFailed`, and not only in `finish`. */
  verifyEarly(): void {
    afterOnTestFinished(this.test, () => throwAll(this.verify()));
  }

  expectTearDown(): (hasFailed: boolean) => void {
    this.tearDownsToCome++;
    return (hasFailed) => {
      // After a teardown that fails, Vitest may leave out the others.
      this.hasFailedTearDown ||= hasFailed;
      this.tearDownsToCome--;
      if (this.waitsForTearDowns) this.finish();
    };
  }

  /** The fixtures that a user's `aroundEach` needs are torn down after all hooks, and the last ends the attempt. */
  finish(): void {
    this.waitsForTearDowns = this.tearDownsToCome > 0 && !this.hasStopped;
    if (!this.waitsForTearDowns) this.end();
  }

  /** Throws the failures that Vitest has not heard of. */
  private end(): void {
    const { lifecycle, scope, test } = this;
    const unreported = this.failures ? [] : this.verify();
    const failures = this.failures ?? [];
    const errors = [...this.errors, ...unreported];
    const last = errors.at(-1);
    if (last && !test.fails) {
      const entries = lifecycle.explainTest(scope, errors, failures.length === 0);
      addToReport(last, entries, lifecycle.context.rootDir);
    }
    this.errors.forEach(dropRepeats);
    if (errors.some(isTimeout)) lifecycle.ownership.noteTimeout(scope, undefined, this.isFollowed);
    const verdict = last ? 'failed' : test.fails || this.isSkipped ? 'neither' : 'passed';
    const faults = lifecycle.endTest(scope, verdict, failures);
    this.mocks.release((mock) => lifecycle.hasRules(mock));
    throwAll([...unreported, ...this.faults, ...faults]);
  }

  private get errors(): readonly object[] {
    return errorsOf(this.test).slice(this.earlierErrors);
  }

  private get isSkipped(): boolean {
    return this.test.result?.state === 'skip';
  }

  private get hasStopped(): boolean {
    return this.errors.length > 0 || this.isSkipped || this.hasFailedTearDown;
  }

  private finishBody(): void {
    if (this.isBodyOver) return;
    this.isBodyOver = true;
    this.mocks.reviewCalls();
    this.faults.push(...this.lifecycle.finishBody(this.scope, this.errors.length > 0));
  }

  private verify(): Error[] {
    if (this.isBodyOver) this.mocks.reviewCalls();
    else this.finishBody();
    return (this.failures = this.lifecycle.verifyTest(this.scope, this.hasStopped));
  }
}
