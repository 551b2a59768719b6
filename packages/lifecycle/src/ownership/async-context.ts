import { AsyncLocalStorage } from 'node:async_hooks';
import { type AnyFunction, isObject } from '@resolve-with/core';
import type { Scope } from '../scopes/scope';

/** Jest's object for a test or a hook. `fn` is the function that Jest will call. */
export interface Runnable {
  fn: AnyFunction;
}

/**
 * Tracks which test or hook started the running code, across `await`s, timers and callbacks.
 * Tracking slows down every promise, so an instance is created only when a file needs one.
 */
export class AsyncContext {
  private readonly storage = new AsyncLocalStorage<Scope>();
  private readonly followed = new WeakSet<AnyFunction>();
  /**
   * Runs `work` as the code of `scope`. We use `bind` and not a wrapper function, so that no frame
   * of ours is added to the user's stack traces.
   */
  readonly run: (scope: Scope, work: () => unknown) => unknown = this.storage.run.bind(
    this.storage,
  );

  /**
   * Returns the test or block that started the running code. It is known only for code that was
   * started through `run`, or by a function that `follow` has wrapped.
   */
  origin(): Scope | undefined {
    return this.storage.getStore();
  }

  /**
   * Wraps `runnable.fn` so that the code that it starts can be traced back to a test or block. Each
   * time that the function is called, `scopeOf` is asked for that test or block.
   */
  follow(
    runnable: Runnable,
    scopeOf: () => Scope,
    onResult?: (scope: Scope, result: unknown) => void,
  ): void {
    if (this.followed.has(runnable.fn)) return;
    // We use a proxy because it keeps the function's `length` and `constructor`. Jest reads those
    // to recognise a `done` parameter and a generator function.
    runnable.fn = new Proxy(runnable.fn, {
      apply: (fn, thisArg, args: unknown[]): unknown => {
        const scope = scopeOf();
        const inScope = (run: () => unknown): unknown => this.run(scope, run);
        const result = inScope(() => Reflect.apply(fn, thisArg, args));
        onResult?.(scope, result);
        return isGenerator(result) ? stepInside(result, inScope) : result;
      },
    });
    this.followed.add(runnable.fn);
  }

  stop(): void {
    this.storage.disable();
  }
}

function isGenerator(value: unknown): value is Generator {
  return isObject(value) && value[Symbol.toStringTag] === 'Generator';
}

/**
 * A generator's code runs when Jest calls `next`, and not when the generator is created. So each
 * step has to be run in the test's async context separately.
 */
function stepInside(generator: Generator, inScope: (run: () => unknown) => unknown): object {
  return {
    next: (value: unknown) => inScope(() => generator.next(value)),
    throw: (error: unknown) => inScope(() => generator.throw(error)),
  };
}
