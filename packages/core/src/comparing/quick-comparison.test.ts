import fc from 'fast-check';
import { localContext } from '../local-context';
import { ComparisonContext } from './comparison-context';
import { Equality } from './equality';
import { compareLiterals } from './quick-comparison';

const SYMBOL = Symbol('field');
const LEAVES = [0, -0, 1, NaN, 'a', null, undefined, Number, expect.anything()];

/** Ways in which a literal can be more, or less, than its fields. */
const TWISTS = {
  symbol: (it) => Object.assign(it, { [SYMBOL]: 1 }),
  iterable: (it) => Object.assign(it, { *[Symbol.iterator]() {} }),
  tagged: (it) => Object.defineProperty(it, Symbol.toStringTag, { value: 'Tagged' }),
  proxy: (it) => new Proxy(it, {}),
  proxyMock: (it) => new Proxy(it, { get: (target, key) => target[key] ?? Number }),
  getter: (it) => Object.defineProperty(it, 'a', { get: () => 1, enumerable: true }),
  throwing: (it) => Object.defineProperty(it, 'b', { get: () => JSON.parse(''), enumerable: true }),
  hidden: (it) => Object.defineProperty(it, 'a', { enumerable: false }),
  undefinedField: (it) => Object.assign(it, { extra: undefined }),
  extraField: (it) => Object.assign(it, { extra: 1 }),
  fewerFields: (it) => (delete it.a, it),
  otherValue: (it) => Object.assign(it, { b: 'other' }),
  reordered: (it) => Object.fromEntries(Object.entries(it).reverse()),
  cycle: (it) => Object.assign(it, { c: it }),
  longerCycle: (it) => Object.assign(it, { c: { ...it, c: it } }),
  matcher: (it) => Object.assign(it, { asymmetricMatch: Boolean }),
  element: (it) => Object.assign(it, { $$typeof: Symbol.for('react.element') }),
  instance: (it) => Object.assign(new (class {})(), it),
  array: (it) => Object.values(it),
};

const twist = fc.option(fc.constantFrom(...Object.keys(TWISTS)), { freq: 2 });
const { plan } = fc.letrec((tie) => ({
  plan: fc.record({
    fields: fc.dictionary(
      fc.constantFrom('a', 'b', 'c'),
      fc.oneof({ maxDepth: 5 }, { arbitrary: fc.nat(LEAVES.length - 1), weight: 3 }, tie('plan')),
    ),
    twists: fc.oneof(
      fc.constant([]),
      fc.constant([]),
      fc.tuple(twist, twist),
      twist.map((it) => [it, it]),
    ),
  }),
}));

function build(part, side) {
  if (typeof part === 'number') return LEAVES[part];
  const fields = Object.entries(part.fields).map(([key, it]) => [key, build(it, side)]);
  const literal = Object.fromEntries(fields);
  return TWISTS[part.twists[side]]?.(literal) ?? literal;
}

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: 8 * Number(process.env.RUNS ?? 500) };

test('the arguments get the verdict of the full comparison', () => {
  const equality = new Equality(localContext);
  const counts = { true: 0, false: 0, undefined: 0 };
  fc.assert(
    fc.property(plan, (it) => {
      const [expected, received] = [build(it, 0), build(it, 1)];
      try {
        counts[String(compareLiterals(localContext, expected, received))]++;
      } catch {
        counts.undefined++;
      }
      return equality.sameArguments([expected], [received]) === equality.equals(expected, received);
    }),
    runs,
  );
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(runs.numRuns / 200);
});

test('a custom tester switches it off', () => {
  const ignoringIds = (left) => (Object.hasOwn(Object(left), 'id') ? true : undefined);
  const context = new ComparisonContext(globalThis, localContext.jest, () => [ignoringIds]);
  expect(new Equality(context).sameArguments([{ id: 1 }], [{ id: 2 }])).toBe(true);
});
