const { json, partial, url } = require('jest-environment-resolve-with/matchers');

test('fetch', async () => {
  jest.spyOn(globalThis, 'fetch').resolveWith([
    {
      args: [url('/users'), partial({ body: json({ id: 1 }) })],
      does: async () => Response.json('added'),
    },
    {
      args: [partial({ method: 'PUT' })],
      does: async (request) => new Response(await request.text()),
    },
  ]);

  const added = await fetch('https://example.com/users', { method: 'POST', body: '{"id":1}' });
  const echoed = await fetch(new Request('https://example.com', { method: 'PUT', body: 'tea' }));
  expect([await added.json(), await echoed.text()]).toEqual(['added', 'tea']);
});
