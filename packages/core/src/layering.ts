import type { AnyFunction } from './types';

/** Shared by every copy of the engine: `/when` runs inside the test, and the environment outside. */
const LAYER = Symbol.for('jest-environment-resolve-with.layer');

/** An implementation that stays in front of a mock's rules, and falls back on what is beneath. */
export interface Layer {
  beneath: AnyFunction | undefined;
}

export function markAsLayer(implementation: AnyFunction, layer: Layer): void {
  Object.defineProperty(implementation, LAYER, { value: layer });
}

export function layerOf(implementation: AnyFunction | undefined): Layer | undefined {
  if (typeof implementation !== 'function') return undefined;
  return Object.getOwnPropertyDescriptor(implementation, LAYER)?.value as Layer | undefined;
}
