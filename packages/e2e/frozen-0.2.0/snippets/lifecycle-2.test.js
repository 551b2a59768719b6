const getPlan = jest.fn().resolveWith([], 'free');

test.concurrent.each(['pro', 'team'])('each test sees its own plan: %s', async (plan) => {
  getPlan.resolveWith([{ args: ['acme'], response: plan, expectCalls: 1 }]);
  await new Promise((resolve) => setTimeout(resolve));

  expect([getPlan('acme'), getPlan('other')]).toEqual([plan, 'free']);
});
