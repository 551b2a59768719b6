import { types } from '@resolve-with/core';
import type { Runner, Test } from '../host/runner';
import { AsyncContext, type Runnable } from './async-context';
import { Scope } from '../scopes/scope';

/**
 * Tells which scope the running code belongs to. While tests run one at a time, the runner's events say
 * so. With concurrent tests, or code that runs on after its timeout, only the async context does.
 */
export class Ownership {
  readonly file = new Scope('file');
  /** The scope that the runner's events say is running, concurrent tests aside. */
  current = this.file;
  /** Whether a hook of the current scope is running. */
  isInHook = false;
  /** Whether the file has concurrent tests at all. */
  isConcurrent = false;
  readonly concurrent = new Set<Scope>();
  /** The blocks that run beside others, and of which a hook is running. */
  readonly concurrentHooks = new Set<Scope>();
  /** Code in this async context declares rules for the whole file, as a fixture of that scope does. */
  readonly wholeFile = new Scope('file');
  private context: AsyncContext | undefined;
  /**
   * The scope that timed out before we began to follow async contexts. The code that it left
   * running has no context, so code without a context is taken to be that scope's.
   */
  private unfollowed: { scope: Scope; test: Test | undefined } | undefined;

  constructor(private readonly runner: Runner) {
    // The file's body is its set-up files and its top level.
    this.file.advance('start body');
  }

  /**
   * Who owns the rules that the running code declares, or is to blame for its failure. It is
   * `undefined` for code that has outlived a timeout, and for rules of a test that has finished.
   */
  ownerOf(what: 'rules' | 'failure'): Scope | undefined {
    this.runner.catchUp?.();
    const starter = this.starter();
    if (starter === this.wholeFile && what === 'rules') return this.file;
    if (starter && this.concurrentHooks.has(starter)) return starter;
    if (starter?.phase === 'timed out') return undefined;
    if (starter?.isTest && !starter.hasEnded) return starter;
    const owner = this.concurrent.size === 0 || starter === this.current ? this.current : this.file;
    if (what === 'failure' || owner.isTest) return owner;
    const isOfTest = starter?.isTest ?? this.runner.starterFinder()?.() !== undefined;
    const isIdle = owner.phase === 'idle' && this.concurrent.size === 0;
    return isOfTest || isIdle ? undefined : owner;
  }

  /** The scope that is making a call, or `undefined` for shared code, such as a server. */
  caller(): Scope | undefined {
    const owner = this.ownerOf('failure');
    if (this.concurrent.size === 0 || owner?.isTest) return owner;
    if (owner && this.concurrentHooks.has(owner)) return owner;
    // Code that a `beforeAll` started is the block's only while the hook runs. Later it is shared.
    return this.isInHook && this.starter() === this.current ? owner : undefined;
  }

  /** The title of the test that started the running code, if another test is to blame for it now. */
  otherStarter(): string | undefined {
    const starter = this.starter();
    const test = starter?.test ?? this.runner.starterFinder()?.();
    const owner = this.ownerOf('failure');
    return test && owner?.isTest && owner.test !== test ? test.name : undefined;
  }

  get isInFileFixture(): boolean {
    return this.starter() === this.wholeFile;
  }

  get isFollowing(): boolean {
    return this.context !== undefined;
  }

  startFollowing(): AsyncContext {
    return (this.context ??= new AsyncContext());
  }

  noteTimeout(scope: Scope, test: Test | undefined, wasFollowed = this.isFollowing): void {
    scope.mayStillRun = true;
    if (!wasFollowed) this.unfollowed = { scope, test };
    this.startFollowing();
  }

  /** Gives a hook or a test that is not concurrent an async context, if the file needs them by now. */
  follow(runnable: Runnable): void {
    this.context?.follow(runnable, () => this.current);
  }

  /** `open` gives the test's scope each time that its body starts. */
  followConcurrent(test: Runnable, open: () => Scope): void {
    this.isConcurrent = true;
    const start = (): Scope => {
      const scope = open();
      this.concurrent.add(scope);
      return scope;
    };
    // Jest 29.7 tells of the body's end only when the test's turn has come.
    this.startFollowing().follow(test, start, (scope, result) => {
      const finish = (): void => scope.advance('finish body');
      if (types.isPromise(result)) result.then(finish, finish);
    });
  }

  stop(): void {
    this.context?.stop();
  }

  /** The scope whose test or hook started the running code, if that is known. */
  private starter(): Scope | undefined {
    const { context, unfollowed } = this;
    const followed = context?.starter();
    if (followed || !unfollowed) return followed;
    const findTest = this.runner.starterFinder();
    return !findTest || findTest() === unfollowed.test ? unfollowed.scope : undefined;
  }
}
