test('fetch', async () => {
  jest.spyOn(globalThis, 'fetch').resolveWith([
    { args: ['https://example.com/users/1'], does: async () => Response.json({ id: 1 }) },
    {
      args: ['https://example.com/users', expect.objectContaining({ method: 'POST' })],
      does: async () => new Response(null, { status: 201 }),
    },
  ]);

  expect(await (await fetch('https://example.com/users/1')).json()).toEqual({ id: 1 });
  expect((await fetch('https://example.com/users', { method: 'POST', body: '{}' })).status).toBe(
    201,
  );
});
