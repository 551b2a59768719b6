// Jest does not tell an environment when a module or a mock factory is loading. To find out, this
// file wraps the functions that start a load: jest-runtime's `require…` methods, its private
// `setModuleMock` and `_generateMock`, and Node's `SourceTextModule.prototype.evaluate`.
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

/**
 * Wraps the loading methods of jest-runtime's class. Call this for each test file, with the class
 * that will load the file. A class that is already wrapped is left alone.
 */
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
