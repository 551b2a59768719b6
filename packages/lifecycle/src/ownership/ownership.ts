import { types } from '@resolve-with/core';
import type { Runner } from '../host/runner';
import { AsyncContext, type Runnable } from './async-context';
import { Scope } from '../scopes/scope';

/**
 * Marker values for the async context. They show that the running code was started by a Vitest
 * fixture that a whole file or a whole worker shares, and not by a test.
 */
const FIXTURES = { file: new Scope('file'), worker: new Scope('file') };

export type FixtureScope = keyof typeof FIXTURES;

/**
 * Works out which test, block or file the running code belongs to. While tests run one at a time,
 * the runner's events tell us. With concurrent tests, or with code that keeps running after a
 * timeout, we need the async context (an `AsyncLocalStorage`) instead.
 * The "origin" of some code is the test or block whose function or hook started that code.
 */
export class Ownership {
  private fileScope = new Scope('file');
  private sequentialScope = this.fileScope;
  private hasConcurrentTests = false;
  private readonly concurrentTests = new Set<Scope>();
  /** For each hook that is running now, the test or block that it runs for. */
  private scopesInHooks: Scope[] = [];
  private context: AsyncContext | undefined;
  /**
   * A test or block that timed out before we began to track async contexts. The code that it left
   * running has no context, so we assume that code without a context comes from this test or block.
   */
  private timedOutUnfollowed: Scope | undefined;

  constructor(private readonly runner: Runner) {
    // The file starts in its 'body' phase, which covers the set-up files and its top-level code.
    this.file.advance('start body');
  }

  get file(): Scope {
    return this.fileScope;
  }

  /**
   * The test, block or file that is running, according to the runner's events. It is never a
   * concurrent test or block, since several of those can be running at once.
   */
  get current(): Scope {
    return this.sequentialScope;
  }

  /** Whether the file has concurrent tests at all. */
  get isConcurrent(): boolean {
    return this.hasConcurrentTests;
  }

  get isConcurrentTestRunning(): boolean {
    return this.concurrentTests.size > 0;
  }

  startNextFile(): void {
    this.sequentialScope = this.fileScope = new Scope('file');
    this.file.advance('start body');
    this.hasConcurrentTests = false;
    this.concurrentTests.clear();
    this.scopesInHooks = [];
    this.context = this.timedOutUnfollowed = undefined;
  }

  expectConcurrentTests(): void {
    this.hasConcurrentTests = true;
    this.startFollowing();
  }

  /** Records that the runner has started this test or block. */
  enter(scope: Scope, isConcurrent = false): void {
    scope.isFollowed = this.context !== undefined;
    if (!isConcurrent) this.sequentialScope = scope;
    else if (scope.isTest) this.concurrentTests.add(scope);
  }

  leave(scope: Scope): void {
    this.concurrentTests.delete(scope);
    if (scope !== this.current || !scope.parent) return;
    this.sequentialScope = scope.parent;
    scope.parent.advance('finish child');
  }

  /** Records that a hook has started. Call the returned function once, when the hook ends. */
  startHook(scope: Scope): () => void {
    const { scopesInHooks } = this;
    scope.advance('start hook');
    scopesInHooks.push(scope);
    return () => void scopesInHooks.splice(scopesInHooks.lastIndexOf(scope), 1);
  }

  noteTimeout(scope: Scope): void {
    scope.mayStillRun = true;
    if (!scope.isFollowed) this.timedOutUnfollowed ??= scope;
    this.startFollowing();
  }

  /**
   * Returns the test, block or file that the running code belongs to. Pass 'rules' to ask who owns
   * the rules that the code declares, and 'failure' to ask who is blamed for its calls and errors.
   * The result is `undefined` for code that keeps running after its test or hook has timed out. For
   * 'rules', it is also `undefined` if a finished test left the code running and no other test is
   * running now.
   */
  ownerOf(what: 'rules' | 'failure'): Scope | undefined {
    this.runner.catchUp?.();
    const origin = this.origin();

    const isOfSharedFixture = origin === FIXTURES.file || origin === FIXTURES.worker;
    if (isOfSharedFixture && what === 'rules') return this.file;

    const hasOutlivedTimeout = origin?.phase === 'timed out';
    if (hasOutlivedTimeout) return undefined;

    const isOfRunningTest = origin?.isTest === true && !origin.hasEnded;
    if (isOfRunningTest || this.isInHook(origin)) return origin;

    // Some code, such as a server, is shared by the concurrent tests that are running. We cannot
    // tell which test it is working for, so we assign that code to the file.
    const isSharedByConcurrentTests = this.isConcurrentTestRunning && origin !== this.current;
    const owner = isSharedByConcurrentTests ? this.file : this.current;

    const isStrayRule = what === 'rules' && !owner.isTest && this.isLeftOver(origin, owner);
    return isStrayRule ? undefined : owner;
  }

  /**
   * Returns the test or block that is calling a mock now. While concurrent tests run, the result is
   * `undefined` for code that they share, such as a server.
   */
  caller(): Scope | undefined {
    const owner = this.ownerOf('failure');
    if (!this.isConcurrentTestRunning || owner?.isTest) return owner;
    // Code that a `beforeAll` hook started, such as a server, belongs to the block only while the
    // hook runs. After that, it may be working for any of the concurrent tests.
    return this.isInHook(this.origin()) ? owner : undefined;
  }

  /**
   * Returns the title of the test that started the running code, if that code's calls now count for
   * a different test. That happens when a test does not await its work, and the work continues
   * during a later test.
   */
  otherOriginTitle(): string | undefined {
    const test = this.origin()?.test ?? this.runner.originTestFinder()?.();
    const owner = this.ownerOf('failure');
    return test && owner?.isTest && owner.test !== test ? test.name : undefined;
  }

  get isInWorkerFixture(): boolean {
    return this.origin() === FIXTURES.worker;
  }

  startFollowing(): AsyncContext {
    return (this.context ??= new AsyncContext());
  }

  /**
   * Runs `work` so that the code that it starts can be traced back to `scope`. If async contexts
   * are not being tracked yet, this simply calls `work`.
   */
  runAs(scope: Scope, work: () => unknown): unknown {
    return this.context ? this.context.run(scope, work) : work();
  }

  runAsFixtureOf(scope: FixtureScope, work: () => unknown): unknown {
    return this.startFollowing().run(FIXTURES[scope], work);
  }

  /**
   * Wraps a hook, or a test that is not concurrent, so that the code that it starts can be traced
   * back to it. This does nothing if async contexts are not being tracked yet.
   */
  follow(runnable: Runnable): void {
    this.context?.follow(runnable, () => this.current);
  }

  /**
   * Wraps a concurrent test's function so that the code that it starts can be traced back to the
   * test. `open` is called each time that the function starts, and returns the scope for that run.
   */
  followConcurrent(test: Runnable, open: () => Scope): void {
    // Jest 29.7 reports the end of a concurrent test's function only when it reaches that test in
    // file order, which may be much later. So we watch the function's promise ourselves.
    this.startFollowing().follow(test, open, (scope, result) => {
      const finish = (): void => scope.advance('finish body');
      if (types.isPromise(result)) result.then(finish, finish);
    });
  }

  stop(): void {
    this.context?.stop();
  }

  isInHook(scope: Scope | undefined): boolean {
    return scope !== undefined && !scope.hasEnded && this.scopesInHooks.includes(scope);
  }

  /**
   * Whether the running code was left behind by a test that has finished, and so is not the block's
   * own code. We assume so for any code that runs between two of the block's tests.
   */
  private isLeftOver(origin: Scope | undefined, block: Scope): boolean {
    const isOfTest = origin?.isTest ?? this.runner.originTestFinder()?.() !== undefined;
    const isBetweenTests = block.phase === 'idle' && !this.isConcurrentTestRunning;
    return isOfTest || isBetweenTests;
  }

  /** Returns the test or block that started the running code, or `undefined` if we cannot tell. */
  private origin(): Scope | undefined {
    const { context, timedOutUnfollowed: timedOut } = this;
    const followed = context?.origin();
    if (followed || !timedOut) return followed;
    const findTest = this.runner.originTestFinder();
    return !findTest || findTest() === timedOut.test ? timedOut : undefined;
  }
}
