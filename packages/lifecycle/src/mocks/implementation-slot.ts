// Reads and sets the implementation through which a mock runs its rules. Usually that is simply the
// mock's implementation. But if the mock has trainings from `/when`, those must be tried first.
// `/when` then owns the mock's implementation, and ours is stored in its `beneath` property.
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
