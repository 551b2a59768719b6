// Jest does not tell an environment that a module or a mock factory is loading. So this file wraps
// the ways into a load: jest-runtime's `require…` methods, its private `setModuleMock` and
// `_generateMock`, and Node's evaluation of an ES module.
import vm from 'node:vm';
import type { AnyFunction } from '@resolve-with/core';
import { asAsyncLoad, asAutomocking, asLoad } from '@resolve-with/lifecycle';
import { incompatibleJest } from './running-jest';

const watched = new WeakSet<object>();

function wrap(prototype: object, name: string, wrapper: typeof asLoad): void {
  const original: unknown = Reflect.get(prototype, name);
  if (typeof original !== 'function') throw incompatibleJest(`its runtime has no ${name}`);
  const value = wrapper(original as AnyFunction);
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

/** Call it for each test file, with the class of the runtime that will load it. */
export function watchLoads({ prototype }: { prototype: object }): void {
  if (watched.has(prototype)) return;
  for (const name of ['requireModuleOrMock', 'requireMock', 'requireActual']) {
    wrap(prototype, name, asLoad);
  }
  wrap(prototype, '_generateMock', asAutomocking);
  // Node has this class only under `--experimental-vm-modules`.
  const { SourceTextModule } = vm as Partial<typeof vm>;
  if (SourceTextModule) {
    wrap(
      prototype,
      'setModuleMock',
      (setModuleMock) =>
        function (this: unknown, from, name, factory: AnyFunction, options): unknown {
          return setModuleMock.call(this, from, name, asAsyncLoad(factory), options);
        },
    );
    if (!watched.has(SourceTextModule)) wrap(SourceTextModule.prototype, 'evaluate', asAsyncLoad);
    watched.add(SourceTextModule);
  }
  watched.add(prototype);
}
