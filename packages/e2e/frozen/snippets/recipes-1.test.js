test('a retry', async () => {
  const connect = jest
    .fn()
    .resolveWith([
      { sequence: [{ rejects: new Error('Busy') }, { resolves: 'open' }], expectCalls: 2 },
    ]);

  await expect(connect().catch(() => connect())).resolves.toBe('open');
});
