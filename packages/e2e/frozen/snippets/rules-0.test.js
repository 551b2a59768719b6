test('conditions, outcomes and counts', async () => {
  const getStock = jest.fn().resolveWith([
    { args: ['tea'], times: 1, rejects: new Error('Try again') },
    { args: ['tea'], resolves: 20, expectCalls: 1 },
    { matchers: [(sku) => sku.startsWith('old-')], resolves: 0 },
  ]);

  await expect(getStock('tea')).rejects.toThrow('Try again');
  await expect(getStock('tea')).resolves.toBe(20);
  await expect(getStock('old-kettle')).resolves.toBe(0);
  expect(() => getStock('mug')).toThrow("No matching response found for arguments: ['mug']");
});
