const ATTEMPTS = 2;
const TIMEOUT = 5_000;

async function post(order) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error('The shop did not answer')), TIMEOUT);
  try {
    return await fetch('https://shop.example/orders?currency=EUR&notify=true', {
      method: 'POST',
      body: JSON.stringify(order),
      signal: controller.signal,
    });
  } finally {
    clearTimeout(timer);
  }
}

exports.placeOrder = async (order) => {
  for (let attempt = 1; ; attempt++) {
    const response = await post(order);
    if (response.ok) return response.json();
    if (attempt === ATTEMPTS) throw new Error(`The shop answered ${response.status}`);
  }
};
