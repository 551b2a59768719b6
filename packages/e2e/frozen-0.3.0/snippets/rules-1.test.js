test('outcomes', async () => {
  const read = jest
    .fn()
    .resolveWith([
      { args: ['value'], response: 1 },
      { args: ['promise'], resolves: 2 },
      { args: ['missing'], rejects: new Error('Not found') },
      { args: ['counter'], sequence: [{ response: 1 }, { response: 2 }] },
      { does: (key) => key.length },
    ]);

  expect(read('value')).toBe(1);
  await expect(read('promise')).resolves.toBe(2);
  await expect(read('missing')).rejects.toThrow('Not found');
  expect([read('counter'), read('counter'), read('counter')]).toEqual([1, 2, 2]);
  expect(read('four')).toBe(4);
});
