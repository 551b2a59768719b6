import { beforeEach, expect, test } from '@jest/globals';
import { mock } from 'jest-mock-extended';
import { borrow, type Library, type Logger } from './loans';

const library = mock<Library>();
const log = mock<Logger>();

beforeEach(() => {
  library.findMember.resolveWith([
    { args: ['m1'], resolves: { id: 'm1', loans: 0 } },
    { args: ['m2'], resolves: { id: 'm2', loans: 3 } },
    { resolves: undefined },
  ]);
});

test('lends to a member', async () => {
  const due = new Date('2030-01-31');
  library.lend.resolveWith([
    { args: ['978-0', expect.objectContaining({ id: 'm1' })], resolves: due },
  ]);
  log.warn.resolveWith([{ expectCalls: 0 }]);

  await expect(borrow(library, log, 'm1', '978-0')).resolves.toBe(due);
});

test.each(['m2', 'unknown'])('refuses %s, and logs it', async (id) => {
  log.warn.resolveWith([{ args: [expect.stringContaining(id)], expectCalls: 1 }]);

  await expect(borrow(library, log, id, '978-0')).resolves.toBeUndefined();
});
