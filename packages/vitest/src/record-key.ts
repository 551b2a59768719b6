/**
 * Our reporter passes this key to `vitest.provide`, to ask the workers to record which rules were
 * used. Each worker then stores a test file's record under the same key in the file's `meta`.
 */
export const RECORD_KEY = 'resolveWithRecord';
