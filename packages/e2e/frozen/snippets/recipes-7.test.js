test('a constructor', () => {
  const replica = { query: jest.fn() };
  const Connection = jest
    .fn()
    .resolveWith([
      { args: ['db://replica'], response: replica },
      { throws: new Error('Unknown host') },
    ]);

  expect(new Connection('db://replica')).toBe(replica);
  expect(() => new Connection('db://other')).toThrow('Unknown host');
});
