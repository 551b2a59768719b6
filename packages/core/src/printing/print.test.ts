import { inspect } from 'node:util';
import fc from 'fast-check';
import { printArguments, printBrief, printCall } from './print';

const AS_DESIGNED = { breakLength: Infinity, compact: true, depth: 4 };
const refuse = () => {
  throw new Error('This must not run, or must be caught');
};
const nest = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => ({ inner }), leaf);

test('arguments print as by util.inspect', () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    withBoxedValues: true,
    maxKeys: 3,
  });
  fc.assert(
    fc.property(fc.array(anything, { maxLength: 3 }), (args) => {
      const line = `[${args.map((arg) => inspect(arg, AS_DESIGNED)).join(', ')}]`;
      fc.pre(line.length < 1_900);
      expect(printArguments(args)).toBe(line);
    }),
    { seed: 3 },
  );
});

test('odd primitives and bare objects are readable', () => {
  expect(printArguments([])).toBe('[]');
  expect(printArguments([null, Symbol('s'), 10n, Object.create(null), Object('a')])).toBe(
    "[null, Symbol(s), 10n, [Object: null prototype] {}, [String: 'a']]",
  );
});

test('an error is one line at any depth, and changes nothing around it', () => {
  class Result {
    constructor(error) {
      Object.assign(this, { error, self: this, [Symbol('s')]: error });
      Object.defineProperty(this, 'lazy', { enumerable: true, get: refuse });
    }
  }
  const shared = { n: 1 };
  const holders = (error) => [
    error,
    new Result(error),
    [1, , error], // eslint-disable-line no-sparse-arrays
    [error, ...Array(200).keys()],
    [...Array(99).keys(), error],
    new Map([[error, error], ...Array.from({ length: 120 }, (_, n) => [n, n])]),
    new Map([...Array.from({ length: 99 }, (_, n) => [n, n]), [0.5, error]]),
    new Set([...Array(99).keys(), error, 100]),
    {
      error,
      shared,
      again: shared,
      date: new Date(0),
    },
    nest(5, error),
    { error, deep: nest(6, 1) },
  ];
  const caption = { [inspect.custom]: () => '[TypeError: two\\nlines]' };
  expect(holders(new TypeError('two\nlines')).map((it) => printArguments([it]))).toEqual(
    holders(caption).map((it) => `[${inspect(it, AS_DESIGNED)}]`),
  );
});

test('line breaks and other controls are escaped', () => {
  const custom = { [inspect.custom]: () => 'a\r\nb\t\u001b[31m\u2028\u202e' };
  expect(printArguments([custom])).toBe('[a\\r\\nb\\t\\u001b[31m\\u2028\\u202e]');
});

test('no trap of a proxy runs, and what cannot be printed says so', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const trap = jest.fn();
  const broken = { [inspect.custom]: refuse };
  expect(printArguments([proxy, new Proxy({ id: 1 }, { get: trap, ownKeys: trap }), broken])).toBe(
    '[<Revoked Proxy>, { id: 1 }, [unprintable]]',
  );
  expect(trap).not.toHaveBeenCalled();
});

test('huge arguments are cut, after what inspect would have begun with', () => {
  const wide = (levels) =>
    Array.from({ length: levels }).reduce((inner) => Array(100).fill(inner), 0);
  expect(printArguments([wide(5)])).toContain(inspect(wide(2), AS_DESIGNED).slice(0, 1_900));
  for (const args of [
    ['x'.repeat(1e6)],
    [Object('x'.repeat(1e6))],
    [wide(5)],
    Array(1e5).fill(1),
    [new Error('x'.repeat(1e6))],
  ]) {
    expect(printArguments(args)).toMatch(/^\[.{1949}…\]$/);
  }
  expect(printArguments([Object('x'.repeat(1e6))])).toMatch(/^\[\[String: 'xxx/);
});

test('in a diagnosis, matchers and mocks go by their names', () => {
  expect.extend({ toBeAbove: () => ({ pass: true, message: () => '' }) });
  const values = [
    { id: expect.any(Number), at: expect.anything(), n: expect.closeTo(1) },
    expect.not.objectContaining({ tags: expect.arrayContaining(['a']) }),
    expect.stringMatching(/a/),
    expect.toBeAbove(1),
    { asymmetricMatch: Boolean },
    [jest.fn(), Math.max, new Error('no'), { _isMockFunction: true }],
    'x'.repeat(200),
  ];
  expect(values.map(printBrief).join('\n')).toMatchInlineSnapshot(`
   "{ id: Any<Number>, at: Anything, n: NumberCloseTo 1 (2 digits) }
   not.ObjectContaining({ tags: ArrayContaining([ 'a' ]) })
   StringMatching(/a/)
   toBeAbove(1)
   { asymmetricMatch: [Function: Boolean] }
   [ [MockFunction], [Function: max], [Error: no], { _isMockFunction: true } ]
   'xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…"
  `);
  expect(printCall(Array(100).fill(1))).toBe(`(${'1, '.repeat(10)}… and 90 more)`);
});

test('a long argument hides neither its own end nor the next argument', () => {
  expect(printCall([`https://a.test/${'x'.repeat(200)}/end`, 'next'])).toMatch(
    /^\('https:.*….*\/end', 'next'\)$/,
  );
});

test('an instance whose getters need its real fields is printed', () => {
  class Address {
    state = { url: new URL('https://a.test/login') };
    get protocol() {
      return this.state.url.protocol;
    }
    get href() {
      return this.state.url.href.trim();
    }
  }
  expect(printCall([new Address()])).toMatch(/Address .*a.test\/login/);
});
