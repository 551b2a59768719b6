import { createRequire } from 'node:module';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';

const { record } = createRequire(import.meta.url)('../measure');
const TESTS = 2_000;
let find, start;

beforeAll(() => void (start = performance.now()));
beforeEach(() => void (find = vi.fn((id) => id)));
test.each([...Array(TESTS).keys()])('on Vitest, no rules %i', (n) => expect(find(n)).toBe(n));
afterAll(() => {
  const name = 'resolveWith' in find ? 'resolveWith' : 'stock';
  record({ name, microseconds: ((performance.now() - start) * 1000) / TESTS });
});
