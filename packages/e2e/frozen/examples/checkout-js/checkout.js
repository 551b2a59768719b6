/** Charges for a cart and then places its order. A gateway timeout is tried once more. */
async function checkout(api, { customerId, items }) {
  let cents = 0;
  for (const { sku, quantity } of items) {
    const product = await api.getProduct(sku);
    if (product.stock < quantity) return { status: 'out-of-stock', sku };
    cents += product.cents * quantity;
  }

  const charge = () => api.charge(customerId, { cents, currency: 'EUR' });
  const payment = await charge().catch((error) => {
    if (error.code !== 'TIMEOUT') throw error;
    return charge();
  });

  const order = await api.placeOrder({ customerId, items, paymentId: payment.id });
  return { status: 'placed', orderId: order.id };
}

module.exports = { checkout };
