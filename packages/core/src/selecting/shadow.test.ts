import { createResponseResolver } from '../public';

const isShadowed = (earlier, later) =>
  createResponseResolver({ resolverRules: [earlier, later] }).explainRules().rules[1].shadowedBy ===
  0;

const open = (...args) => ({ args, ignoreExtraArgs: true });
const shared = { a: 1 };
const nest = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 1);

test.each([
  [true, {}, { args: [1], matchers: [Boolean] }],
  [true, { expectCalls: 1 }, {}],
  [true, { after: 'a' }, { after: 'a' }],
  [true, {}, { after: 'a' }],
  [true, open(), {}],
  [true, open(1), { args: [1] }],
  [true, open(1), open(1, 2)],
  [true, { until: 'a' }, { until: 'a' }],
  [true, {}, { until: 'a' }],
  [false, { until: 'a' }, {}],
  [false, { until: 'a' }, { after: 'b', until: 'a' }],
  [false, { times: 1_000 }, {}],
  [false, { matchers: [() => true] }, {}],
  [false, { after: 'a' }, { after: 'b' }],
  [false, { args: [] }, {}],
  [false, open(undefined), {}],
  [false, { args: [1] }, open(1)],
  [false, open(1, undefined), open(1)],
  [false, { args: [1, {}] }, { args: [1, []] }],
])('%p: %j shadows %j', (verdict, earlier, later) => {
  expect(isShadowed(earlier, later)).toBe(verdict);
});

test.each([
  [true, NaN, NaN],
  [true, shared, shared],
  [true, { a: [expect.anything(), null] }, { a: [1, null] }],
  [true, { a: [1, null] }, { a: [1, null] }],
  [false, { a: [null] }, { a: [null] }],
  [true, expect.any(String), 'a'],
  [true, expect.any(String), expect.any(String)],
  [true, expect.anything(), {}],
  [true, expect.anything(), expect.anything()],
  [true, expect.anything(), expect.any(Number)],
  [true, { id: expect.any(Number) }, { id: 1 }],
  [true, expect.objectContaining({ a: 1, b: 2 }), { a: 1, b: 2, c: 3 }],
  [false, 0, -0],
  [false, { a: 1, b: 1 }, { a: 1, b: 2 }],
  [false, { a: 1 }, { a: 1, b: 2 }],
  [false, { a: undefined }, { b: 2 }],
  [false, { 0: 1 }, [1]],
  [false, {}, new Date(0)],
  [false, new Date(0), {}],
  [false, new Map([[1, 1]]), new Map([[1, 2]])],
  [false, 'a', expect.any(String)],
  [false, expect.any(String), 1],
  [false, expect.any(String), expect.any(Number)],
  [false, expect.any(String), expect.anything()],
  [false, expect.any(Date), {}],
  [false, expect.anything(), null],
  [false, expect.anything(), expect.any(Object)],
  [false, expect.anything(), expect.not.stringContaining('a')],
  [false, expect.stringContaining('a'), expect.stringContaining('b')],
  [false, expect.arrayOf(String), expect.any(String)],
  [false, expect.arrayOf({ a: 1 }), { a: 1 }],
  [false, expect.objectContaining({ a: 1, b: 1 }), { a: 1, b: 2 }],
  [false, expect.objectContaining({ a: undefined }), { a: undefined }],
  [false, expect.objectContaining({ toString: Object.prototype.toString }), {}],
  [false, expect.objectContaining({ 0: 1 }), [1]],
  [false, expect.not.objectContaining({ a: 1 }), { a: 1 }],
  [false, { asymmetricMatch: () => true }, 1],
  [false, { a: 1 }, { a: 1, b: 2 }],
  [false, nest(20), nest(20)],
])('%p: the argument %p shadows %p', (verdict, wide, narrow) => {
  expect(isShadowed({ args: [wide] }, { args: [narrow] })).toBe(verdict);
});

test('a value that cannot be read proves nothing', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(isShadowed({ args: [proxy] }, { args: [{}] })).toBe(false);
});

test.each([
  ['primitives', (n) => [n], (n) => [n]],
  ['objectContaining', (n) => [expect.objectContaining({ id: n })], (n) => [{ id: n, more: 1 }]],
])('among thousands of rules on %s, each shadow is found', (_title, wide, narrow) => {
  const range = [...Array(2_000).keys()];
  const resolverRules = [...range.map(wide), ...range.map(narrow)].map((args) => ({ args }));
  const { rules } = createResponseResolver({ resolverRules }).explainRules();
  expect(rules.map((rule) => rule.shadowedBy)).toEqual([...range.map(() => undefined), ...range]);
});
