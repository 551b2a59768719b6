import { partial } from 'jest-environment-resolve-with/matchers';
import { beforeEach, expect, test, vi } from 'vitest';
import { loansOf, sendMail } from './library.js';
import { remind } from './reminders.js';

vi.mock('./library.js');

beforeEach(() => {
  loansOf.resolveWith([
    { args: [1], resolves: [{ title: 'Tides', daysLate: 3 }] },
    { args: [2], resolves: [{ title: 'Knots', daysLate: 0 }] },
  ]);
});

test('a member with an overdue book gets one mail', async () => {
  const mail = partial({ to: 'one@library.example', text: 'Please return: Tides' });
  sendMail.resolveWith([{ args: [mail], resolves: undefined, expectCalls: 1 }]);

  await expect(remind({ id: 1, email: 'one@library.example' })).resolves.toBe('sent');
});

test('any other gets none', async () => {
  sendMail.resolveWith([{ expectCalls: 0 }]);

  await expect(remind({ id: 2, email: 'two@library.example' })).resolves.toBe('nothing due');
});
