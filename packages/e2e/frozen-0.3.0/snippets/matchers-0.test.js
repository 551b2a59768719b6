const { json, partial } = require('jest-environment-resolve-with/matchers');

test('some fields, and JSON text', () => {
  const send = jest
    .fn()
    .resolveWith([{ args: [partial({ body: json({ sku: 'tea' }) })], response: true }], false);

  expect(send({ method: 'POST', body: '{ "sku": "tea" }' })).toBe(true);
  expect(send({ method: 'POST', body: '{ "sku": "mug" }' })).toBe(false);
});
