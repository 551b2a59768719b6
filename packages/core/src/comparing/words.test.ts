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
  ['a -- old\nb', 'a -- old b', false],
  ['a # old\nb', 'a # old b', false],
  ['a --\nb', 'a -- b', false],
  ['f(a, -- old,\nb)', 'f(a,-- old, b)', false],
  ["a -- I'm  here\nb", "a\n  -- I'm here \r\n\n  b", true],
  ['a -- "open\nb c', 'a -- "open\nb  c', true],
  ["'a -- b' c d", "'a -- b' c\nd", true],
  ['a #> b --flag #12', 'a\n#>\nb\n--flag\n#12', true],
  ['$$a b$$ c', '$$a b$$  c', true],
  ['$$a b$$', '$$a  b$$', false],
  ["$$it's$$ a", "$$it's$$  a", true],
  ['costs $$ a lot', 'costs $$  a lot', true],
  ['f(a, b) [c] {d}', 'f (\n a ,b\n)[ c ]{\n d\n}', true],
  ["f('a, b')", "f('a,b')", false],
  ["ESCAPE '\\' AND a = 'b c' OR d = '\\'", "ESCAPE '\\' AND a = 'b  c' OR d = '\\'", false],
  ["ESCAPE '\\' AND a = 'New York'", "ESCAPE '\\' AND a = 'New  York'", false],
  ["ESCAPE '\\' AND a = 'active'", "ESCAPE '\\'\n  AND a = 'active'", true],
  ["a = 'it\\'s', b = 'that\\'s'", "a = 'it\\'s',\n  b = 'that\\'s'", true],
  ["a = E'it\\'s' or b = E'that\\'s'", "a = E'it\\'s'\n  or b = E'that\\'s'", true],
  ["a = 'it\\'s so', b = 'that\\'s'", "a = 'it\\'s  so', b = 'that\\'s'", false],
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

test("a template's value is no bracket, and a dollar before it opens no quote", () => {
  const takes = ([matcher], [strings]) => matcher.asymmetricMatch(strings);
  const call = (...args) => args;
  expect([
    takes(template`${1} a`, call`${1}a`),
    takes(template`$${1} or $${2}`, call`$${1}  or $${2}`),
  ]).toEqual([false, true]);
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
