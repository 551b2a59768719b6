// These fail when Jest changes what jest-matchers.ts assumes. Testers stay for the rest of a file.
import { createResponseResolver } from '../public';
import { builtInName, customTestersOf, testFinderOf } from './jest-matchers';

const withDefault = (...resolverRules) =>
  createResponseResolver({ resolverRules, defaultResponse: 'default' });

test("Jest's matchers go by their class names", () => {
  const matchers = [
    ...[expect.any(Number), expect.anything(), expect.arrayOf(1), expect.closeTo(1)],
    ...[expect.arrayContaining([]), expect.objectContaining({}), expect.stringContaining('')],
    expect.stringMatching(''),
  ];
  expect(matchers.map(builtInName).join(' ')).toBe(
    'Any Anything ArrayOf CloseTo ArrayContaining ObjectContaining StringContaining StringMatching',
  );
  expect.extend({ toBeEven: (n) => ({ pass: n % 2 === 0, message: () => '' }) });
  expect([expect.toBeEven(), 1].map(builtInName)).toEqual([undefined, undefined]);
});

test('the containing matchers keep what they hold in sample and inverse', () => {
  const matchers = [
    expect.objectContaining({ id: 1 }),
    expect.not.arrayContaining([2]),
    expect.arrayOf(3),
  ];
  expect(matchers.map(({ sample, inverse }) => [sample, inverse])).toEqual([
    [{ id: 1 }, false],
    [[2], true],
    [3, false],
  ]);
});

test('Jest tells in which test the running code was started', async () => {
  await null;
  expect(testFinderOf(globalThis)().name).toMatch(/^Jest tells in which test/);
  expect(testFinderOf({})).toBeUndefined();
});

test('where no expect has loaded, there are no testers', () => {
  expect(customTestersOf({})).toBeUndefined();
});

test('a tester that is added after the rules can make primitives and whole lists equal', () => {
  const f = withDefault(
    { args: ['a'], response: 'a' },
    { args: [1, 2], times: 2, response: 'pair' },
  );
  expect([f('A'), f(2, 1)]).toEqual(['default', 'default']);
  const ignoreCase = (a, b) =>
    typeof a === 'string' && typeof b === 'string'
      ? a.toLowerCase() === b.toLowerCase()
      : undefined;
  function ignoreOrder(a, b, testers) {
    if (!Array.isArray(a) || !Array.isArray(b)) return undefined;
    return this.equals(
      a.toSorted(),
      b.toSorted(),
      testers.filter((it) => it !== ignoreOrder),
    );
  }
  expect.addEqualityTesters([ignoreCase, ignoreOrder]);
  expect(customTestersOf(globalThis)).toHaveLength(2);
  expect([f('A'), f(2, 1), f(1, 2), f(1, 2), f('a', 'b'), f()].join()).toBe(
    'a,pair,pair,default,default,default',
  );
});

test('with testers, a rule is shadowed only by the very same arguments', () => {
  const f = withDefault(
    { args: [{ id: 1 }] },
    { args: [{ id: 1 }] },
    { args: ['a'] },
    { args: ['a'] },
    { args: ['a', 1] },
    { args: ['a'], ignoreExtraArgs: true },
    { args: [] },
    { args: ['a', 2] },
  );
  expect(
    f
      .explainRules()
      .rules.map((rule) => rule.shadowedBy)
      .join(),
  ).toBe(',,,2,,,,5');
});

test("a tester's own equals knows errors by their messages", () => {
  expect.addEqualityTesters([
    function (a, b) {
      return a?.wrapped && b?.wrapped ? this.equals(a.wrapped, b.wrapped) : undefined;
    },
  ]);
  const wrap = (message) => ({ wrapped: new DOMException(message) });
  const f = withDefault({ args: [wrap('one')], response: 'hit' });
  expect([f(wrap('one')), f(wrap('two'))].join()).toBe('hit,default');
});
