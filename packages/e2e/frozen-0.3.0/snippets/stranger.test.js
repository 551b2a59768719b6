// stranger.test.js
const { greet } = require('./greet');
const { getUser } = require('./users');

jest.mock('./users');

test('greets everyone else as a stranger', async () => {
  getUser.resolveWith([{ args: [7], resolves: { name: 'Alice' } }], Promise.resolve(null));

  expect(await greet(7)).toBe('Hello, Alice');
  expect(await greet(8)).toBe('Hello, stranger');
});
