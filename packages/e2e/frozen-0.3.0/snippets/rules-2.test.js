test('a function decides', () => {
  const transfer = jest
    .fn()
    .resolveWith([
      { matchers: [(from, to) => from === to], throws: new Error('Same account') },
      { response: 'sent' },
    ]);

  expect(transfer('rent', 'savings')).toBe('sent');
  expect(() => transfer('rent', 'rent')).toThrow('Same account');
});
