// Jest does not tell an environment that a module or a mock factory is loading. So this file wraps
// the ways into a load: jest-runtime's `require…` methods, its private `setModuleMock`, and Node's
// evaluation of an ES module. Stacks cannot serve: one for each mock slows every suite, and after
// an `await` they no longer show the loader.
import { types } from 'node:util';
import vm from 'node:vm';
import type { AnyFunction } from '@resolve-with/core';
import { incompatibleJest, loadFromJest } from './running-jest';

/** Loads are numbered as they start. */
let started = 0;
/** The numbers of those that have not ended, lowest first. */
const running = new Set<number>();
let isWatching = false;

export function loadsStarted(): number {
  return started;
}

/** The outermost load that is running and is not among the first `count`. */
export function runningLoadAfter(count: number): number | undefined {
  if (started > count) for (const load of running) if (load > count) return load;
  return undefined;
}

function asLoad(original: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const load = ++started;
    running.add(load);
    try {
      return original.apply(this, args);
    } finally {
      running.delete(load);
    }
  };
}

function asAsyncLoad(original: AnyFunction): AnyFunction {
  const start = asLoad(original);
  return function (this: unknown, ...args: unknown[]): unknown {
    const load = started + 1;
    const result: unknown = start.apply(this, args);
    if (types.isPromise(result)) {
      const finish = (): boolean => running.delete(load);
      running.add(load);
      result.then(finish, finish);
    }
    return result;
  };
}

function wrap(prototype: object, name: string, wrapper: typeof asLoad): void {
  const original: unknown = Reflect.get(prototype, name);
  if (typeof original !== 'function') throw incompatibleJest(`its runtime has no ${name}`);
  const value = wrapper(original as AnyFunction);
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

/** Call it for each test file. */
export function watchLoads(): void {
  running.clear();
  if (isWatching) return;
  const { prototype } = (loadFromJest('jest-runtime') as { default: { prototype: object } })
    .default;
  for (const name of ['requireModuleOrMock', 'requireMock', 'requireActual']) {
    wrap(prototype, name, asLoad);
  }
  // Node has this class only under `--experimental-vm-modules`.
  const { SourceTextModule } = vm as Partial<typeof vm>;
  if (SourceTextModule) {
    wrap(SourceTextModule.prototype, 'evaluate', asAsyncLoad);
    wrap(
      prototype,
      'setModuleMock',
      (setModuleMock) =>
        function (this: unknown, from, name, factory: AnyFunction, options): unknown {
          return setModuleMock.call(this, from, name, asAsyncLoad(factory), options);
        },
    );
  }
  isWatching = true;
}
