import { Equality, RuleList, RuleNames, RuleSet, Site } from '@resolve-with/core';
import { localContext } from '../../../core/src/local-context';
import { partial } from '../../../core/src/matchers';
import { runObserved } from '../../../core/src/rules/outcomes';
import { CallLog, resultListenerOf } from './call-log';
import { callLogText, lineOf } from '../reporting/call-log-text';

const OFFER = 'Correct the call. Or, if the call is right, write:';
let order = 0;

/** A function with rules and a log, as the environment joins them. */
function logged(rules, { name = 'f', hasDefault = true } = {}) {
  const equality = new Equality(localContext);
  const context = { realm: globalThis, equality, names: new RuleNames(), rootDir: '/' };
  const target = { name: () => name };
  const log = new CallLog(name);
  const source = {
    rules: () => set.visibleRules().rules,
    currentCall: () => ++order,
    otherOriginTitle() {},
    isAfterBody: () => false,
  };
  const set = new RuleSet(target, context, (...call) => resultListenerOf(log.add(source, ...call)));
  const fallback = hasDefault ? { response: 0 } : undefined;
  const list = new RuleList({ rules, fallback, site: new Site(logged) }, target, context);
  set.add(list);
  context.names.add(list);
  const call = (...args) => {
    try {
      return set.implementation(...args);
    } catch (error) {
      return error;
    }
  };
  return Object.assign(call, { log, source });
}

function textOf(mocks, isExplained = false, colours = {}) {
  const style = {
    colours: { expected: String, received: String, bold: String, ...colours },
    comparison: localContext,
    placeOf: () => '@',
    isExplained: () => isExplained,
  };
  const logs = [mocks].flat().map(({ log }) => log);
  const lines = logs.map((log) => log.calls.map((call) => lineOf(log.name, call, log, style)));
  const omitted = logs.reduce((sum, it) => sum + it.omitted, 0);
  return callLogText(lines, omitted, style)?.text.replaceAll(' at @', '');
}

const linesOf = (...given) =>
  textOf(...given)
    .split('\n')
    .slice(1);
const range = (length) => Array.from({ length }, (_, n) => n);
const raise = () => {
  throw new Error('no');
};

test.each([
  [{ response: 'a' }, "response 'a'"],
  [{ response: Promise.resolve({ a: [1] }) }, 'response Promise { { a: [ 1 ] } }'],
  [{ resolves: 1, delay: Infinity }, 'resolves 1, with delay: Infinity'],
  [{ throws: new Error('no') }, 'throws [Error: no]'],
  [{ does: (n) => n + 1 }, 'does, which returned 2'],
  [{ does: raise }, 'does, which threw [Error: no]'],
  [{ returnsThis: true }, 'returnsThis'],
  [{ sequence: [{ response: 1 }, { response: 2 }] }, 'step 1 of 2, response 1'],
  [{}, 'undefined, as it has no outcome'],
])('the outcome %p reads as %s', (outcome, text) => {
  const f = logged([{ args: [1], ...outcome }]);
  f(1);
  expect(textOf(f)).toBe(`Calls to mocks with rules in this test:\n  f(1) → rule 0: ${text}`);
});

test('a rejected promise shows its error without the stack', () => {
  const rejected = Promise.reject(new Error('no'));
  rejected.catch(() => {});
  const f = logged([{ args: [1], response: rejected }]);
  f(1);
  expect(linesOf(f)).toEqual(['  f(1) → rule 0: response Promise { <rejected> Error: no }']);
});

test('a call that is still running, one that no training took, and one that another test answered', () => {
  const f = logged([
    { args: [1], does: () => linesOf(f) },
    { args: [3], response: 3 },
  ]);
  expect(f(1)).toEqual(['  f(1) → rule 0: does, which returned not finished']);
  f(3);
  f.log.answered[1].testOfRule = 'other';
  expect(() => runObserved(raise, resultListenerOf(f.log.add(f.source, undefined, [2])))).toThrow(
    'no',
  );
  expect(linesOf(f).slice(1, 3)).toEqual([
    '  f(3) → rule 1, of the test "other": response 3',
    '  f(2) → no training: threw [Error: no]',
  ]);
});

describe('a call that fell through', () => {
  test.each([
    [
      [{ args: [7] }],
      ['7'],
      ["nearest: rule 0 (7): expected 7, received '7' (string instead of number)"],
    ],
    [
      [{ args: [1, 2] }],
      [1, 3],
      ['nearest: rule 0 (1, 2): argument 1 differs: expected 2, received 3'],
    ],
    [
      [{ args: [1, 2] }],
      [0, 2],
      ['nearest: rule 0 (1, 2): argument 0 differs: expected 1, received 0'],
    ],
    [
      [{ args: [1] }],
      [1, 2],
      [
        'nearest: rule 0 (1): takes 1 argument, got 2',
        OFFER,
        '  { args: [1], ignoreExtraArgs: true }',
      ],
    ],
    [
      [{ args: [{ a: '[1]' }] }],
      [{ a: '[ 1 ]', b: 2 }],
      [
        expect.stringContaining('nearest: rule 0'),
        OFFER,
        '  { args: [partial({ a: json([1]) })] }',
        "  It needs: import { json, partial } from 'jest-environment-resolve-with/matchers';",
      ],
    ],
    [
      [{ args: [/a/] }],
      ['a'],
      [expect.any(String), expect.stringContaining('expect.stringMatching')],
    ],
    [[{ matchers: [() => {}] }], [], [expect.stringContaining('matcher 0 returned undefined')]],
    [[{ matchers: [() => false] }], [], [expect.stringContaining('matcher 0 was falsy')]],
    [[], [1], []],
  ])('past %j with %j gets the nearest rule', (rules, args, details) => {
    const f = logged(rules);
    f(...args);
    const [first, ...others] = linesOf(f);
    expect([first, others.map((it) => it.replace(/^ {4}/, ''))]).toEqual([
      expect.stringMatching(/\) → default: 0$/),
      details,
    ]);
  });

  test('to a last rule is told only of the rules before that', () => {
    const f = logged([{ args: [1] }, { response: 'last' }, { args: [2] }]);
    f(2);
    expect(linesOf(f)).toEqual([
      "  f(2) → rule 1: response 'last'",
      '    nearest: rule 0 (1): expected 1, received 2',
    ]);
  });

  test('gets no nearest rule once every rule has answered, unless only its type or form differs', () => {
    const f = logged([{ args: [{ id: 1 }] }]);
    [{ id: 1 }, { id: 2 }, { id: '1' }, { id: 1, more: 1 }].forEach((it) => f(it));
    expect(
      linesOf(f)
        .filter((it) => /→|nearest/.test(it))
        .map((it) => it.trim().slice(0, 14)),
    ).toEqual([
      'f({ id: 1 }) →',
      'f({ id: 2 }) →',
      "f({ id: '1' })",
      'nearest: rule ',
      'f({ id: 1, mor',
      'nearest: rule ',
    ]);
  });

  test('gets, of two rules that are equally near, the one that nothing has used', () => {
    const f = logged([{ args: ['a1'] }, { args: ['a2'] }]);
    ['a1', 'a3'].forEach((it) => f(it));
    expect(textOf(f)).toContain('nearest: rule 1');
  });

  test('gets the nearest of long texts that begin alike', () => {
    const base = `https://a.test/${'x'.repeat(80)}`;
    const f = logged([{ args: [`${base}/settings`] }, { args: [`${base}/learner/data`] }]);
    f(`${base}/learnerdata`);
    expect(textOf(f)).toContain('nearest: rule 1');
  });

  test('past a rule that is used up says so', () => {
    const f = logged([{ args: [{ asymmetricMatch: () => true }], times: 1 }]);
    [1, 1].forEach((n) => f(n));
    expect(linesOf(f).at(-1)).toMatch(/: used up \(times: 1\)$/);
  });

  test('is left out if the report above has said the same', () => {
    const f = logged([{ args: [1] }]);
    f(2);
    expect(textOf(f, true)).toBeUndefined();
  });

  test("runs no matcher and no own getter of the user's again", () => {
    const [asymmetricMatch, get] = [jest.fn(() => false), jest.fn(() => 2)];
    const [f, g] = [logged([{ args: [{ asymmetricMatch }] }]), logged([{ args: [{ a: 1 }] }])];
    f(1);
    g(Object.defineProperty({}, 'a', { get, enumerable: true }));
    const counts = [asymmetricMatch, get].map((it) => it.mock.calls.length);
    expect(textOf([f, g]).match(/a matcher or a getter decided against it/g)).toHaveLength(2);
    expect([asymmetricMatch, get].map((it) => it.mock.calls.length)).toEqual(counts);
  });

  test("reads a class's getter once, and only to try a fix", () => {
    const get = jest.fn(() => 'a');
    class Model {
      inner = 1;
      get title() {
        return get();
      }
    }
    const f = logged([{ args: [{ title: 'a' }] }]);
    f(new Model());
    get.mockClear();
    expect(linesOf(f).at(-2)).toContain("{ args: [partial({ title: 'a' })] }");
    expect(get).toHaveBeenCalledTimes(1);

    const g = logged([{ args: [partial({ other: 1 })] }]);
    g(new Model());
    expect(linesOf(g).at(1)).toContain('lacks a field at .other');
  });
});

describe('arguments', () => {
  test('show as they were at the call', () => {
    const [f, cart] = [logged([]), { items: [] }];
    f(cart);
    cart.items.push(1);
    expect(linesOf(f)).toEqual([
      '  f({ items: [] }) (as it was at the call: it has changed since) → default: 0',
    ]);
  });

  test('that are too large to save say so, on lines of a readable length', () => {
    const f = logged([]);
    f(range(1_000), range(1_000));
    expect(linesOf(f).filter((line) => line.length > 100)).toEqual([]);
    expect(textOf(f)).toContain('(partly as it is now, since not all could be saved)');
  });

  test('that read the same but differ do not fold, and the log says where they differ', () => {
    const f = logged([]);
    for (const last of ['a', 'b', 'a']) f({ text: 'x'.repeat(200), last });
    expect(textOf(f)).toMatch(
      /\(2 times\)[^]*unlike the same line above, argument 0 has 'b' at .last$/,
    );
  });
});

describe('many calls', () => {
  test('fold if they read the same, at the place of the first', () => {
    const f = logged([
      { args: [{}], sequence: [{ response: 1 }, { response: 2 }] },
      { args: [5], sequence: [{ response: 1 }, { response: 2 }] },
    ]);
    [5, {}, 5, {}, {}, 5, 5].forEach((arg) => f(arg));
    expect(linesOf(f)).toEqual([
      '  f(5) → rule 1: step 1 of 2, response 1',
      '  f({}) → rule 0: step 1 of 2, response 1',
      '  f(5) → rule 1: step 2 of 2, response 2 (3 times)',
      '  f({}) → rule 0: step 2 of 2, response 2 (2 times)',
    ]);
  });

  test('that repeat take no room, but those with other arguments or results do', () => {
    const f = logged([{ args: ['count'], does: () => order }]);
    for (const args of [[1], [1], [1, 2], [-0], [0], ['count'], ['count']]) f(...args);
    range(100).forEach(() => f(1));
    const counts = (calls) => calls.map(({ count }) => count);
    expect([counts(f.log.fellThrough), counts(f.log.answered), f.log.omitted]).toEqual([
      [102, 1, 1, 1],
      [1, 1],
      0,
    ]);
  });

  test('show ten, in order, with those that fell through first and a turn for each mock', () => {
    const [f, g] = ['f', 'g'].map((name) =>
      logged([{ args: [expect.any(Number)], response: 1 }], { name }),
    );
    range(300).forEach((n) => f(n));
    f('late');
    range(6).forEach((n) => g(n));
    g('later');
    expect(
      linesOf([g, f])
        .filter((it) => !it.includes('nearest'))
        .map((it) => it.split(' → ')[0].trim()),
    ).toEqual([
      ...range(4).map((n) => `f(${n})`),
      "f('late')",
      ...range(4).map((n) => `g(${n})`),
      "g('later')",
      '… and 298 more calls',
    ]);
    expect([f.log.answered.length, f.log.orders.length]).toEqual([20, 200]);
    expect([f.log.hasAllOrders, g.log.hasAllOrders]).toEqual([false, true]);
  });
});

test('a miss and a call too many have their lines, in order, and only they are red', () => {
  const f = logged([{ args: [1], response: 'a', expectCalls: 1 }], { hasDefault: false });
  [2, 1, 1, 2].forEach((n) => f(n));
  expect(linesOf(f, false, { received: (text) => `[${text}]` })).toEqual([
    '  [f(2)] → no rule matched, so it threw (2 times)',
    "  f(1) → rule 0: response 'a'",
    '  [f(1)] → rule 0: past its expectCalls, so it threw',
  ]);
});

test('a miss that is the only call has no log, since its error says it all', () => {
  const f = logged([{ args: [1] }], { hasDefault: false });
  expect([f(2).name, textOf(f)]).toEqual(['NoMatchingResponseError', undefined]);
});

test('each step of a sequence has its line, and the last one repeats', () => {
  const f = logged([{ sequence: [{}, {}, { response: 1 }] }]);
  range(4).forEach(() => f());
  expect(linesOf(f)).toEqual([
    '  f() → rule 0: step 1 of 3, undefined, as it has no outcome',
    '  f() → rule 0: step 2 of 3, undefined, as it has no outcome',
    '  f() → rule 0: step 3 of 3, response 1 (2 times)',
  ]);
});

test.each([
  [{ resolves: 1 }, 'resolves 1'],
  [{ yieldsAsync: [1] }, 'yieldsAsync [ 1 ]'],
])('of two equal calls with %j and a delay, only the later is pending', (outcome, text) => {
  jest.useFakeTimers();
  const f = logged([{ ...outcome, delay: 20 }]);
  const args = 'yieldsAsync' in outcome ? [String] : [];
  f(...args);
  jest.advanceTimersByTime(20);
  f(...args);
  f.log.notePendingCalls();
  jest.advanceTimersByTime(20);
  jest.useRealTimers();
  expect(linesOf(f).slice(0, 3)).toEqual([
    expect.stringContaining(`${text}, with delay: 20`),
    expect.stringContaining(`${text}, with delay: 20`),
    expect.stringMatching(/^ {4}still pending when the test ended \(an await/),
  ]);
});

test('a call with delay: Infinity is pending on purpose, so no await is advised', () => {
  const f = logged([{ resolves: 1, delay: Infinity }]);
  f();
  f.log.notePendingCalls();
  expect(linesOf(f)).toEqual(['  f() → rule 0: resolves 1, with delay: Infinity (still pending)']);
});

test('for the notes, it keeps where a call threw, and whether a shared answer had changed', () => {
  const f = logged([
    { args: [1], throws: new Error('no') },
    { args: [2], response: [] },
    { args: [3], response: [] },
  ]);
  f(1);
  f(2).push('changed');
  [3, 2].forEach((n) => f(n));
  expect(f.log.answered.map((it) => [it.site !== undefined, it.getsChangedAnswer])).toEqual([
    [true, false],
    [false, false],
    [false, false],
    [false, true],
  ]);
});
