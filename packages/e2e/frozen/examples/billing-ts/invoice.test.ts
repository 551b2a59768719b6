import type { Rule } from 'jest-environment-resolve-with';
import { totalIn } from './invoice';
import { getRate } from './rates';

jest.mock('./rates');

const todaysRates: Rule<typeof getRate>[] = [
  { args: ['USD', 'EUR'], resolves: 0.9 },
  { args: ['GBP', 'EUR'], resolves: 1.2 },
];

beforeEach(() => {
  jest.mocked(getRate).resolveWith(todaysRates);
});

test('converts each line', async () => {
  const total = await totalIn('EUR', [
    { cents: 1000, currency: 'USD' },
    { cents: 1000, currency: 'GBP' },
    { cents: 500, currency: 'EUR' },
  ]);

  expect(total).toBe(2600);
});

test('asks for a rate once', async () => {
  jest
    .mocked(getRate)
    .resolveWith([{ args: ['USD', expect.any(String)], resolves: 2, expectCalls: 1 }]);
  const line = { cents: 100, currency: 'USD' } as const;

  await expect(totalIn('GBP', [line, line])).resolves.toBe(400);
});

test('fails when a rate is not to be had', async () => {
  const closed = new Error('The market is closed');
  jest.mocked(getRate).resolveWith([{ matchers: [(from) => from === 'GBP'], rejects: closed }]);

  await expect(totalIn('EUR', [{ cents: 100, currency: 'GBP' }])).rejects.toBe(closed);
});
