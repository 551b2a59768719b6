// Trainings stay in front of a mock's `resolveWith` rules. The environment runs outside the test,
// so the two marks here are shared with it by name.
import type { AnyFunction } from '@resolve-with/core';

const LAYER = Symbol.for('jest-environment-resolve-with.layer');
const RULES = Symbol.for('jest-environment-resolve-with.rules');

/** The environment installs rules `beneath` an implementation that is marked with this. */
export interface Layer {
  beneath: AnyFunction | undefined;
}

export function markAsLayer(implementation: AnyFunction, layer: Layer): void {
  Object.defineProperty(implementation, LAYER, { value: layer });
}

export function answersByRules(implementation: AnyFunction | undefined): boolean {
  return typeof implementation === 'function' && Object.hasOwn(implementation, RULES);
}
