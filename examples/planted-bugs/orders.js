// Each of these functions has one bug, on purpose.

async function emailOf(order, users) {
  const user = await users.find(order.id); // Bug: this should be order.userId.
  return user.email;
}

async function totalOf(order, coupons) {
  try {
    const coupon = await coupons.find(order.id); // Bug: this should be order.coupon.
    return order.price - coupon.discount;
  } catch {
    // A coupon that has expired gives no discount.
    return order.price;
  }
}

async function cancel(order, orders) {
  orders.save({ id: order.id, status: 'cancelled' }); // Bug: the await is missing.
  return 'cancelled';
}

module.exports = { cancel, emailOf, totalOf };
