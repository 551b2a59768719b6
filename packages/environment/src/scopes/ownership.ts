import { AsyncLocalStorage } from 'node:async_hooks';
import { type AnyFunction, isObject } from '@resolve-with/core';
import type { Scope } from './scope';

/**
 * Tells which scope the running code belongs to. While tests run one at a time, Jest's events say
 * so. With concurrent tests, or code that runs on after its timeout, only the async context does.
 * Following it slows every promise, so it starts only when one of those comes up.
 */
export class Ownership {
  /** The scope that Jest's events say is running, concurrent tests aside. */
  current: Scope;
  private context: AsyncLocalStorage<Scope> | undefined;
  private readonly followed = new WeakSet<AnyFunction>();
  private readonly concurrent = new Set<Scope>();
  /** A scope that timed out before contexts were followed, so its code is that without one. */
  private unfollowed: Scope | undefined;

  constructor(private readonly file: Scope) {
    this.current = file;
  }

  /** `undefined` for code that has outlived a scope that timed out. */
  owner(): Scope | undefined {
    if (!this.context) return this.current;
    const scope = this.context.getStore() ?? this.unfollowed;
    if (scope?.hasEnded && scope.hasTimedOut) return undefined;
    const isLive = scope !== undefined && !scope.hasEnded;
    if (isLive && scope.kind === 'test') return scope;
    if (this.concurrent.size === 0) return this.current;
    return isLive && scope === this.current ? scope : this.file;
  }

  noteTimeout(scope: Scope): void {
    scope.hasTimedOut = true;
    if (!this.context) this.unfollowed = scope;
    this.context ??= new AsyncLocalStorage();
  }

  /** Lets a hook or a test that runs alone be told from others, once that is needed. */
  follow(runnable: { fn: AnyFunction }): void {
    if (this.context) this.wrap(runnable, () => this.current);
  }

  /** `open` gives the test's scope each time that its body starts. */
  followConcurrent(test: { fn: AnyFunction }, open: () => Scope): void {
    this.context ??= new AsyncLocalStorage();
    this.wrap(test, () => {
      const scope = open();
      this.concurrent.add(scope);
      return scope;
    });
  }

  endConcurrent(scope: Scope): void {
    this.concurrent.delete(scope);
  }

  stop(): void {
    this.context?.disable();
  }

  private wrap(runnable: { fn: AnyFunction }, scopeOf: () => Scope): void {
    if (this.followed.has(runnable.fn)) return;
    // A proxy keeps `length` and `constructor`, which tell Jest of `done` callbacks and generators.
    runnable.fn = new Proxy(runnable.fn, {
      apply: (fn, thisArg, args: unknown[]): unknown => {
        const scope = scopeOf();
        const inScope = (run: () => unknown): unknown => this.context?.run(scope, run);
        const result = inScope(() => Reflect.apply(fn, thisArg, args));
        return isGenerator(result) ? stepInside(result, inScope) : result;
      },
    });
    this.followed.add(runnable.fn);
  }
}

function isGenerator(value: unknown): value is Generator {
  return isObject(value) && value[Symbol.toStringTag] === 'Generator';
}

/** A generator's body runs when Jest steps through it, not when it is called. */
function stepInside(generator: Generator, inScope: (run: () => unknown) => unknown): object {
  return {
    next: (value: unknown) => inScope(() => generator.next(value)),
    throw: (error: unknown) => inScope(() => generator.throw(error)),
  };
}
