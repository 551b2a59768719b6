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
  /** What timed out before contexts were followed, so that its code is among that without one. */
  private unfollowed: { scope: Scope; test: Test | undefined } | undefined;

  constructor(private readonly global: object) {}

  /** Whether Jest itself follows which test started the running code. */
  get jestKnowsStarter(): boolean {
    return testFinderOf(this.global) !== undefined;
  }

  /**
   * Who owns the rules that the running code declares, or is to blame for its failure. It is
   * `undefined` for code that has outlived a timeout, and for rules of a test that has finished.
   */
  ownerOf(what: 'rules' | 'failure'): Scope | undefined {
    const starter = this.starter();
    if (starter?.phase === 'abandoned') return undefined;
    if (starter?.isTest && !starter.hasEnded) return starter;
    const owner = this.concurrent.size === 0 || starter === this.current ? this.current : this.file;
    if (what === 'failure' || owner.isTest) return owner;
    const isOfTest = starter?.isTest ?? testFinderOf(this.global)?.() !== undefined;
    const isIdle = owner.phase === 'between' && this.concurrent.size === 0;
    return isOfTest || isIdle ? undefined : owner;
  }

  /** The scope whose rules a call sees, or `undefined` if it may be for any running test. */
  caller(): Scope | undefined {
    const owner = this.ownerOf('failure');
    if (this.concurrent.size === 0 || owner?.isTest) return owner;
    // What a `beforeAll` started may go on as a worker, for every test.
    return this.isInHook && this.starter() === this.current ? owner : undefined;
  }

  startFollowing(): AsyncContext {
    return (this.context ??= new AsyncContext());
  }

  noteTimeout(scope: Scope, test: Test | undefined): void {
    scope.mayStillRun = true;
    if (!this.context) this.unfollowed = { scope, test };
    this.startFollowing();
  }

  /** Lets a hook or a test that runs alone be told from others, once that is needed. */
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
      const finish = (): void => {
        if (scope.phase === 'body') scope.phase = 'hooks';
      };
      if (types.isPromise(result)) result.then(finish, finish);
    });
  }

  stop(): void {
    this.context?.stop();
  }

  private starter(): Scope | undefined {
    const { context, unfollowed } = this;
    const followed = context?.starter();
    if (followed || !unfollowed) return followed;
    const findTest = testFinderOf(this.global);
    return !findTest || findTest() === unfollowed.test ? unfollowed.scope : undefined;
  }
}
