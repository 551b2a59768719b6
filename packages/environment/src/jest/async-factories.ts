// After its first `await`, nothing in the stack shows that a `jest.unstable_mockModule` factory is
// running. So this file wraps the factories, through jest-runtime's private `setModuleMock`.
import { types } from 'node:util';
import vm from 'node:vm';
import { incompatibleJest, loadFromJest } from './running-jest';

type SetModuleMock = (from: string, name: string, factory: () => unknown, options: unknown) => void;

const running = new Set<Promise<unknown>>();
let isWatching = false;

export function isAsyncFactoryRunning(): boolean {
  return running.size > 0;
}

function watch(result: unknown): unknown {
  if (types.isPromise(result)) {
    const finish = (): boolean => running.delete(result);
    running.add(result);
    result.then(finish, finish);
  }
  return result;
}

/** Call it for each test file. Without `--experimental-vm-modules` it leaves Jest alone. */
export function watchAsyncFactories(): void {
  running.clear();
  if (isWatching || !('SyntheticModule' in vm)) return;
  const { prototype } = (
    loadFromJest('jest-runtime') as { default: { prototype: { setModuleMock?: SetModuleMock } } }
  ).default;
  const { setModuleMock } = prototype;
  if (!setModuleMock) throw incompatibleJest('its runtime has no setModuleMock');
  prototype.setModuleMock = function (from, name, factory, options) {
    setModuleMock.call(this, from, name, () => watch(factory()), options);
  };
  isWatching = true;
}
