// The tests of plain-mocks.test.js, with rules that say which argument each mock expects.
const { cancel, emailOf, totalOf } = require('./orders');

const order = { id: 'order-7', userId: 'user-3', coupon: 'SPRING', price: 40 };

test("finds the customer's email", async () => {
  const users = { find: jest.fn() };
  users.find.resolveWith([{ args: ['user-3'], resolves: { email: 'customer@example.com' } }]);

  expect(await emailOf(order, users)).toBe('customer@example.com');
});

test('charges the full price if the coupon has expired', async () => {
  const coupons = { find: jest.fn() };
  coupons.find.resolveWith([{ args: ['SPRING'], rejects: new Error('expired') }]);

  expect(await totalOf(order, coupons)).toBe(40);
});

// This test is unchanged. failOnUnawaited watches mocks without rules too.
test('saves a cancelled order', async () => {
  const orders = { save: jest.fn() };
  orders.save.mockResolvedValue(undefined);

  expect(await cancel(order, orders)).toBe('cancelled');
  expect(orders.save).toHaveBeenCalledWith({ id: 'order-7', status: 'cancelled' });
});
