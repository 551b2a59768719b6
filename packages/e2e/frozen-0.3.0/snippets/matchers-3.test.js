const { readFileSync } = require('node:fs');
const { anyValue, instanceOf, same, strict } = require('jest-environment-resolve-with/matchers');

test('stricter than args', () => {
  const pool = {};
  const f = jest.fn().resolveWith(
    [
      { args: [strict({ note: undefined })], response: 'strict' },
      { args: [same(pool), anyValue()], response: 'same' },
    ],
    'none',
  );

  expect([f({ note: undefined }), f({})]).toEqual(['strict', 'none']);
  expect([f(pool, null), f({}, null)]).toEqual(['same', 'none']);
  expect(() => readFileSync('/no/such/file')).toThrow(instanceOf(Error, { code: 'ENOENT' }));
});
