// Trainings stay in front of a mock's `resolveWith` rules.
import { type AnyFunction, LAYER, RULES } from '@resolve-with/core';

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
