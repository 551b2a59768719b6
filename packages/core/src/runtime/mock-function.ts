/**
 * Whether the value is a mock or a spy. Both Jest and Vitest mark these functions with the private
 * property `_isMockFunction`.
 */
export function isMockFunction(value: unknown): boolean {
  return typeof value === 'function' && '_isMockFunction' in value;
}
