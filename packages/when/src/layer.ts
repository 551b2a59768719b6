// When a mock has both trainings and `resolveWith` rules, the trainings are always tried first,
// whichever were declared first. This file holds the marks by which the two cooperate.
import { type AnyFunction, LAYER, RULES } from '@resolve-with/core';

/**
 * The trainings of a mock, as the environment sees them. If a mock's implementation has a `Layer`,
 * `resolveWith` leaves that implementation in place and stores its own in `beneath`.
 */
export interface Layer {
  beneath: AnyFunction | undefined;
}

export function markAsLayer(implementation: AnyFunction, layer: Layer): void {
  Object.defineProperty(implementation, LAYER, { value: layer });
}

export function answersByRules(implementation: AnyFunction | undefined): boolean {
  return typeof implementation === 'function' && Object.hasOwn(implementation, RULES);
}
