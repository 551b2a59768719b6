const { createBank } = require('./fake-bank');
const { inEuros } = require('./prices');

test('converts pounds', async () => {
  expect(await inEuros(createBank(), 10, 'GBP')).toBe(12);
});

test('converts dollars', async () => {
  expect(await inEuros(createBank(), 10, 'USD')).toBe(9);
});
