import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { mock, mockDeep, stub } from 'jest-mock-extended';
import { createResponseResolver } from '../public';

const matches = (expected, received) =>
  createResponseResolver({
    resolverRules: [{ args: [expected], response: true }],
    defaultResponse: false,
  })(received);

function jestMatches(expected, received) {
  const f = jest.fn();
  f(...received);
  try {
    expect(f).toHaveBeenCalledWith(...expected);
    return true;
  } catch {
    return false;
  }
}

class Box {
  constructor(item) {
    this.item = item;
  }
}

class Tagged extends Box {
  get [Symbol.toStringTag]() {
    return 'Tagged';
  }
}

class Bag extends Box {
  *[Symbol.iterator]() {
    yield 'the same in every bag';
  }
}

const KEY = Symbol('key');
const same = (wrap) => [wrap, wrap];

describe.each([
  ['as an argument', ...same((value) => value)],
  ['in an object', ...same((value) => ({ other: 1, value }))],
  ['under a symbol', ...same((value) => ({ [KEY]: value }))],
  ['deep in arrays', ...same((value) => [[1, value]])],
  ['in an instance', ...same((value) => new Box(value))],
  ['in a tagged instance', ...same((value) => new Tagged(value))],
  ['in a field of an iterable', ...same((value) => new Bag(value))],
  [
    'in a map',
    ...same(
      (value) =>
        new Map([
          ['key', value],
          ['other', 1],
        ]),
    ),
  ],
  ['in a set', ...same((value) => new Set([value, 'other']))],
  ['beside a matcher', (value) => ({ value, n: expect.any(Number) }), (value) => ({ value, n: 1 })],
  [
    'in objectContaining',
    (value) => expect.objectContaining({ value }),
    (value) => ({ value, n: 1 }),
  ],
  ['in arrayContaining', (value) => expect.arrayContaining([value]), (value) => [value]],
  ['in arrayOf', (value) => expect.arrayOf(value), (value) => [value, value]],
])('%s', (_title, inRule, inCall) => {
  const holds = (expected, received) => matches(inRule(expected), inCall(received));

  test('an argument is never taken for a matcher', () => {
    expect(holds(1, expect.any(Number))).toBe(false);
    expect(holds(1, { asymmetricMatch: () => true })).toBe(false);
  });

  test.each([
    ['mock', mock],
    ['mockDeep', mockDeep],
    ['stub', stub],
    [
      'a proxy that says yes',
      () => new Proxy({}, { get: (_, key) => (typeof key === 'string' ? () => true : undefined) }),
    ],
    [
      'a proxy that is no matcher',
      () =>
        new Proxy(
          {},
          {
            get: (_, key) =>
              typeof key === 'string' && key !== 'asymmetricMatch' ? () => {} : undefined,
          },
        ),
    ],
  ])('%s matches itself and no other value', (_kind, make) => {
    const service = make();
    expect(holds(service, service)).toBe(true);
    for (const other of ['other', {}, make()]) {
      expect([holds(other, service), holds(service, other)]).toEqual([false, false]);
    }
  });

  test.each([
    ['a promise', () => Promise.resolve(1)],
    ['an array iterator', () => [1].values()],
    ['an async generator', async function* () {}],
    [
      'an iterable of one iterator',
      () => Object.create({ [Symbol.iterator]: jest.fn().mockReturnValue([].values()) }),
    ],
  ])('%s compares by identity', (_kind, make) => {
    const value = make();
    expect([holds(value, value), holds(value, make())]).toEqual([true, false]);
  });

  test('a generator is not consumed', () => {
    function* count() {
      yield* [1, 2];
    }
    const [first, second] = [count(), count()];
    expect([holds(first, second), holds(second, second)]).toEqual([false, true]);
    expect([[...first], [...second]]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  test.each([
    ['URL', (n) => new URL(`https://example.com/${n}`)],
    ['ArrayBuffer', (n) => new Uint8Array([0, n]).buffer],
    ['DataView', (n) => new DataView(new Uint8Array([Math.random() * 255, n]).buffer, 1)],
    ['Error', (n) => Object.assign(new Error(`error ${n}`), { ignored: Math.random() })],
    ['Error of another realm', (n) => runInNewContext(`new Error('error ${n}')`)],
    ['field of such an error', (n) => Object.assign(runInNewContext('new Error()'), { code: n })],
  ])('a %s compares by content', (_kind, make) => {
    expect([holds(make(1), make(1)), holds(make(1), make(2))]).toEqual([true, false]);
  });
});

test('a proxy mock matches expect.anything(), at any depth', () => {
  const anything = expect.anything();
  expect(matches(anything, mock())).toBe(true);
  expect(matches({ service: anything }, { service: mock() })).toBe(true);
  expect(matches(new Set([anything]), new Set([mock()]))).toBe(true);
  expect(matches(expect.objectContaining({ service: anything }), { service: mock() })).toBe(true);
});

test('a field of the argument that the rule lacks is not taken for a matcher', () => {
  expect(matches({}, { extra: expect.not.stringContaining('a') })).toBe(false);
});

test('a hand-written matcher, and one of Jest behind a proxy, are matchers', () => {
  expect(matches({ asymmetricMatch: (value) => value }, 'truthy')).toBe(true);
  expect(matches(new Proxy(expect.any(Number), {}), 1)).toBe(true);
  expect(matches(new Proxy({ id: 1 }, {}), new Proxy({ id: 1 }, {}))).toBe(true);
});

test("a user's matcher that shares a name with one of Jest's is run as it is", () => {
  class ObjectContaining {
    sample = { id: 1 };
    asymmetricMatch(other) {
      return other === this.sample.id;
    }
  }
  expect(matches(new ObjectContaining(), 1)).toBe(true);
});

test('cycles beside matchers end', () => {
  const ring = (id) => {
    const node = { id, members: new Set() };
    node.members.add(node).add(id);
    return Object.assign(node, { self: node });
  };
  expect(matches(ring(expect.any(Number)), ring(1))).toBe(true);
  expect(matches(ring(expect.any(Number)), ring('one'))).toBe(false);
  expect(matches(ring(expect.any(Number)), { ...ring(1), self: ring(1) })).toBe(false);
  const shared = { id: expect.any(Number) };
  expect(matches([shared, shared], [{ id: 1 }, { id: 2 }])).toBe(true);
});

test('a value that cannot be read equals nothing', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const throwing = {
    get id() {
      throw new Error('unreadable');
    },
  };
  const deep = () => Array.from({ length: 20_000 }).reduce((inner) => ({ inner }), {});
  expect(matches({ id: 1 }, proxy)).toBe(false);
  expect(matches({ id: 1 }, throwing)).toBe(false);
  expect(matches(throwing, { id: 1 })).toBe(false);
  expect(matches(new Map([[1, { id: 1 }]]), new Map([[1, throwing]]))).toBe(false);
  expect(matches(new Set([{ id: 1 }]), new Set([throwing]))).toBe(false);
  expect(matches(deep(), deep())).toBe(false);
});

test('the keys of an argument that is too long, or lacks a field, are never listed', () => {
  const ownKeys = jest.fn(Reflect.ownKeys);
  expect(matches({ id: 1 }, new Proxy({ other: 1 }, { ownKeys }))).toBe(false);
  expect(matches([1], new Proxy([1, 2], { ownKeys }))).toBe(false);
  expect(ownKeys).not.toHaveBeenCalled();
});

test('what an asymmetric matcher throws reaches the caller', () => {
  expect(() => matches(expect.objectContaining(5), { list: [null] })).toThrow(
    'You must provide an object',
  );
  expect(() => matches(expect.arrayContaining(5), [])).toThrow('You must provide an array');
});

/** With `isExact` false, ours may be stricter than Jest's, but never looser. */
function expectAgreement(expected, received, isExact = true) {
  const f = createResponseResolver({ resolverRules: [{ args: expected, response: true }] });
  const jestHolds = jestMatches(expected, received);
  let holds = false;
  try {
    holds = f(...received);
  } catch (error) {
    // The diagnosis finds a difference wherever the verdict does.
    expect(error.explanation).toMatch(/\n {2}(?:argument \d|takes) /);
  }
  const pair = inspect([expected, received], { depth: 9, showHidden: true });
  expect({ pair, holds }).toEqual({ pair, holds: isExact ? jestHolds : holds && jestHolds });
}

test('any two of these unusual values compare as in toHaveBeenCalledWith', () => {
  class Secret {
    #id;
    constructor(id) {
      this.#id = id;
    }
    get id() {
      return this.#id;
    }
  }
  class Registry extends Map {}
  class Node extends Box {
    nodeType = 1;
    nodeName = 'p';
    isEqualNode() {
      return true;
    }
  }
  const marked = (...marks) => {
    const Class = class extends Bag {};
    for (const mark of marks) Class.prototype[`@@__IMMUTABLE_${mark}__@@`] = true;
    return Class;
  };
  const [Persistent, Struct] = [marked('ITERABLE', 'LIST'), marked('RECORD')];
  const forwarding = {
    get: (map, key) =>
      typeof map[key] === 'function' && key !== 'constructor' ? map[key].bind(map) : map[key],
  };
  class Cursor extends Bag {
    next() {}
  }
  const values = () => [
    ...[{}, [], { id: 1 }, { id: undefined }, [undefined], [1], [1, undefined], [1, 2], { 0: 1 }],
    ...[1, 2].flatMap((n) => [
      ...[
        new Secret(n),
        new Box(n),
        new Tagged(n),
        new Bag(n),
        new Bag(new Set([n])),
        new Cursor(n),
      ],
      ...[new Node(n), new Persistent(n), new Struct(n), new Uint8Array(n), Object(n)],
      ...[new Map([[1, n]]), new Registry([[1, n]]), new Set([n]), new Set([1, n])],
      ...[new Date(1), /a/, Object('a')].map((value) => Object.assign(value, { n })),
      ...[new Date(n), new RegExp(String(n)), { set: new Set([n]) }, { message: 'a', n }],
      Object.assign(Object.create(Error.prototype), { message: 'old style', n }),
      ...[KEY, 'id'].flatMap((key) => [Object.defineProperty({}, key, { value: n }), { [key]: n }]),
      ...[Object.assign([], { 1: n }), Object.assign([1], { n }), Object.assign([1], { [KEY]: n })],
      Object.assign(Object.create(null), { id: n }),
      Object.assign(new Uint8Array(1), { n }),
      new Proxy(new Map([[1, n]]), forwarding),
      { [Symbol.iterator]: () => [n].values() },
      (function () {
        return arguments; // eslint-disable-line prefer-rest-params
      })(n),
    ]),
  ];
  const anyNumber = expect.any(Number);
  const withMatchers = [
    ...[
      { id: anyNumber },
      [anyNumber],
      new Map([[1, anyNumber]]),
      new Set([anyNumber]),
      new Set([anyNumber, 2]),
    ],
    { id: expect.not.stringContaining('a') },
    { id: anyNumber, gone: undefined },
    expect.objectContaining({ set: new Set([1]) }),
    expect.not.objectContaining({ id: 1 }),
    expect.arrayContaining([]),
    { [KEY]: anyNumber },
    ...[{ 0: 1 }, { id: undefined }, { [KEY]: 1 }, {}].flatMap((it) => [
      expect.objectContaining(it),
      expect.not.objectContaining(it),
    ]),
    ...[expect.arrayOf(1), expect.not.arrayOf(1), expect.not.arrayContaining([1])],
  ];
  for (const expected of [...values(), ...withMatchers]) {
    for (const received of values()) {
      const isHidden =
        [expected, received].some((it) => it instanceof Secret) ||
        (expected.sample?.set ?? expected.item) instanceof Set;
      expectAgreement([expected], [received], !isHidden);
    }
  }
});

function expectGeneratedToAgree(seed) {
  // Each node is a pair of builders, for the rule and the call, that mostly agree.
  const leaf = fc.constantFrom(
    ...[0, -0, 1, NaN, '', '1', null, undefined, true, 1n, KEY, Math.max].map(
      (value) => () => value,
    ),
    ...[
      () => Object(1),
      () => new Date(1),
      () => /1/,
      () => new Error('1'),
      () => Buffer.from('1'),
    ],
  );
  const matcher = fc.constantFrom(
    () => expect.anything(),
    () => expect.any(Number),
    () => expect.any(Object),
    () => expect.not.stringContaining('1'),
  );
  const record = (items) => Object.fromEntries(items.map((item, at) => ['ab'[at], item]));
  const cyclic = (items) => {
    const node = { items };
    return Object.assign(node, { self: node });
  };
  const sparse = (items) => Object.assign([], { 1: items[1] });
  const hidden = (items) => Object.defineProperty({ b: items[1] }, 'a', { value: items[0] });
  let hasCollection = false;
  const container = fc.constantFrom(
    ...[(items) => items, record, (items) => new Box(items[0])].map(same),
    same((items) => ((hasCollection = true), new Set(items))),
    same((items) => ((hasCollection = true), new Map(items.entries()))),
    ...[cyclic, sparse, hidden, ([item]) => ({ [KEY]: item })].map(same),
    [record, hidden],
    [hidden, record],
    [sparse, (items) => items],
    [(items) => items, sparse],
    [cyclic, (items) => ({ items, self: cyclic(items) })],
    [(items) => expect.objectContaining(record(items)), record],
    [(items) => expect.arrayContaining(items), (items) => items],
    [record, (items) => record(items.slice(0, 1))],
    [(items) => items.slice(0, 1), (items) => items],
  );
  const { pair } = fc.letrec((tie) => ({
    pair: fc.oneof(
      { maxDepth: 3 },
      { weight: 3, arbitrary: leaf.map(same) },
      fc.tuple(fc.oneof(leaf, matcher), leaf),
      {
        weight: 4,
        arbitrary: fc
          .tuple(container, fc.array(tie('pair'), { maxLength: 2 }))
          .map(([wraps, pairs]) =>
            wraps.map((wrap, side) => () => wrap(pairs.map((it) => it[side]()))),
          ),
      },
    ),
  }));
  const verdicts = new Set();
  fc.assert(
    fc.property(fc.array(pair, { maxLength: 2 }), (pairs) => {
      hasCollection = false;
      const [expected, received] = [0, 1].map((side) => pairs.map((it) => it[side]()));
      // Jest is blind to maps and sets in containing matchers, and looks one way only in sets.
      expectAgreement(expected, received, !hasCollection);
      verdicts.add(jestMatches(expected, received));
    }),
    { seed, numRuns: Number(process.env.RUNS ?? 700) },
  );
  expect(verdicts).toEqual(new Set([true, false]));
}

test('generated arguments compare as in toHaveBeenCalledWith', () => expectGeneratedToAgree(1));

// Testers stay for the rest of the file.
test('with custom testers too', () => {
  expect.addEqualityTesters([
    (a, b) => (a === 0 && b === 1 ? true : undefined),
    (a, b) => (a === '1' && b === '1' ? false : undefined),
    function (a, b, testers) {
      if (!(a instanceof Box && b instanceof Box)) return undefined;
      return a.item === null || this.equals(a.item, b.item, testers);
    },
  ]);
  expectGeneratedToAgree(2);
});

test('what a tester hands on is compared by us, and by the testers that it names', () => {
  class Parcel extends Array {}
  expect.addEqualityTesters([
    function (a, b, testers) {
      if (!(a instanceof Parcel && b instanceof Parcel)) return undefined;
      return this.equals(a[0], b[0], a[1] ? testers.slice(-1) : testers);
    },
    (a, b) => (a === 'grey' && b === 'gray' ? true : undefined),
  ]);
  const parcels = (left, right, isBare) => [Parcel.of(left, isBare), Parcel.of(right, 'ignored')];
  expect([
    matches(...parcels(new Blob(['a']), new Blob(['a']))),
    matches(...parcels(new WeakRef(Box), new WeakRef(Tagged))),
    matches(...parcels(['grey'], ['gray'])),
    matches(...parcels(['grey'], ['gray'], true)),
    matches([Parcel.of(1, true), 'grey'], [Parcel.of(1), 'gray']),
  ]).toEqual([true, false, true, false, true]);
});
