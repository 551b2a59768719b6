// A mock can have both `when(…)` stubs ("trainings") and `resolveWith` rules. The stubs are always
// tried first, even if the rules are newer. To make that work, `when` and `resolveWith` each mark
// the implementation that they install with a symbol, so that the other can recognise it.
import { type AnyFunction, LAYER, RULES } from '@resolve-with/core';

/**
 * Lets `resolveWith` add rules to a mock that already has `when(…)` stubs. If the mock's
 * implementation has a `Layer`, `resolveWith` does not replace that implementation. It stores its
 * own implementation in `beneath`, which gets the calls that no stub matches.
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
