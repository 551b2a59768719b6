// greet.test.js
const { greet } = require('./greet');
const { getUser } = require('./users');

jest.mock('./users');

test('greets a user by name', async () => {
  getUser.resolveWith([{ args: [7], resolves: { name: 'Alice' } }]);

  expect(await greet(7)).toBe('Hello, Alice');
});
