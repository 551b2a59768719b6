const json = '[{ "args": ["NL"], "resolves": 21 }, { "args": ["DE"], "resolves": 19 }]';

test('a table', async () => {
  const getVatRate = jest.fn().resolveWith(JSON.parse(json));

  await expect(getVatRate('DE')).resolves.toBe(19);
});
