// What `args` lets pass on purpose. A stricter comparison must keep all of it.
const matches = (expected, received) =>
  jest.fn().resolveWith([{ args: [expected], response: true }], false)(received);

class Point {
  constructor(x) {
    this.x = x;
  }
}

class Clock {
  #ticks;
  constructor(zone, ticks) {
    this.zone = zone;
    this.#ticks = ticks;
    this.cache = new WeakMap();
  }
  get ticks() {
    return this.#ticks;
  }
}

class Stateless {
  run() {}
}

const PAIRS = [
  ['classes are ignored', () => [new Point(1), { x: 1 }]],
  ['classes are ignored, the other way round', () => [{ x: 1 }, new Point(1)]],
  ['a prototype is not needed', () => [{ x: 1 }, Object.assign(Object.create(null), { x: 1 })]],
  ['errors compare by message', () => [new TypeError('no'), new RangeError('no')]],
  [
    "an error's fields are ignored",
    () => [1, 2].map((code) => Object.assign(new Error('no'), { code })),
  ],
  [
    'undefined fields are ignored',
    () => [
      { a: 1, b: undefined },
      { a: 1, c: undefined },
    ],
  ],
  ['a hole is as undefined', () => [[undefined, 1], Object.assign([], { 1: 1 })]],
  ['visible fields alone count', () => [new Clock('utc', 1), new Clock('utc', 2)]],
  ['instances without state are equal', () => [new Stateless(), new Stateless()]],
  [
    'the order of a map does not count',
    () => [
      new Map([
        [1, 2],
        [3, 4],
      ]),
      new Map([
        [3, 4],
        [1, 2],
      ]),
    ],
  ],
  ['a fresh equal Blob', () => [1, 2].map(() => new Blob(['a'], { type: 'text/plain' }))],
  ['a fresh signal', () => [1, 2].map(() => new AbortController().signal)],
  // jsdom has no Request.
  ...(typeof Request === 'function'
    ? [['a fresh bodiless Request', () => [1, 2].map(() => new Request('https://example.com/'))]]
    : []),
];

test.each(PAIRS)('%s', (_title, make) => {
  const [expected, received] = make();
  expect([
    matches(expected, received),
    matches({ deep: [expected] }, { deep: [received] }),
    matches(expect.objectContaining({ value: expected }), { value: received, more: 1 }),
  ]).toEqual([true, true, true]);
});

test('an object in args is read at each call', () => {
  const order = { paid: false };
  const f = jest.fn().resolveWith([{ args: [order], response: true }], false);
  order.paid = true;
  expect([f(order), f({ paid: true }), f({ paid: false })]).toEqual([true, true, false]);
});
