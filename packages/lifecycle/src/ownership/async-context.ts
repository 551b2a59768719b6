import { AsyncLocalStorage } from 'node:async_hooks';
import { type AnyFunction, isObject } from '@resolve-with/core';
import type { Scope } from '../scopes/scope';

/** A test or a hook. */
export interface Runnable {
  fn: AnyFunction;
}

/** Tracks which test or hook started a callback. That slows every promise, so it is made on demand. */
export class AsyncContext {
  private readonly storage = new AsyncLocalStorage<Scope>();
  private readonly followed = new WeakSet<AnyFunction>();
  /** Bound, so that it adds no frame to the user's stacks. */
  readonly run: (scope: Scope, work: () => unknown) => unknown = this.storage.run.bind(
    this.storage,
  );

  /** The scope whose test or hook started the running code, if `follow` was called on that function. */
  origin(): Scope | undefined {
    return this.storage.getStore();
  }

  /** `scopeOf` gives the scope each time that the function starts. */
  follow(
    runnable: Runnable,
    scopeOf: () => Scope,
    onResult?: (scope: Scope, result: unknown) => void,
  ): void {
    if (this.followed.has(runnable.fn)) return;
    // A proxy keeps `length` and `constructor`, which tell Jest of `done` callbacks and generators.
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

/** A generator's body runs when Jest steps through it, not when it is called. */
function stepInside(generator: Generator, inScope: (run: () => unknown) => unknown): object {
  return {
    next: (value: unknown) => inScope(() => generator.next(value)),
    throw: (error: unknown) => inScope(() => generator.throw(error)),
  };
}
