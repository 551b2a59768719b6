import { stripVTControlCharacters } from 'node:util';
import { equals, iterableEquality } from '@jest/expect-utils';
import { diffLinesUnified } from 'jest-diff';
import {
  Equality,
  ComparisonContext,
  expectationError,
  explainRules,
  hasTooFewCalls,
  RuleList,
  RuleNames,
  RuleSet,
  Site,
} from '../index';
import { createResponseResolver } from '../public';

const tidy = (text) =>
  stripVTControlCharacters(text).replace(/[^\s(]*expectations\.test\.ts:\d+/g, 'file:line');
const textOf = (error) => tidy(`${error.message}\n\n${error.explanation}`);

function thrownBy(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

/** Lists on a function whose calls are on record, as a mock's are. */
function declare(...inputs) {
  const equality = new Equality(
    new ComparisonContext(globalThis, () => ({ equals, iterableEquality })),
  );
  const context = {
    realm: globalThis,
    equality,
    names: new RuleNames(),
    rootDir: '/',
    diffLines: diffLinesUnified,
    resetOption: 'resetMocks',
  };
  const target = { name: () => 'save' };
  const set = new RuleSet(target, context);
  const lists = inputs.map(
    ([rules, fallback]) =>
      new RuleList({ rules, fallback, site: new Site(declare) }, target, context),
  );
  for (const list of lists) set.add(list);
  const report = (reportContext, isAtFault = hasTooFewCalls, heading = undefined) =>
    textOf(
      expectationError(
        [
          {
            list: lists[0],
            reportContext: () => ({ visibleRules: set.visibleRules(), ...reportContext }),
          },
        ],
        isAtFault,
        heading,
      ),
    );
  return { set, lists, report };
}

test('a call too many is shown', () => {
  const f = createResponseResolver({ resolverRules: [{ name: 'never', expectCalls: 0 }] });
  expect(textOf(thrownBy(() => f('id', 1)))).toMatchInlineSnapshot(`
   "The resolver: rule 0 "never" at file:line expected no calls, but got 1

   The call that was too many: ('id', 1)
   Remove the extra call, or if it is intended, raise expectCalls."
  `);
});

test('verifyRules lists each unmet expectation, with the calls that found no answer', () => {
  const f = createResponseResolver({
    resolverRules: [
      { args: ['met'], expectCalls: 1 },
      { args: ['tea'], expectCalls: 1 },
      { args: ['forbidden'], expectCalls: 0 },
    ],
  });
  expect(textOf(thrownBy(f.verifyRules))).not.toContain('record');
  for (const key of ['met', 'forbidden', 'coffee', 'teas']) thrownBy(() => f(key));
  expect(textOf(thrownBy(f.verifyRules))).toMatchInlineSnapshot(`
   "The resolver: rule 1 ('tea') at file:line expected 1 call, but got 0
   The resolver: rule 2 ('forbidden') at file:line expected no calls, but got 1

   About rule 1 ('tea') at file:line:
   2 calls found no answer:
     ('coffee')
     ('teas')

   Against the nearest call: argument 0 differs: expected 'tea', received 'teas'

   Check that the code makes the call and that the test awaits it, or correct the rule.

   About rule 2 ('forbidden') at file:line:
   Remove the extra call, or if it is intended, raise expectCalls."
  `);
});

test('of many unmet expectations, a few are explained and the rest counted', () => {
  const resolverRules = Array.from({ length: 12 }, (_, n) => ({ args: [n], expectCalls: 1 }));
  const { message, explanation } = thrownBy(createResponseResolver({ resolverRules }).verifyRules);
  expect(message).toMatch(/rule 9 .*\n… and 2 more$/);
  expect(explanation.match(/^About/gm)).toHaveLength(3);
});

test('the nearest of the latest 100 calls is compared, wherever it stands among them', () => {
  const { report } = declare([[{ args: ['tea', 1], expectCalls: 1 }]]);
  const far = (count) => Array(count).fill(['mug', 3]);
  expect(report({ calls: [...far(50), ['tea', 2], ...far(99)] })).toContain('argument 1 differs');
  expect(report({ calls: [['tea', 2], ...far(100)] })).toContain('argument 0 differs');
});

test('a call that no rule took is compared before a call that another rule answered', () => {
  const rules = [4, 2].map((page) => ({ args: [{ page }], expectCalls: { min: 1 } }));
  const { set, report } = declare([rules, { response: [] }]);
  const calls = [[{ page: 2 }], [{ page: 3, more: 1 }], [{ page: 2 }]];
  for (const args of calls) set.implementation(...args);
  expect(report({ calls })).toContain(
    'nearest call: argument 0 differs at .page: expected 4, received 3',
  );
  expect(report({ calls: [calls[0]] })).toContain('nearest call, which rule 1 answered: ');
});

test('no fix is offered for a call that another rule answered', () => {
  const { set, report } = declare(
    [[{ args: ['a'], expectCalls: 1 }], { response: 0 }],
    [[{ args: ['a', 1] }]],
  );
  set.implementation('a', 1);
  expect(report({ calls: [['a', 1]] })).not.toContain('ignoreExtraArgs');
  expect(
    report({
      calls: [
        ['a', 1],
        ['a', 2],
      ],
    }),
  ).toContain('ignoreExtraArgs');
});

test('only a miss has a draft', () => {
  const f = createResponseResolver({ resolverRules: [{ args: [1], expectCalls: 1 }] });
  expect([() => f(2), f.verifyRules].map((run) => 'draft' in thrownBy(run))).toEqual([true, false]);
});

test('an idle rule is explained by what became of the mock', () => {
  const rule = { args: [{ id: 1 }], expectCalls: 1 };
  const { report } = declare([[rule]]);
  const metOnce = declare([[{ args: [1], expectCalls: 2 }]]);
  metOnce.set.implementation(1);
  const reports = [
    report({ calls: [] }),
    report({ visibleRules: undefined }),
    report({ calls: [[1], [2], [3], [4], [5], [{ id: 2 }]] }),
    report({ calls: [[], [{ id: 1 }]] }),
    metOnce.report({ calls: [[1]] }),
    declare([[{ matchers: [Boolean], after: 'open', expectCalls: 1 }]]).report({ calls: [[]] }),
    declare([[{}, rule]]).report({}),
    declare([[rule]], [[], { response: 1 }]).report({}),
    declare([[{}]]).report({}, () => true, 'A heading.'),
  ];
  expect(reports.join('\n---\n').replaceAll('\n\n', '\n')).toMatchInlineSnapshot(`
   "save: rule 0 ({ id: 1 }) at file:line expected 1 call, but got 0
   save has no calls on record.
   Check that the code makes the call and that the test awaits it, or correct the rule.
   ---
   save: rule 0 ({ id: 1 }) at file:line expected 1 call, but got 0
   The rules of save were dropped.
   A reset (mockReset, mockRestore, resetAllMocks, the resetMocks option) drops rules, and so does a
   new implementation (mockImplementation, mockReturnValue and their kin). Declare the rules after it:
   with resetMocks on, in beforeEach or in the test. For a fallback, pass resolveWith a default.
   ---
   save: rule 0 ({ id: 1 }) at file:line expected 1 call, but got 0
   save has 6 calls on record. The nearest are:
     ({ id: 2 })
     (1)
     (2)
   Against the nearest call: argument 0 differs at .id: expected 1, received 2
   Check that the code makes the call and that the test awaits it, or correct the rule.
   ---
   save: rule 0 ({ id: 1 }) at file:line expected 1 call, but got 0
   save has 2 calls on record:
     ()
     ({ id: 1 })
   A call fits its args, so one of these holds:
     - an earlier rule or a …Once value answered first
     - the call came before the rule was declared
     - an argument was changed after the call
   Check that the code makes the call and that the test awaits it, or correct the rule.
   ---
   save: rule 0 (1) at file:line expected 2 calls, but got 1
   save has 1 call on record:
     (1)
   Check that the code makes the call and that the test awaits it, or correct the rule.
   ---
   save: rule 0 at file:line expected 1 call, but got 0
   save has 1 call on record:
     ()
   A call fits its args, so one of these holds:
     - it waits for "open", but no rule has that name
     - a matcher was falsy
     - an earlier rule or a …Once value answered first
     - the call came before the rule was declared
   Check that the code makes the call and that the test awaits it, or correct the rule.
   ---
   save: rule 1 ({ id: 1 }) at file:line expected 1 call, but got 0
   It is shadowed: rule 0 at file:line takes every call that it would.
   The first rule that matches answers: put the narrower rule first.
   ---
   save: rule 0 of list 1 ({ id: 1 }) at file:line expected 1 call, but got 0
   It is shadowed: the default at file:line takes every call that it would.
   The newest list is tried first: narrow it, or declare this rule after it.
   ---
   A heading.
   save: rule 0 at file:line never answered
   Check that the code makes the call and that the test awaits it, or correct the rule."
  `);
});

describe('explainRules', () => {
  test('gives the rules with their counts, and the latest misses', () => {
    const f = createResponseResolver({
      resolverRules: [
        { name: 'once', args: ['a'], times: 1 },
        { args: ['b'], expectCalls: { min: 1 } },
        { args: ['b'], after: 'once' },
      ],
    });
    for (const key of ['a', 'b', 'b', 'c', 'a']) thrownBy(() => f(key));
    const { text, ...data } = f.explainRules();
    const site = expect.stringMatching(/expectations\.test\.ts:\d+$/);
    expect(data).toStrictEqual({
      rules: [
        { name: 'once', calls: 1, lastCall: ['a'], exhausted: true, site },
        { calls: 2, lastCall: ['b'], exhausted: false, site },
        { calls: 0, exhausted: false, shadowedBy: 1, site },
      ],
      unmatched: [['c'], ['a']],
      unmatchedCount: 2,
    });
    expect(tidy(text)).toMatchInlineSnapshot(`
     "The resolver has 3 rules and no default.
       rule 0 "once" ('a') at file:line: 1 call, used up (times: 1)
       rule 1 ('b') at file:line: 2 calls, expects at least 1 call
       rule 2 ('b') at file:line: 0 calls, after "once", shadowed by rule 1 at file:line
     2 calls found no answer, most recently:
       ('c')
       ('a')"
    `);
    for (let n = 0; n < 25; n++) thrownBy(() => f(n));
    expect(f.explainRules()).toMatchObject({
      unmatched: Array.from({ length: 20 }, (_, n) => [n + 5]),
      unmatchedCount: 27,
    });
  });

  test('lists no default, counts its calls as no miss, and tells of dropped rules', () => {
    const { set, lists } = declare([[{ args: ['old'] }]], [[], { response: 1 }]);
    set.implementation('other');
    const { text, rules, unmatchedCount } = explainRules(set.visibleRules(), lists);
    expect([rules.length, rules[0].shadowedBy, unmatchedCount]).toEqual([1, undefined, 0]);
    expect(tidy(text)).toMatchInlineSnapshot(`
     "save has 1 rule and a default.
       rule 0 of list 1 ('old') at file:line: 0 calls, shadowed by the default at file:line
     Its rules from file:line, file:line were dropped.
     A reset (mockReset, mockRestore, resetAllMocks, the resetMocks option) drops rules, and so does a
     new implementation (mockImplementation, mockReturnValue and their kin). Declare the rules after it:
     with resetMocks on, in beforeEach or in the test. For a fallback, pass resolveWith a default."
    `);
  });
});
