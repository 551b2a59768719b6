import { fingerprintOf } from './fingerprint';

test('a sketch has the primitives by their paths, whatever the order of the keys', () => {
  const value = {
    b: [1, '1'],
    gone: undefined,
    a: { at: new Date(5), none: null },
    map: new Map([[1, 1]]),
    proxy: new Proxy({ a: 1 }, {}),
  };
  Object.defineProperty(value, 'lazy', {
    enumerable: true,
    get: () => expect.any(Number).missing(),
  });
  expect(fingerprintOf(value)).toEqual({
    shape: '',
    leaves: ['.a.at=date:5', '.a.none=object:null', '.b.0=number:1', '.b.1=string:1'],
    samples: [],
  });
});

test('only what objectContaining holds is required of the values that a matcher takes', () => {
  const value = [
    expect.objectContaining({ id: 1, name: expect.stringContaining('a') }),
    expect.not.objectContaining({ id: 2 }),
  ];
  expect(fingerprintOf(value)).toEqual({
    shape: '.0,.0.name,.1',
    leaves: ['.0.id=number:1'],
    samples: ['.0.name=string:a', '.1.id=number:2'],
  });
});

test('each function has a leaf of its own', () => {
  expect(
    new Set([Math.min, Math.max, Math.min].map((it) => fingerprintOf(it).leaves[0])).size,
  ).toBe(2);
});

test('a cycle or a huge value gives a bounded sketch', () => {
  const cycle = { id: 1 };
  const wide = (levels) =>
    Array.from({ length: levels }).reduce((inner) => Array(60).fill(inner), 'x'.repeat(999));
  expect(
    [Object.assign(cycle, { self: cycle }), wide(1), wide(5)].map(
      (it) => fingerprintOf(it).leaves.length,
    ),
  ).toEqual([6, 50, 501]);
  expect(fingerprintOf(wide(0)).leaves[0]).toHaveLength(208);
});
