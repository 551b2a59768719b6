// user.test.ts
import { expect, test, vi } from 'vitest';

test('finds a user', async () => {
  const getName = vi.fn<(id: string) => Promise<string>>();
  getName.resolveWith([{ args: ['123'], resolves: 'Alice', expectCalls: 1 }]);

  await expect(getName('123')).resolves.toBe('Alice');
});
