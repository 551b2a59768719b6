import { Equality, RuleList, RuleNames, RuleSet, Site } from '../index';
import { localContext } from '../local-context';
import { excessCallError, expectationError, hasTooFewCalls, hasTooManyCalls } from './expectations';
import { fitsAny } from './passed-over';

function declare(rules, fallback = { response: 'default' }) {
  const context = {
    realm: globalThis,
    equality: new Equality(localContext),
    names: new RuleNames(),
    rootDir: '/',
  };
  const target = { name: () => 'f' };
  const [set, calls] = [new RuleSet(target, context), []];
  const list = new RuleList(
    { rules, fallback: fallback || undefined, site: new Site(declare) },
    target,
    context,
  );
  set.add(list);
  context.names.add(list);
  const call = (...args) => {
    calls.push(args);
    try {
      set.implementation(...args);
    } catch {
      // The reports below tell of it.
    }
  };
  const report = () =>
    expectationError(
      [{ list, reportContext: () => ({ visibleRules: set.visibleRules(), calls }) }],
      hasTooFewCalls,
    ).explanation;
  return {
    set,
    list,
    calls,
    call,
    report,
  };
}

function callAndPay({ call }) {
  const order = { paid: false };
  call('other');
  call(order, 1);
  order.paid = true;
}

const paid = { args: [{ paid: true }, 1], expectCalls: 1 };

test.each([
  ['the default', [paid], undefined],
  ['a later rule', [paid, { args: [{ paid: false }, 1] }], undefined],
  ['nothing', [paid], false],
])(
  'an argument that changed after %s answered is known to have changed',
  (_by, rules, fallback) => {
    const declared = declare(rules, fallback);
    callAndPay(declared);
    expect(declared.report()).toMatch(/did not when it was made[^]*time of the call\.$/);
  },
);

test.each([
  ['an earlier rule answered', [{ args: [expect.anything(), 1], times: 1 }, paid]],
  ['the rule has a matcher', [{ ...paid, matchers: [() => false] }]],
  ['it has another condition', [{ ...paid, after: 'never' }]],
])('but it is only a possible cause where %s', (_title, rules) => {
  const declared = declare(rules);
  callAndPay(declared);
  expect(declared.report()).toContain('- an argument was changed after the call');
});

test('a call that is no longer on record, or that a look-alike took, proves no change', () => {
  const cleared = declare([paid]);
  callAndPay(cleared);
  cleared.calls.splice(0, 2, [{ paid: true }, 1]);
  const own = {};
  const alike = declare([{ args: [{}], expectCalls: 1 }, { args: [own] }]);
  alike.call(own);
  expect(cleared.report() + alike.report()).not.toContain('did not when it was made');
});

test('a rule that a call fits is said to be shadowed', () => {
  const { call, report } = declare([{ args: [{ id: 1 }] }, { args: [{ id: 1 }], expectCalls: 1 }]);
  call({ id: 1 });
  expect(report()).toMatch(/every call that it would\.\n.*use sequence or times/);
});

test('the state of after and until is among the causes', () => {
  const causesOf = (rule, ...keys) => {
    const { call, report } = declare([
      { args: ['a'], name: 'a' },
      { args: ['b'], name: 'b' },
      { args: [1], expectCalls: 1, ...rule },
    ]);
    for (const key of keys) call(key);
    return report()
      .match(/- .*"\w".*/g)
      .join()
      .replace(/ \(rule.*/, '');
  };
  expect([
    causesOf({ after: 'a' }, 1, 'a'),
    causesOf({ until: 'b' }, 'b', 1),
    causesOf({ after: 'a', until: 'b' }, 'a', 'b', 1, 'a'),
  ]).toEqual([
    '- the call came before "a" had answered',
    '- it holds until "b", which had answered',
    '- the call came before "a" had answered,- the call came after "b" had answered',
  ]);
});

test('only the latest calls are searched, and a matcher that throws fits none', () => {
  const { rules } = declare([{ args: [0] }, { args: [{ asymmetricMatch: (it) => it.a.b }] }]).list;
  const calls = (count) => Array.from({ length: count }, (_, n) => [n]);
  expect([
    fitsAny(rules[0], calls(100)),
    fitsAny(rules[0], calls(101)),
    fitsAny(rules[1], calls(1)),
  ]).toEqual([true, false, false]);
});

test('a call that a dropped set would have answered counts towards times and max, and not min', () => {
  const { set, list, call } = declare(
    [
      { args: [1], times: 2 },
      { args: [1], expectCalls: 1 },
    ],
    false,
  );
  const [, limited] = list.rules;
  call(1);
  expect([2, 1, 1].map((arg) => set.countForDropped([arg])?.position)).toEqual([undefined, 0, 1]);
  expect([hasTooFewCalls(limited), hasTooManyCalls(limited)]).toEqual([true, false]);
  const { message, explanation } = excessCallError(set.countForDropped([1]), [1], list.site);
  expect([message, explanation]).toEqual([
    expect.stringContaining('but got 2'),
    expect.stringContaining('its limit still holds'),
  ]);
});

test('the end of a list cancels what waits', async () => {
  jest.useFakeTimers();
  const { set, list } = declare([
    { args: [], resolves: 1, delay: 5 },
    { yieldsAsync: [], delay: 5 },
  ]);
  const settled = jest.fn();
  set.implementation();
  await jest.advanceTimersByTimeAsync(5);
  expect(jest.getTimerCount()).toBe(0);
  set.implementation().then(settled);
  set.implementation(settled);
  expect(jest.getTimerCount()).toBe(2);
  list.end();
  expect(jest.getTimerCount()).toBe(0);
  await jest.advanceTimersByTimeAsync(5);
  jest.useRealTimers();
  expect(settled).not.toHaveBeenCalled();
});
