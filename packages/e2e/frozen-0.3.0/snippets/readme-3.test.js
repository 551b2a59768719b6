test('finds users', async () => {
  const getUser = jest.fn().resolveWith(
    [
      { args: ['123'], resolves: { name: 'Alice' }, expectCalls: 1 }, // checked when the test ends
      { matchers: [(id) => id.startsWith('x')], rejects: new Error('Not found') },
    ],
    Promise.resolve({ name: 'Guest' }),
  );

  await expect(getUser('123')).resolves.toEqual({ name: 'Alice' });
  await expect(getUser('x9')).rejects.toThrow('Not found');
  await expect(getUser('456')).resolves.toEqual({ name: 'Guest' });
});
