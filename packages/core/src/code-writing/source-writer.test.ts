import { runInNewContext } from 'node:vm';
import { SourceWriter } from './source-writer';

const write = (value, role = 'argument', budget) =>
  new SourceWriter(role, globalThis, budget).write(value).replace(/\s+/g, ' ');
const foreign = (fields) => Object.assign(runInNewContext("new TypeError('no')"), fields);

test.each([
  ['the order of fields', { a: 1, b: 2 }, { b: 2, a: 1, c: undefined }],
  ['the order of a set', new Set([1, 2]), new Set([2, 1])],
  ['an undefined at the end', [1], [1, undefined]],
  [
    'the class of an error, and its fields',
    new Error('no'),
    Object.assign(new TypeError('no'), { code: 1 }),
  ],
  ['the class of bytes', Buffer.from([1]), new Uint8Array([1])],
  ['what cannot be written', Promise.resolve(), new WeakMap()],
])('two arguments that differ in %s have one key', (_title, one, other) => {
  expect(write(one, 'key')).toBe(write(other, 'key'));
  expect(write(one)).not.toBe(write(other));
});

test.each([
  [
    [1, 2],
    [2, 1],
  ],
  [new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1')],
  [foreign({ code: 1 }), foreign({ code: 2 })],
])('%p and %p do not', (one, other) => {
  expect(write(one, 'key')).not.toBe(write(other, 'key'));
});

test('each of these is written as its role needs', () => {
  const element = { $$typeof: Symbol.for('react.element'), type: 'p', key: null, props: { id: 1 } };
  const values = [
    new Error('no'),
    new RangeError('no', { cause: 1 }),
    Object.assign(new Error('no'), { cause: 1, name: 'Own' }),
    foreign({ [Symbol()]: 1 }),
    Object.assign(new Error(), { message: 'late' }),
    new Date(NaN),
    Symbol(),
    { [Symbol.for('a')]: 1, [Symbol.toStringTag]: 'Tagged' },
    Object.assign([], { [Symbol()]: 1 }),
    element,
    new CustomEvent('a', { detail: { id: 1 } }),
    new Response(null, { status: 204 }),
    new SharedArrayBuffer(1),
    Buffer.from('a\n'),
    Buffer.from([0]),
    new Map(),
  ];
  expect(values.map((it) => `${write(it)} | ${write(it, 'result')}`).join('\n'))
    .toMatchInlineSnapshot(`
   "new Error('no') | new Error('no')
   new RangeError('no') | new RangeError('no', { cause: 1 })
   Object.assign(new Error('no'), { cause: 1, name: 'Own' }) | Object.assign(new Error('no'), { cause: 1, name: 'Own' })
   expect.objectContaining({ message: 'no' }) | new TypeError('no')
   expect.objectContaining({ message: 'late' }) | Object.assign(new Error('late'), { message: 'late' })
   new Date(NaN) | new Date(NaN)
   expect.any(Symbol) /* TODO: a symbol */ | Symbol('') /* TODO: a symbol */
   expect.objectContaining({ [Symbol.for('a')]: 1, [Symbol.toStringTag]: 'Tagged' }) /* TODO: its symbols */ | { [Symbol.for('a')]: 1, [Symbol.toStringTag]: 'Tagged' } /* TODO: its symbols */
   expect.anything() /* TODO: an array with symbols */ | []
   expect.objectContaining({ type: 'p', key: null, props: { id: 1 } }) /* TODO: the rest of this React element */ | undefined /* TODO: React element */
   expect.objectContaining({ type: 'a', detail: { id: 1 } }) /* TODO: the rest of this CustomEvent */ | undefined /* TODO: CustomEvent */
   expect.objectContaining({ status: 204 }) /* TODO: the rest of this Response */ | new Response(null, { status: 204, headers: new Headers() })
   expect.anything() /* TODO: SharedArrayBuffer */ | undefined /* TODO: SharedArrayBuffer */
   Buffer.from('a\\n') | Buffer.from('a\\n')
   Buffer.from('00', 'hex') | Buffer.from('00', 'hex')
   new Map() | new Map()"
  `);
});

test('past its budget, what is large becomes a matcher', () => {
  const range = [...Array(200).keys()];
  const values = [
    'x'.repeat(100),
    'x'.repeat(101),
    range,
    { ...range },
    new Set(range),
    new Uint8Array(20),
  ];
  expect(
    values.map((it) => write(it, 'argument', 50).replace(/x{9,}/, (run) => run.length)).join('\n'),
  ).toMatchInlineSnapshot(`
   "'100'
   expect.stringContaining('60') /* TODO: too large */
   expect.anything() /* TODO: too large */
   expect.anything() /* TODO: too large */
   expect.anything() /* TODO: too large */
   expect.anything() /* TODO: too large */"
  `);
  expect(write(['x'.repeat(150), 'x'.repeat(150)], 'argument', 200)).toMatch(
    /^\[ 'x+', expect.stringContaining/,
  );
});

class Account {
  id = 1;
  close() {}
}
const withSymbol = (value) => Object.assign(value, { [Symbol('own')]: 1 });

test.each(
  [
    [
      'argument',
      new (class extends URL {
        get [Symbol.toStringTag]() {
          return 'Link';
        }
      })('https://example.com/'),
      /^expect.objectContaining\(\{ href/,
    ],
    ['argument', new SharedArrayBuffer(1), 'expect.anything() /* TODO: SharedArrayBuffer */'],
    ['argument', withSymbol([1]), 'expect.anything() /* TODO: an array with symbols */'],
    [
      'argument',
      withSymbol({ id: 1 }),
      'expect.objectContaining({ id: 1 }) /* TODO: its symbols */',
    ],
    ['argument', withSymbol(new Error('no')), "expect.objectContaining({ message: 'no' })"],
    ['argument', { toJSON: () => 1, id: 1 }, /^\{ toJSON: expect.any\(Function\)/],
    ['result', withSymbol([1]), '[1]'],
    ['result', withSymbol({ id: 1 }), '{ id: 1 } /* TODO: its symbols */'],
    ['result', new Account(), '{ id: 1 } /* TODO: the methods of Account */'],
    [
      'result',
      new (class Row {
        id = 1;
      })(),
      '{ id: 1 }',
    ],
    [
      'result',
      new (class Id {
        hex = 'a';
        toJSON() {
          return 'a';
        }
      })(),
      "'a' /* TODO: the class Id */",
    ],
    ['result', new (class Tags extends Set {})([1]), 'new Set([1]) /* TODO: the class Tags */'],
    ['result', new Error('no', { cause: 1 }), "new Error('no', { cause: 1 })"],
    [
      'result',
      new Response('body', { status: 201 }),
      /^new Response\(null \/\* TODO: the body \*\/, \{ status: 201, headers: new Headers/,
    ],
    ['result', new DOMException('stop', 'AbortError'), "new DOMException('stop', 'AbortError')"],
    ['result', { then() {} }, 'undefined /* TODO: a thenable */'],
    ['key', foreign({ code: 1 }), "Object.assign(new Error('no'), { code: 1 })"],
  ].map(([role, value, source]) => [role, source, value]),
)('as %s: %s', (role, source, value) =>
  expect(write(value, role)).toEqual(
    typeof source === 'string' ? source : expect.stringMatching(source),
  ),
);

test('a map of mixed values is a chain of set, for which TypeScript needs no type', () => {
  expect(
    [
      new Map([
        ['a', 1],
        ['b', 'two'],
      ]),
      new Map([['a', 1]]),
    ].map((it) => write(it)),
  ).toEqual(["new Map().set('a', 1).set('b', 'two')", "new Map([['a', 1]])"]);
});

test('an error that no error class made is written as a matcher', () => {
  const error = Object.create(Error.prototype, { message: { value: 'no' } });
  expect(write(error)).toBe("expect.objectContaining({ message: 'no' })");
});
