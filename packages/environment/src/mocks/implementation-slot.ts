// Where a mock's rules go. `/when` runs inside the test and keeps its trainings in front of them, so
// the two marks here are shared with it by name.
import { type AnyFunction, ownValue } from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import { getMockImplementation } from '../jest/mocker';

const LAYER = Symbol.for('jest-environment-resolve-with.layer');
export const RULES = Symbol.for('jest-environment-resolve-with.rules');

function layerOn(mock: Mock): { beneath: AnyFunction | undefined } | undefined {
  const outermost = getMockImplementation(mock);
  if (typeof outermost !== 'function') return undefined;
  return ownValue(outermost, LAYER) as ReturnType<typeof layerOn>;
}

export function implementationOf(mock: Mock): AnyFunction | undefined {
  const layer = layerOn(mock);
  return layer ? layer.beneath : getMockImplementation(mock);
}

export function setImplementation(mock: Mock, implementation: AnyFunction | undefined): void {
  const layer = layerOn(mock);
  if (layer) layer.beneath = implementation;
  // Jest takes `undefined` as no implementation, though its types do not say so.
  else mock.mockImplementation(implementation as AnyFunction);
}
