const { json, partial, url } = require('jest-environment-resolve-with/matchers');
const { placeOrder } = require('./orders');

const fetchSpy = jest.spyOn(globalThis, 'fetch');
const args = [
  url('/orders?notify=true&currency=EUR'),
  partial({ method: 'POST', body: json({ sku: 'tea', count: 2 }) }),
];

afterEach(() => jest.useRealTimers());

test('an order is sent again if the shop is busy', async () => {
  // A body can be read once, so `does` makes each response at the call.
  fetchSpy.resolveWith([
    {
      args,
      sequence: [
        { does: async () => new Response(null, { status: 503 }) },
        { does: async () => Response.json({ id: 7 }) },
      ],
      expectCalls: 2,
    },
  ]);

  await expect(placeOrder({ count: 2, sku: 'tea' })).resolves.toEqual({ id: 7 });
});

test('a slow shop is given up on', async () => {
  jest.useFakeTimers();
  fetchSpy.resolveWith([{ args, does: () => Response.json({ id: 7 }), delay: 6_000 }]);

  const placing = placeOrder({ count: 2, sku: 'tea' });
  jest.advanceTimersByTime(5_000);

  await expect(placing).rejects.toThrow('The shop did not answer');
});
