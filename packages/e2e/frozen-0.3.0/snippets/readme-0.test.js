test('finds a user', async () => {
  const getUser = jest.fn().resolveWith([{ args: ['123'], resolves: { name: 'Alice' } }]);

  await expect(getUser('123')).resolves.toEqual({ name: 'Alice' });
  expect(() => getUser('456')).toThrow('No matching response');
});
