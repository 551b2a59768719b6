const { checkout } = require('./checkout');

const api = { getProduct: jest.fn(), charge: jest.fn(), placeOrder: jest.fn() };

const catalogue = [
  { sku: 'tea', cents: 450, stock: 20 },
  { sku: 'kettle', cents: 3900, stock: 1 },
];

const cartOf = (sku, quantity) => ({ customerId: 'c1', items: [{ sku, quantity }] });

beforeEach(() => {
  api.getProduct.resolveWith(
    catalogue.map((product) => ({ args: [product.sku], resolves: product })),
  );
  api.placeOrder.resolveWith([{ after: 'paid', resolves: { id: 'o1' } }]);
});

test('charges the total, and only then places the order', async () => {
  api.charge.resolveWith([
    {
      name: 'paid',
      args: ['c1', { cents: 900, currency: 'EUR' }],
      resolves: { id: 'p1' },
      expectCalls: 1,
    },
  ]);

  await expect(checkout(api, cartOf('tea', 2))).resolves.toEqual({
    status: 'placed',
    orderId: 'o1',
  });
});

test('charges nothing when a product is out of stock', async () => {
  api.charge.resolveWith([{ expectCalls: 0 }]);

  await expect(checkout(api, cartOf('kettle', 2))).resolves.toEqual({
    status: 'out-of-stock',
    sku: 'kettle',
  });
});

test('tries again after a gateway timeout', async () => {
  const timeout = Object.assign(new Error('Gateway timeout'), { code: 'TIMEOUT' });
  api.charge.resolveWith([
    { times: 1, rejects: timeout },
    { name: 'paid', resolves: { id: 'p2' } },
  ]);

  await checkout(api, cartOf('kettle', 1));

  expect(api.placeOrder).toHaveBeenLastCalledWith(expect.objectContaining({ paymentId: 'p2' }));
});
