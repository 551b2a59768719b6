// Reads and sets the function through which a mock runs its rules. Usually that function is simply
// the mock's implementation. But the mock may also have stubs from `/when`, such as
// `when(mock).calledWith(1).mockReturnValue(2)`, which must be tried before the rules. The mock's
// implementation then belongs to `/when`, and our function is stored in the `beneath` property of
// the object that `layerOn` returns.
import { type AnyFunction, LAYER, ownValue } from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';

function layerOn(mock: Mock, mocks: Mocks): { beneath: AnyFunction | undefined } | undefined {
  const outermost = mocks.implementationOf(mock);
  if (typeof outermost !== 'function') return undefined;
  return ownValue(outermost, LAYER) as ReturnType<typeof layerOn>;
}

export function implementationOf(mock: Mock, mocks: Mocks): AnyFunction | undefined {
  const layer = layerOn(mock, mocks);
  return layer ? layer.beneath : mocks.implementationOf(mock);
}

export function setImplementation(
  mock: Mock,
  implementation: AnyFunction | undefined,
  mocks: Mocks,
): void {
  const layer = layerOn(mock, mocks);
  if (layer) layer.beneath = implementation;
  else mocks.setImplementation(mock, implementation);
}
