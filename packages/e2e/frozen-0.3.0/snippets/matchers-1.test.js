const { url } = require('jest-environment-resolve-with/matchers');

test('an address', () => {
  const get = jest
    .fn()
    .resolveWith([{ args: [url('/search?q=tea&page=2')], response: true }], false);

  expect(get('https://example.com/search?page=2&q=tea')).toBe(true);
  expect(get('https://example.com/search?q=tea')).toBe(false);
});
