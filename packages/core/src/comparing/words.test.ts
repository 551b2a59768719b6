import { template, text } from '../matchers';
import { createResponseResolver } from '../public';

test.each([
  ['a b', '\n  a \t\r\n b ', true],
  ['a b', 'ab', false],
  ['a b', 'A b', false],
  ["x = 'a b' and y", "x  = 'a b'\n and y", true],
  ["x = 'a b'", "x = 'a  b'", false],
  ['"a b" `c d`', '"a b" `c  d`', false],
  ["'it''s a' b", "'it''s a'  b", true],
  ["'it''s a'", "'it''s  a'", false],
  ['"a \\" b" c', '"a \\" b"  c', true],
  ['"a \\" b"', '"a \\"  b"', false],
  ["'C:\\' and 'a b'", "'C:\\'  and 'a b'", true],
  ["'C:\\' and 'a b'", "'C:\\' and 'a  b'", false],
  ["don't say 'a b'", "don't  say 'a b'", true],
  ["don't say 'a b'", "don't say 'a  b'", false],
  ["N'a b'", "N'a  b'", false],
  ["'never closed", "'never  closed", false],
  ['1', 1, false],
])('text(%j) matches %j: %s', (wanted, given, holds) => {
  expect(text(wanted).asymmetricMatch(given)).toBe(holds);
});

test('a template compares its words, the places of its values, and the values', () => {
  const sql = createResponseResolver({
    resolverRules: [{ args: template`a = ${1} and b = '${expect.any(String)} x'`, response: true }],
    defaultResponse: false,
  });
  expect(sql` a = ${1}
    and b = '${'s'} x'`).toBe(true);
  expect([
    sql`a = ${2} and b = '${'s'} x'`,
    sql`a = ${1} and b = '${'s'}  x'`,
    sql`a = and ${1} b = '${'s'} x'`,
    sql("a = ${} and b = '${} x'", 1, 's'),
  ]).toEqual([false, false, false, false]);
});

test('a miss shows where long texts part', () => {
  const query = (table) => `select ${'column, '.repeat(30)} id from ${table}`;
  const f = createResponseResolver({ resolverRules: [{ args: [text(query('users'))] }] });
  expect(() => f(query('orders'))).toThrow(
    expect.objectContaining({
      explanation: expect.stringMatching(/from users', received '….*from orders'/),
    }),
  );
});

test('a wrong argument names the remedy', () => {
  expect(() => text(/a/)).toThrow('use expect.stringMatching');
  expect(() => template('SELECT 1')).toThrow('Write it as a tag');
});
