test('settled by hand', async () => {
  let finish;
  const load = jest.fn().resolveWith([{ response: new Promise((resolve) => (finish = resolve)) }]);

  const loading = load();
  expect(await Promise.race([loading, 'pending'])).toBe('pending');
  finish('tea');
  expect(await loading).toBe('tea');
});
