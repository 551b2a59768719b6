const { template, text } = require('jest-environment-resolve-with/matchers');

test('SQL over several lines', () => {
  const query = jest.fn().resolveWith([
    { args: [text('SELECT name FROM users')], response: 'all' },
    { args: template`SELECT name FROM users WHERE id = ${7}`, response: 'one' },
  ]);

  expect(query('SELECT name\n  FROM users\n')).toBe('all');
  expect(query`
    SELECT name FROM users
    WHERE id = ${7}`).toBe('one');
});
