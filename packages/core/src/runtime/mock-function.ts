/** Whether it is a mock or a spy. Jest and Vitest set the same private mark on those. */
export function isMockFunction(value: unknown): boolean {
  return typeof value === 'function' && '_isMockFunction' in value;
}
