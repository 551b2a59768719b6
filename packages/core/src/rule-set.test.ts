import { equals, iterableEquality } from '@jest/expect-utils';
import fc from 'fast-check';
import { Equality, RuleList, RuleNames, RuleSet, ComparisonContext, Site } from './index';

/** The engine on a host of its own, whose testers do not stay for the rest of the file. */
function createEngine(overrides = {}) {
  const testers = [];
  const equality = new Equality(
    new ComparisonContext(
      globalThis,
      () => ({ equals, iterableEquality }),
      () => testers,
    ),
  );
  const context = {
    realm: globalThis,
    equality,
    names: new RuleNames(),
    rootDir: __dirname,
    ...overrides,
  };
  const target = { name: () => 'f', callThrough: () => 'through' };
  const set = new RuleSet(target, context);
  function add(rules, fallback) {
    const list = new RuleList({ rules, fallback, site: new Site(add) }, target, context);
    set.add(list);
    context.names.add(list);
    return list;
  }
  function remove(list) {
    set.remove(list);
    context.names.remove(list);
  }
  return { add, remove, call: set.implementation, context, set, testers };
}

let clock = 0;

/** The meaning of rules, with no short cut: the first whose conditions hold, newest list first. */
function scan(lists, args, testers) {
  const rules = lists.toReversed().flatMap((list) => list.models);
  const answeredAt = (name) =>
    Math.max(0, ...rules.filter((it) => it.name === name && it.calls > 0).map((it) => it.time));
  const rule = rules.find(
    ({ args: expected, ignoreExtraArgs, matchers = [], after, until, times = Infinity, calls }) => {
      const given = expected && ignoreExtraArgs ? args.slice(0, expected.length) : args;
      return (
        calls < times &&
        (!expected ||
          (expected.length === given.length &&
            equals(expected, given, [...testers, iterableEquality]))) &&
        (!after || answeredAt(after) > 0) &&
        (!until || answeredAt(until) <= (after ? answeredAt(after) : 0)) &&
        matchers.every((matcher) => matcher(...args))
      );
    },
  );
  if (rule) Object.assign(rule, { calls: rule.calls + 1, time: ++clock });
  return rule?.response ?? (lists.length > 0 ? 'miss' : 'through');
}

// Values are builders, so that a rule and a call never share an object by accident.
const built = (values) => fc.constantFrom(...values.map((value) => () => value));
const primitive = built([0, -0, 1, 2, NaN, 'a', 'A', '1', null, undefined, true, 1n]);
const leaf = fc.oneof(
  { weight: 8, arbitrary: primitive },
  fc.constantFrom(
    () => Object(1),
    () => Object('a'),
  ),
);
let hasMadeMatcher = false;
const matcher = fc
  .constantFrom(expect.any(Number), expect.anything(), expect.objectContaining({ id: 1 }))
  .map((value) => () => ((hasMadeMatcher = true), value));
const SHAPES = [
  (id) => ({ id }),
  (id, n) => ({ id, n }),
  (id, n) => ({ id, n }),
  (id, n) => ({ where: { id }, n }),
  (id) => ({ where: id }),
  (id, n) => [id, n],
  (id) => Object.defineProperty({}, 'id', { get: () => id, enumerable: true, configurable: true }),
  (id) => Object.create({ id }),
  (id) => Object.assign(new Error('same'), { id }),
  (id) => Object.assign(new Date(0), { id }),
  (id) => Object.assign(new Set(), { id }),
];
const objectOf = (field) =>
  fc.tuple(fc.constantFrom(...SHAPES), field, built([1, 2, undefined])).map(
    ([shape, id, n]) =>
      () =>
        shape(id(), n()),
  );
const argsOf = (value, lengths) =>
  fc.array(value, lengths).map((values) => () => values.map((make) => make()));

function scripts(expected, received, lengths) {
  const rule = fc.record(
    {
      args: argsOf(expected, lengths),
      ignoreExtraArgs: fc.boolean(),
      matchers: fc.constantFrom([], [(first) => Boolean(first)], [(...args) => args.length > 1]),
      times: fc.constantFrom(1, 2),
      name: fc.constantFrom('open', 'close'),
      after: fc.constantFrom(undefined, undefined, 'open'),
      until: fc.constantFrom(undefined, undefined, 'close'),
    },
    { requiredKeys: ['args'] },
  );
  const step = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({ add: fc.array(rule, { maxLength: 12 }), fallback: fc.nat(9) }),
    },
    { weight: 8, arbitrary: fc.record({ call: argsOf(received, lengths) }) },
    { weight: 8, arbitrary: fc.record({ callLike: fc.nat() }) },
    {
      weight: 2,
      arbitrary: fc.record({
        change: fc.nat(),
        to: expected,
        key: fc.constantFrom('id', 'where', 0),
      }),
    },
    fc.record({ remove: fc.nat() }),
    fc.record({ tester: fc.nat(3) }),
  );
  return fc.array(step, { maxLength: 40, size: 'max' });
}

function play(script, answers) {
  const { add, remove, call, testers } = createEngine();
  const lists = [];
  const calls = [];
  let count = 0;
  for (const step of script) {
    if (step.add) {
      const rules = step.add.map((rule) => ({ ...rule, args: rule.args(), response: count++ }));
      if (step.fallback === 1) rules.push({ times: 1, response: count++ });
      const fallback = step.fallback === 0 ? { response: count++ } : undefined;
      const models = [...rules, fallback].filter(Boolean).map((rule) => ({ ...rule, calls: 0 }));
      lists.push({ list: add(rules, fallback), models });
      calls.push(...step.add.map((rule) => rule.args));
    } else if ('remove' in step) {
      for (const { list } of lists.splice(step.remove % lists.length, 1)) remove(list);
    } else if ('change' in step) {
      const objects = lists
        .flatMap(({ models }) => models.flatMap((rule) => rule.args ?? []))
        .filter((value) => value?.constructor === Object || Array.isArray(value));
      const field = { value: step.to(), enumerable: true, configurable: true };
      if (objects.length > 0)
        Object.defineProperty(objects[step.change % objects.length], step.key, field);
    } else if ('tester' in step) {
      if (step.tester === 0)
        testers.push((a, b) => (a === 'a' && b === 'A') || (a === 2 && b === 1) || undefined);
    } else {
      hasMadeMatcher = false;
      const args = (step.call ?? calls[step.callLike % calls.length])?.() ?? [];
      // That a matcher among the arguments is none is a designed difference from Jest's equals.
      if (hasMadeMatcher) continue;
      let answer = 'miss';
      try {
        answer = call(...args);
      } catch (error) {
        if (error.name !== 'NoMatchingResponseError') throw error;
      }
      expect(answer).toBe(scan(lists, args, testers));
      answers.add(typeof answer);
    }
  }
}

const anyOf = (field) => fc.oneof(field, field, objectOf(field));
const mostly = (usual, rare) => fc.oneof({ weight: 6, arbitrary: usual }, rare);

test.each([
  ['mixed', scripts(anyOf(mostly(leaf, matcher)), anyOf(leaf), { maxLength: 3 })],
  [
    'object',
    scripts(mostly(objectOf(mostly(leaf, matcher)), matcher), objectOf(leaf), {
      minLength: 1,
      maxLength: 1,
    }),
  ],
])('with %s arguments, the answer is always that of a plain scan', (_title, arbitrary) => {
  const answers = new Set();
  fc.assert(
    fc.property(arbitrary, (script) => play(script, answers)),
    { seed: 2, numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(answers).toEqual(new Set(['number', 'string']));
});

describe('the index spares comparisons', () => {
  function countingComparisons() {
    const engine = createEngine();
    return { ...engine, compare: jest.spyOn(engine.context.equality, 'sameArguments') };
  }
  const rulesOf = (argsOf, from = 0) =>
    Array.from({ length: 100 }, (_, n) => ({ args: argsOf(from + n), response: from + n }));

  test.each([
    ['a primitive', 0, (n) => ['GET', n]],
    ['a primitive beside an object', 1, (n) => [{ same: true }, n]],
    ['a field', 1, (n) => [{ kind: 'user', id: n }]],
    ['a field of the second argument', 1, (n) => ['GET', { where: [null, { id: n }] }]],
    [
      'three fields together',
      1,
      (n) => [{ a: n % 5, b: Math.floor(n / 5) % 4, c: Math.floor(n / 20), d: n % 2 }],
    ],
  ])('rules that differ in %s take %i', (_title, comparisons, argsOf) => {
    const { add, call, compare } = countingComparisons();
    add(rulesOf(argsOf));
    for (const n of [0, 57, 99]) expect(call(...argsOf(n))).toBe(n);
    expect(compare).toHaveBeenCalledTimes(3 * comparisons);
  });

  test('also when rules of another kind come later, or lie between', () => {
    const { add, call, compare } = countingComparisons();
    add(rulesOf((n) => [{ id: n }]).slice(0, 4));
    call({ id: 0 });
    add(rulesOf((n) => [{ name: n }]).flatMap((rule) => [rule, { matchers: [() => false] }]));
    compare.mockClear();
    expect(call({ name: 80 })).toBe(80);
    expect(compare).toHaveBeenCalledTimes(1);
  });

  test('a rule that is used up is not looked at again', () => {
    const { add, call, compare } = countingComparisons();
    add([...rulesOf(() => [1]).map((rule) => ({ ...rule, times: 1 })), { args: [2] }]);
    expect(rulesOf(() => []).map(() => call(1))).toEqual([...Array(100).keys()]);
    expect(compare).not.toHaveBeenCalled();
  });
});

test('more primitive arguments than the index has keys for are all compared', () => {
  const { add, call } = createEngine();
  const args = (last) => [...Array(10).keys(), last];
  add([1, 2].map((n) => ({ args: args(n), response: n })));
  expect(call(...args(2))).toBe(2);
});

test('a rule whose object cannot be read does not hide those after it', () => {
  const { add, call } = createEngine();
  const { proxy, revoke } = Proxy.revocable({ id: 0 }, {});
  add(
    [proxy, ...[1, 2, 3, 4, 5, 6].map((id) => ({ id }))].map((arg, n) => ({
      args: [arg],
      response: n,
    })),
  );
  revoke();
  expect(call({ id: 3 })).toBe(3);
});

test('a matcher that changes an argument changes it for the rules after it', () => {
  const { add, call } = createEngine();
  const promote = (user) => void (user.id = 3);
  add([
    { args: [{ id: 1 }], matchers: [promote] },
    ...[2, 3, 4, 5, 6].map((id) => ({ args: [{ id }], response: id })),
  ]);
  expect(call({ id: 1 })).toBe(3);
});

test('a list that comes back keeps its counts and its names', () => {
  const { add, remove, call, set, context } = createEngine();
  const list = add(
    [
      { args: [1], name: 'used', times: 1 },
      { args: [2], name: 'forbidden', expectCalls: 0 },
      { args: [3], name: 'idle' },
    ],
    { response: 'default' },
  );
  call(1);
  expect(() => call(2)).toThrow('expected no calls');
  remove(list);
  remove(list);
  expect([context.names.find('used'), call(1)]).toEqual([undefined, 'through']);
  set.add(list);
  context.names.add(list);
  expect(
    ['used', 'forbidden', 'idle'].filter((name) => context.names.answeredAt(name) > 0),
  ).toEqual(['used']);
  expect([call(1), call(3)]).toEqual(['default', undefined]);
});

test('the host hears of a miss and of a call too many before they are thrown', () => {
  const [onMiss, onExcessCall] = [jest.fn(), jest.fn()];
  const { add, call, set } = createEngine({ onMiss, onExcessCall });
  const list = add([{ args: [1], expectCalls: 0 }]);
  expect(() => call(1)).toThrow('expected no calls');
  expect(() => call(2)).toThrow('No matching');
  expect(onExcessCall.mock.calls).toEqual([[expect.any(Error), list]]);
  expect(onMiss.mock.calls).toEqual([
    [expect.objectContaining({ error: expect.any(Error), args: [2] })],
  ]);
  expect(onMiss.mock.calls[0][0].set).toBe(set);
});

test('a miss among several lists says where each rule is from', () => {
  const { add, call } = createEngine();
  add([{ args: ['old'] }]);
  add([{ args: [{ id: 1 }] }]);
  expect(() => call({ id: 2 })).toThrow(
    expect.objectContaining({
      explanation: expect.stringMatching(
        /^f has 2 rules and no default\.\n\nNearest: .* at rule-set.test.ts:\d+\n.*\n\nOther rules:\n {2}rule 0 \('old'\) at rule-set/,
      ),
    }),
  );
});

test('a caller is offered rules turn by turn, and goes through if it sees no list', () => {
  let visibility;
  const { add, call, set } = createEngine({ visibility: () => visibility });
  const [own, other] = [
    add([{ args: [1], response: 'own' }]),
    add([1, 2].map((n) => ({ args: [n], response: 'other' }))),
  ];
  const rounds = [own, other].map((list) => (rule) => rule.list === list);
  expect(call(1)).toBe('other');
  visibility = { sees: (list) => list === own, rounds };
  expect([call(1), call(2), set.visibleRules().rules, set.countForDropped([2])]).toEqual([
    'own',
    'other',
    own.rules,
    undefined,
  ]);
  expect(() => call(3)).toThrow(
    expect.objectContaining({ explanation: expect.stringContaining('f has 1 rule') }),
  );
  visibility = { sees: () => false, rounds };
  expect(call(1)).toBe('through');
});

test('a value that cannot be read, in the place of a key, is a miss like any other', () => {
  const { add, call } = createEngine();
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  add([{ args: [1] }], { response: 'default' });
  expect(call(proxy)).toBe('default');
});
