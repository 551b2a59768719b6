test('one failure, then one success', async () => {
  const connect = jest.fn().resolveWith([
    { times: 1, rejects: new Error('Busy') },
    { resolves: 'open', expectCalls: 1 },
  ]);

  await expect(connect().catch(() => connect())).resolves.toBe('open');
});
