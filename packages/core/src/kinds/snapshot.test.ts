import { Snapshot } from './snapshot';

const snapshotOf = (value, limit = 100) => new Snapshot(value, limit);

test.each([
  ['a field', () => ({ a: 1 }), (it) => (it.a = 2)],
  ['a new key', () => ({ a: 1 }), (it) => (it.b = 2)],
  ['a deleted key', () => ({ a: 1, b: 2 }), (it) => delete it.b],
  ['an array, deep down', () => ({ a: [{ b: [1] }] }), (it) => it.a[0].b.push(2)],
  ['a date', () => new Date(5), (it) => it.setTime(6)],
  ['a map', () => new Map([['k', { n: 1 }]]), (it) => it.get('k').n++],
  ['a set', () => new Set([1]), (it) => it.add(2)],
  ['a URL', () => new URL('https://example.com/a'), (it) => (it.pathname = '/b')],
  ['a query', () => new URLSearchParams('a=1'), (it) => it.set('a', '2')],
  ['bytes', () => Uint8Array.of(1, 2), (it) => it.fill(0)],
  ['an instance', () => new Order(), (it) => (it.paid = true)],
])('a change to %s is noticed and undone in a copy', (_title, make, change) => {
  const value = make();
  const snapshot = snapshotOf([value]);
  expect([snapshot.isWhole, snapshot.hasChanged()]).toEqual([true, false]);
  expect(snapshot.restore()[0]).toBe(value);
  change(value);
  expect(snapshot.hasChanged()).toBe(true);
  expect(snapshot.restore()).toStrictEqual([make()]);
  expect(value).not.toStrictEqual(make());
});

function Order() {
  this.paid = false;
}

test('what has not changed keeps its identity, and a cycle stays one', () => {
  const value = { same: { a: 1 }, n: 1 };
  value.self = value;
  const snapshot = snapshotOf(value);
  value.n = 2;
  const copy = snapshot.restore();
  expect([copy.n, copy.self === copy, copy.same === value.same]).toEqual([1, true, true]);
});

test('no getter or trap runs', () => {
  const run = jest.fn();
  const proxy = new Proxy({}, { get: run, ownKeys: run, getPrototypeOf: run });
  const snapshot = snapshotOf([
    Object.defineProperty({}, 'a', { get: run, enumerable: true }),
    proxy,
  ]);
  expect([snapshot.hasChanged(), snapshot.isWhole]).toEqual([false, false]);
  expect(snapshot.restore('without getters')[0].a).toBeDefined();
  expect(run).not.toHaveBeenCalled();
});

test('a value past the limit is not whole', () => {
  const wide = Array.from({ length: 50 }, () => ({ a: 1, b: 2 }));
  expect([10, 100, 200].map((limit) => snapshotOf(wide, limit).isWhole)).toEqual([
    false,
    false,
    true,
  ]);
});

test('a collection with more members than the limit is not saved', () => {
  const large = [new Set([1, 2, 3]), new Uint8Array(3)];
  expect(large.map((it) => snapshotOf(it, 2).isWhole)).toEqual([false, false]);
});

test('a getter is no change, but a value in its place is', () => {
  const value = {
    get a() {
      return 1;
    },
  };
  const snapshot = snapshotOf(value);
  expect(snapshot.hasChanged()).toBe(false);
  Object.defineProperty(value, 'a', { value: 1 });
  expect(snapshot.hasChanged()).toBe(true);
});

test("a copy of a subclass of Map runs none of the subclass's code", () => {
  const construct = jest.fn();
  class Registry extends Map {
    constructor() {
      super();
      construct();
    }
  }
  const value = new Registry().set('a', 1);
  const snapshot = snapshotOf(value);
  value.clear();
  expect([[...snapshot.restore()], construct.mock.calls.length]).toEqual([[['a', 1]], 1]);
});

test('a large object is listed once, however often it is met', () => {
  const large = Object.fromEntries(Array.from({ length: 2_000 }, (_, n) => [`key${n}`, n]));
  const ownKeys = jest.spyOn(Reflect, 'ownKeys');
  const areWhole = [1, 2, 3].map(() => snapshotOf(large).isWhole);
  const listings = ownKeys.mock.calls.filter(([it]) => it === large).length;
  ownKeys.mockRestore();
  expect([areWhole, listings]).toEqual([[false, false, false], 1]);
});

test.each([
  ['fake timers', () => jest.useFakeTimers()],
  ['a spy', () => jest.spyOn(globalThis, 'Date')],
])(
  'a date is read where %s had replaced Date before the engine loaded',
  async (_title, replace) => {
    const date = new Date(5);
    replace();
    try {
      await jest.isolateModulesAsync(async () =>
        expect((await import('../values/inert')).timeOf(date)).toBe(5),
      );
    } finally {
      jest.useRealTimers().restoreAllMocks();
    }
  },
);
