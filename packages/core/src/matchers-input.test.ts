import * as matchers from './matchers';

function refusalOf(name, ...args) {
  try {
    return matchers[name](...args);
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

test('a wrong number of arguments is refused, with an example', () => {
  const refusals = ['same', 'strict', 'partial', 'json', 'url', 'text'].map((name) =>
    refusalOf(name),
  );
  expect([...refusals, refusalOf('anyValue', 1)].join('\n')).toMatchInlineSnapshot(`
   "TypeError: same takes one argument, but got 0. Write same(value).
   TypeError: strict takes one argument, but got 0. Write strict(value).
   TypeError: partial takes one argument, but got 0. Write partial({ id: 1 }).
   TypeError: json takes one argument, but got 0. Write json({ id: 1 }).
   TypeError: url takes one or two arguments, but got 0. Write url('https://example.com/users?page=2').
   TypeError: text takes one argument, but got 0. Write text('SELECT 1').
   TypeError: anyValue takes no arguments. For any value of a class, write instanceOf(Class) or expect.any(Class)."
  `);
});

test('a wrong argument is refused, with what to write instead', () => {
  const calls = [
    ['partial', 'a'],
    ['json', undefined],
    ['url', 'users'],
    ['instanceOf', 1],
    ['instanceOf', Error, []],
    ['text', /a/],
    ['template', 'a'],
  ];
  expect(calls.map((call) => refusalOf(...call)).join('\n')).toMatchInlineSnapshot(`
   "TypeError: partial's argument must be an object or an array, but is 'a'. Write partial({ id: 1 }), or for part of a string, expect.stringContaining.
   TypeError: json's argument must be what JSON can parse to, but is undefined. For any JSON, write json(anyValue()).
   TypeError: url's argument must be a whole URL or a path that begins with /, but is 'users'. Write url('https://example.com/users?page=2') or url('/users').
   TypeError: instanceOf's first argument must be a class, but is 1. Pass the class itself: instanceOf(Error).
   TypeError: instanceOf's fields must be a plain object, but is []. Write instanceOf(Error, { code: 'ENOENT' }).
   TypeError: text's argument must be a string, but is /a/. Write text('SELECT 1'). For a pattern, use expect.stringMatching, and for a tag, template.
   TypeError: template's first argument must be the strings of a template, but is 'a'. Write it as a tag, with valid escapes: template\`SELECT \${1}\`. For a string, use text."
  `);
});
