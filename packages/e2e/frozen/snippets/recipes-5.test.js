const fs = require('node:fs');

afterEach(() => jest.restoreAllMocks());

test('one path is faked, and the others are real', () => {
  jest
    .spyOn(fs, 'existsSync')
    .resolveWith([{ args: ['/etc/shop.conf'], response: true }, { callThrough: true }]);

  expect(
    ['/etc/shop.conf', __filename, '/no/such/file'].map((path) => fs.existsSync(path)),
  ).toEqual([true, true, false]);
});
