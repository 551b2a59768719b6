import { types } from '@resolve-with/core';
import type { Runner } from '../host/runner';
import { AsyncContext, type Runnable } from './async-context';
import { Scope } from '../scopes/scope';

/** These stand in the async context of a fixture that serves more than one test. */
const FIXTURES = { file: new Scope('file'), worker: new Scope('file') };

export type FixtureScope = keyof typeof FIXTURES;

/**
 * Tells which scope the running code belongs to. While tests run one at a time, the runner's events say
 * so. With concurrent tests, or code that runs on after its timeout, only the async context does.
 * The "origin" of code is the scope whose test or hook started that code.
 */
export class Ownership {
  private fileScope = new Scope('file');
  private sequentialScope = this.fileScope;
  private hasConcurrentTests = false;
  private readonly concurrentTests = new Set<Scope>();
  /** The scope of each hook that is running. */
  private scopesInHooks: Scope[] = [];
  private context: AsyncContext | undefined;
  /**
   * The scope that timed out before we began to follow async contexts. The code that it left
   * running has no context, so code without a context is taken to be that scope's.
   */
  private timedOutUnfollowed: Scope | undefined;

  constructor(private readonly runner: Runner) {
    // The file's body is its set-up files and its top level.
    this.file.advance('start body');
  }

  get file(): Scope {
    return this.fileScope;
  }

  /** The scope that the runner's events say is running. It is never one that runs beside others. */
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

  /** Call it when the scope's turn comes. */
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

  /** Returns the function to call, once, at the hook's end. */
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
   * Who owns the rules that the running code declares, or is to blame for its failure. It is
   * `undefined` for code that has outlived a timeout, and for rules of a test that has finished.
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

    // Nothing tells which of the concurrent tests a server is working for.
    const isSharedByConcurrentTests = this.isConcurrentTestRunning && origin !== this.current;
    const owner = isSharedByConcurrentTests ? this.file : this.current;

    const isStrayRule = what === 'rules' && !owner.isTest && this.isLeftOver(origin, owner);
    return isStrayRule ? undefined : owner;
  }

  /** The scope that is making a call, or `undefined` for shared code, such as a server. */
  caller(): Scope | undefined {
    const owner = this.ownerOf('failure');
    if (!this.isConcurrentTestRunning || owner?.isTest) return owner;
    // Code that a `beforeAll` started is the block's only while the hook runs. Later it is shared.
    return this.isInHook(this.origin()) ? owner : undefined;
  }

  /** The title of the test that started the running code, if another test is to blame for it now. */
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

  /** Makes `scope` the origin of `work`, if async contexts are followed by now. */
  runAs(scope: Scope, work: () => unknown): unknown {
    return this.context ? this.context.run(scope, work) : work();
  }

  runAsFixtureOf(scope: FixtureScope, work: () => unknown): unknown {
    return this.startFollowing().run(FIXTURES[scope], work);
  }

  /** Gives a hook or a test that is not concurrent an async context, if the file needs them by now. */
  follow(runnable: Runnable): void {
    this.context?.follow(runnable, () => this.current);
  }

  /** `open` gives the test's scope each time that its body starts. */
  followConcurrent(test: Runnable, open: () => Scope): void {
    // Jest 29.7 tells of the body's end only when the test's turn has come.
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

  /** Whether the running code is what a finished test left behind, and so not the block's own. */
  private isLeftOver(origin: Scope | undefined, block: Scope): boolean {
    const isOfTest = origin?.isTest ?? this.runner.originTestFinder()?.() !== undefined;
    const isBetweenTests = block.phase === 'idle' && !this.isConcurrentTestRunning;
    return isOfTest || isBetweenTests;
  }

  /** The origin of the running code, if that is known. */
  private origin(): Scope | undefined {
    const { context, timedOutUnfollowed: timedOut } = this;
    const followed = context?.origin();
    if (followed || !timedOut) return followed;
    const findTest = this.runner.originTestFinder();
    return !findTest || findTest() === timedOut.test ? timedOut : undefined;
  }
}
