import { readFileSync } from 'node:fs';
import { inspect, stripVTControlCharacters } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { mock } from 'jest-mock-extended';
import { anyValue, instanceOf, json, partial, same, strict, url } from './matchers';
import { createResponseResolver } from './public';

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch {
    return false;
  }
}

function thrownBy(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

const resolverOf = (matcher) => createResponseResolver({ resolverRules: [{ args: [matcher] }] });
const matches = (matcher, received) => passes(() => resolverOf(matcher)(received));

class Box {
  constructor(readonly item) {}
}
const one = { id: 1 };
const failure = (Class, fields) => Object.assign(new Class('no'), fields);
const fromFs = thrownBy(() => readFileSync('/no/such/file'));

test.each(
  [
    [same(one), [one], [{ id: 1 }]],
    [same(NaN), [NaN], [0]],
    [
      strict({ a: [1] }),
      [{ a: [1] }],
      [
        { a: [1], b: undefined },
        { a: [1, undefined] },
        { a: Object.assign([1], { length: 2 }) },
        new Box([1]),
      ],
    ],
    [
      strict(new Box(undefined)),
      [new Box(undefined)],
      [{ item: undefined }, Object.create(Box.prototype)],
    ],
    [
      strict(failure(TypeError, { code: 1 })),
      [failure(TypeError, { code: 1 })],
      [
        failure(Error, { code: 1 }),
        failure(TypeError, { code: 2 }),
        failure(TypeError, { code: 1, name: 'Other' }),
        Object.assign(new TypeError('no', { cause: 1 }), { code: 1 }),
      ],
    ],
    [
      partial({ a: { b: [{ c: 1 }] } }),
      [{ a: { b: [{ c: 1, d: 2 }], e: 3 }, f: 4 }],
      [{ a: { b: [{ c: 1 }, undefined] } }, { a: {} }],
    ],
    [partial({ a: {} }), [{ a: { b: 1 } }], [{ a: 5 }, {}]],
    [partial({ a: undefined }), [{ a: undefined }], [{}]],
    [
      partial({ map: new Map([[1, { a: 1 }]]) }),
      [{ map: new Map([[1, { a: 1 }]]) }],
      [{ map: new Map([[1, { a: 1, b: 2 }]]) }],
    ],
    [
      partial({ method: 'POST' }),
      [new Request('https://example.com', { method: 'POST', body: 'a' })],
      [new Request('https://example.com')],
    ],
    [partial({ id: 1 }), [mock({ id: 1 })], [mock()]],
    [
      partial({ a: expect.objectContaining({ b: { c: 1 } }) }),
      [{ a: { b: { c: 1 }, d: 1 } }],
      [{ a: { b: { c: 1, d: 1 } } }],
    ],
    [
      json({ a: 1, b: [expect.any(Number)] }),
      ['{ "b": [2], "a": 1 }'],
      ['{"a":1,"b":[2],"c":3}', '{', { a: 1, b: [2] }],
    ],
    [partial({ body: json({ a: 1 }) }), [{ body: '{"a":1}' }], [{ body: '{"a":1,"b":2}' }]],
    [
      json(partial({ to: url('/a') })),
      ['{"to":"https://example.com/a","b":2}'],
      ['{"to":"/b"}', 'null'],
    ],
    [json(null), ['null'], ['', '0']],
    [json(anyValue()), ['1'], ['undefined']],
    [
      url('https://example.com/a?x=1&y=2&y=3'),
      [
        'https://EXAMPLE.com:443/a?y=3&x=%31&y=2',
        new URL('https://example.com/a?y=2&y=3&x=1'),
        new Request('https://example.com/a?y=2&y=3&x=1'),
      ],
      ['http://example.com', 'https://example.org', 'https://me@example.com', '']
        .map((origin) => `${origin}/a?x=1&y=2&y=3`)
        .concat(
          ['?x=1&y=2', '?x=1&y=2&y=3&z', '/?x=1&y=2&y=3', '?x=1&y=2&y=3#top'].map(
            (end) => `https://example.com/a${end}`,
          ),
        ),
    ],
    [
      url('/a?__proto__=1'),
      [
        '/a?__proto__=1',
        'https://example.org/a?__proto__=1',
        new (class Request {
          url = '/a?__proto__=1';
        })(),
      ],
      ['/a', 'a?__proto__=1', '//host/a?__proto__=1', { href: '/a?__proto__=1' }],
    ],
    [
      instanceOf(Box, { item: { a: 1 } }),
      [new Box({ a: 1, b: 2 })],
      [{ item: { a: 1 } }, new Box({ a: 2 })],
    ],
    [instanceOf(Error, { code: 'ENOENT' }), [fromFs], [new Error(), { code: 'ENOENT' }]],
    [
      instanceOf(Map),
      [runInNewContext('new (class extends Map {})')],
      [new (class Map {})(), new Set()],
    ],
    [instanceOf(Object), [runInNewContext('({})')], [Object.create(null)]],
    [instanceOf(class Error {}), [], [new Error()]],
  ].map((row) => [row[0].toAsymmetricMatcher(), ...row]),
)('%s matches alike in args and in expect', (_title, matcher, good, bad) => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const wrongKinds = [undefined, null, 7, Symbol(), () => {}].filter(
    (it) => !good.includes(it) && !(typeof it === 'function' && matcher.sample === Object),
  );
  const verdicts = (holds) => [...good, ...bad, ...wrongKinds].map(holds);
  const wanted = verdicts((_value, at) => at < good.length);
  expect(verdicts((value) => matches(matcher, value))).toEqual(wanted);
  expect(verdicts((value) => matcher.asymmetricMatch(value))).toEqual(wanted);
  expect(matcher.asymmetricMatch(proxy)).toBe(false);
});

test('anyValue takes everything, but an argument must be there', () => {
  expect([undefined, null, mock(), NaN].map((it) => matches(anyValue(), it))).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(resolverOf(anyValue())).toThrow('No matching response');
});

test("they work in Jest's assertions, which print them as they were written", () => {
  expect({ a: '{"b":1}', c: 2 }).toEqual(partial({ a: json({ b: 1 }) }));
  const { message } = thrownBy(() =>
    expect([1, 2]).toEqual([instanceOf(Box, { item: url('/a') }), anyValue()]),
  );
  expect(stripVTControlCharacters(message)).toContain("instanceOf(Box, { item: url('/a') })");
});

test('a diagnosis descends into them, and names the path', () => {
  const reasons = [
    [partial({ a: { b: 1 } }), { a: { b: 2, c: 3 } }],
    [partial({ body: json({ sku: 'tea' }) }), { body: '{"sku":"mug"}' }],
    [strict({ a: 1 }), { a: 1, b: undefined }],
    [strict([new Box(1)]), [{ item: 1 }]],
    [url('/a?page=1'), 'https://example.com/a?page=2'],
    [instanceOf(Error, { code: 'EACCES' }), fromFs],
    [instanceOf(Box), {}],
    [same(one), { id: 1 }],
    [json({}), '{'],
  ].map(
    ([matcher, value]) =>
      /argument 0 (.*)/.exec(thrownBy(() => resolverOf(matcher)(value)).explanation)[1],
  );
  expect(reasons.join('\n')).toMatchInlineSnapshot(`
   "differs at .a.b: expected 1, received 2
   differs at .body.sku: expected 'tea', received 'mug'
   has an extra field at .b: undefined
   differs at [0]: expected Box { item: 1 }, received { item: 1 }
   differs at .query.page: expected '1', received '2'
   differs at .code: expected 'EACCES', received 'ENOENT'
   differs: expected instanceOf(Box), received {}
   differs: expected same({ id: 1 }), received { id: 1 } (a copy, and same(…) takes only the very object)
   differs: expected json({}), received '{'"
  `);
});

test('a wrong argument is a TypeError that names the remedy', () => {
  const errors = [
    () => same(),
    () => strict(1, 2),
    () => partial('text'),
    () => partial(null),
    () => json(undefined),
    () => json(1n),
    () => url(7),
    () => url('users'),
    () => instanceOf('x'),
    () => instanceOf(() => {}),
    () => instanceOf(Error, 'code'),
    () => anyValue(String),
  ].map(thrownBy);
  expect(errors.join('\n')).toMatchInlineSnapshot(`
   "TypeError: same takes one argument, but got 0. Write same(value).
   TypeError: strict takes one argument, but got 2. Write strict(value).
   TypeError: partial's argument must be an object or an array, but is 'text'. Write partial({ id: 1 }), or for part of a string, expect.stringContaining.
   TypeError: partial's argument must be an object or an array, but is null. Write partial({ id: 1 }), or for part of a string, expect.stringContaining.
   TypeError: json's argument must be what JSON can parse to, but is undefined. For any JSON, write json(anyValue()).
   TypeError: json's argument must be what JSON can parse to, but is 1n. For any JSON, write json(anyValue()).
   TypeError: url's argument must be a whole URL or a path that begins with /, but is 7. Write url('https://example.com/users?page=2') or url('/users').
   TypeError: url's argument must be a whole URL or a path that begins with /, but is 'users'. Write url('https://example.com/users?page=2') or url('/users').
   TypeError: instanceOf's first argument must be a class, but is 'x'. Pass the class itself: instanceOf(Error).
   TypeError: instanceOf's first argument must be a class, but is [Function (anonymous)]. Pass the class itself: instanceOf(Error).
   TypeError: instanceOf's fields must be a plain object, but is 'code'. Write instanceOf(Error, { code: 'ENOENT' }).
   TypeError: anyValue takes no arguments. For any value of a class, write instanceOf(Class) or expect.any(Class)."
  `);
});

describe("with generated values, they agree with Jest's assertions", () => {
  const leaf = fc.constantFrom(
    ...[0, -0, NaN, 'a', null, undefined].map((value) => () => value),
    () => new Date(1),
    () => new Error('a'),
  );
  const record = (items) => Object.fromEntries(items.map((item, at) => ['abc'[at], item]));
  const SHAPES = [
    (items) => items,
    record,
    (items) => Object.assign(new (class Bare {})(), record(items)),
    (items) => new Box(items[0]),
    (items) => Object.assign([], { 1: items[1] }),
    (items) => items.slice(0, 1),
    (items) => record(items.slice(0, 1)),
  ];
  const shape = fc.constantFrom(...SHAPES);
  const twice = (arbitrary) =>
    fc.oneof(
      { weight: 3, arbitrary: arbitrary.map((it) => [it, it]) },
      fc.tuple(arbitrary, arbitrary),
    );
  const { container } = fc.letrec((tie) => ({
    pair: fc.oneof({ maxDepth: 3 }, twice(leaf), tie('container')),
    container: fc
      .tuple(twice(shape), fc.array(tie('pair'), { minLength: 1, maxLength: 3 }))
      .map(([wraps, pairs]) =>
        wraps.map((wrap, side) => () => wrap(pairs.map((it) => it[side]()))),
      ),
  }));

  test.each([
    ['toMatchObject', partial],
    ['toStrictEqual', strict],
  ])('%s', (assertion, matcher) => {
    const verdicts = new Set();
    const property = fc.property(container, (sides) => {
      const [expected, received] = sides.map((make) => make());
      const pair = inspect([expected, received], { depth: 9 });
      const holds = passes(() => expect(received)[assertion](expected));
      expect({ pair, holds: matches(matcher(expected), received) }).toEqual({ pair, holds });
      verdicts.add(holds);
    });
    fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? 1_000) });
    expect(verdicts.size).toBe(2);
  });
});

test('url tells addresses apart by their fragment and their user', () => {
  const addresses = [
    'example.com/a',
    'example.com/a#x',
    'example.com/a#y',
    'user@example.com/a',
  ].map((rest) => `https://${rest}`);
  for (const address of addresses)
    expect(addresses.filter((it) => matches(url(address), it))).toEqual([address]);
});

test.each([
  ['/users/a@b.test', '/users/a%40b.test', true],
  ['/caf%C3%A9 au lait', '/café%20au%20lait', true],
  ['/100%', '/100%25', true],
  ['/a%2fb', '/a%2Fb', true],
  ['/%ff', '/%FF', true],
  ['/a/b', '/a%2Fb', false],
  ['/a%2Fb', '/a%252Fb', false],
  ['/%FE', '/%FF', false],
])('url: %s and %s are one path: %s', (one, other, isSame) => {
  expect([url(one).asymmetricMatch(other), url(other).asymmetricMatch(one)]).toEqual([
    isSame,
    isSame,
  ]);
});

test.each([
  ['{} and null', {}, null, false],
  ['more fields inside a set', new Set([{ x: 1 }]), new Set([{ x: 1, y: 2 }]), false],
  ['two regular expressions', /a/, /b/, false],
  ['an array that ends in undefined', [1], [1, undefined], false],
  ['a longer typed array', new Uint8Array([1]), new Uint8Array([1, 2]), false],
  ['a received matcher', 1, expect.any(Number), false],
  ["a function's property", { name: 'max' }, Math.max, true],
  ['a property of Object.prototype', { constructor: Object }, {}, true],
])('partial differs from toMatchObject on %s', (_title, expected, received, holds) => {
  expect(partial({ a: expected }).asymmetricMatch({ a: received })).toBe(holds);
  expect(passes(() => expect({ a: received }).toMatchObject({ a: expected }))).toBe(!holds);
});
