const rates = { convert: async (amount, currency) => amount * { EUR: 2, GBP: 3 }[currency] };

test('recording', async () => {
  const spy = jest.spyOn(rates, 'convert');
  await rates.convert(5, 'EUR');
  await rates.convert(5, 'GBP');

  expect(await spy.draftRules()).toBe(`[
  { args: [5, 'EUR'], resolves: 10 },
  { args: [5, 'GBP'], resolves: 15 },
]`);
});
