const { readFileSync } = require('node:fs');
const {
  anyValue,
  instanceOf,
  json,
  partial,
  same,
  strict,
  url,
} = require('jest-environment-resolve-with/matchers');

test('each matcher', () => {
  const pool = {};
  const f = jest.fn().resolveWith(
    [
      { args: [url('/search?q=tea&page=2')], response: 'url' },
      { args: [partial({ body: json(partial({ sku: 'tea' })) })], response: 'partial JSON' },
      { args: [instanceOf(Error, { code: 'ENOENT' })], response: 'instanceOf' },
      { args: [strict({ note: undefined })], response: 'strict' },
      { args: [same(pool), anyValue()], response: 'same' },
    ],
    'none',
  );

  expect(f('https://example.com/search?page=2&q=tea')).toBe('url');
  expect(f({ method: 'POST', body: '{ "sku": "tea", "count": 2 }' })).toBe('partial JSON');
  expect(() => readFileSync('/no/such/file')).toThrow(instanceOf(Error, { code: 'ENOENT' }));
  expect([f({ note: undefined }), f({})]).toEqual(['strict', 'none']);
  expect([f(pool, null), f({}, null)]).toEqual(['same', 'none']);
});
