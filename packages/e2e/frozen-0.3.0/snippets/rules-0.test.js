test('three calls that do not match', () => {
  const getStock = jest.fn().resolveWith([{ args: ['tea'], response: 20 }]);

  expect(getStock('tea')).toBe(20);
  expect(() => getStock('mug')).toThrow("No matching response found for arguments: ['mug']");
  expect(() => getStock('tea', 'green')).toThrow('No matching response');
  expect(() => getStock()).toThrow('No matching response');
});
