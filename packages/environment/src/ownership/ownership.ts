import { testFinderOf, types } from '@resolve-with/core';
import type { Test } from '../jest/circus';
import { AsyncContext, type Runnable } from './async-context';
import { Scope } from '../scopes/scope';

/**
 * Tells which scope the running code belongs to. While tests run one at a time, Jest's events say
 * so. With concurrent tests, or code that runs on after its timeout, only the async context does.
 */
export class Ownership {
  readonly file = new Scope('file');
  /** The scope that Jest's events say is running, concurrent tests aside. */
  current = this.file;
  /** Whether a hook of the current scope is running. */
  isInHook = false;
  /** Whether the file has concurrent tests at all. */
  isConcurrent = false;
  readonly concurrent = new Set<Scope>();
  private context: AsyncContext | undefined;
  /**
   * The scope that timed out before we began to follow async contexts. The code that it left
   * running has no context, so code without a context is taken to be that scope's.
   */
  private unfollowed: { scope: Scope; test: Test | undefined } | undefined;

  constructor(private readonly global: object) {
    // The file's body is its set-up files and its top level.
    this.file.step('start body');
  }

  /** Whether Jest itself can tell which test started the running code, as 30.5 can. */
  get jestKnowsStarter(): boolean {
    return testFinderOf(this.global) !== undefined;
  }

  /**
   * Who owns the rules that the running code declares, or is to blame for its failure. It is
   * `undefined` for code that has outlived a timeout, and for rules of a test that has finished.
   */
  ownerOf(what: 'rules' | 'failure'): Scope | undefined {
    const starter = this.starter();
    if (starter?.phase === 'timed out') return undefined;
    if (starter?.isTest && !starter.hasEnded) return starter;
    const owner = this.concurrent.size === 0 || starter === this.current ? this.current : this.file;
    if (what === 'failure' || owner.isTest) return owner;
    const isOfTest = starter?.isTest ?? testFinderOf(this.global)?.() !== undefined;
    const isIdle = owner.phase === 'idle' && this.concurrent.size === 0;
    return isOfTest || isIdle ? undefined : owner;
  }

  /** The scope that is making a call, or `undefined` for shared code, such as a server. */
  caller(): Scope | undefined {
    const owner = this.ownerOf('failure');
    if (this.concurrent.size === 0 || owner?.isTest) return owner;
    // Code that a `beforeAll` started is the block's only while the hook runs. Later it is shared.
    return this.isInHook && this.starter() === this.current ? owner : undefined;
  }

  /** The title of the test that started the running code, if another test is to blame for it now. */
  otherStarter(): string | undefined {
    const starter = this.starter();
    const test = (starter?.test ?? testFinderOf(this.global)?.()) as Test | undefined;
    const owner = this.ownerOf('failure');
    return test && owner?.isTest && owner.test !== test ? test.name : undefined;
  }

  startFollowing(): AsyncContext {
    return (this.context ??= new AsyncContext());
  }

  noteTimeout(scope: Scope, test: Test | undefined): void {
    scope.mayStillRun = true;
    if (!this.context) this.unfollowed = { scope, test };
    this.startFollowing();
  }

  /** Gives a hook or a test that is not concurrent an async context, if the file needs them by now. */
  follow(runnable: Runnable): void {
    this.context?.follow(runnable, () => this.current);
  }

  /** `open` gives the test's scope each time that its body starts. */
  followConcurrent(test: Test, open: () => Scope): void {
    this.isConcurrent = true;
    const start = (): Scope => {
      const scope = open();
      this.concurrent.add(scope);
      return scope;
    };
    // Jest 29.7 tells of the body's end only when the test's turn has come.
    this.startFollowing().follow(test, start, (scope, result) => {
      const finish = (): void => scope.step('finish body');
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
    const findTest = testFinderOf(this.global);
    return !findTest || findTest() === unfollowed.test ? unfollowed.scope : undefined;
  }
}
