import {
  howCallDiffers,
  nearestRuleOf,
  RuleList,
  RuleNames,
  RuleSet,
  Site,
  Snapshot,
  Equality,
} from '../index';
import { localContext } from '../local-context';
import { partial } from '../matchers';
import { describeRule } from '../rules/label';

/** What is said of the last of these calls, to a list with a default. */
function nearest(rules, calls) {
  const context = {
    realm: globalThis,
    equality: new Equality(localContext),
    names: new RuleNames(),
    rootDir: '/',
  };
  const answerers = new Set();
  let last;
  const set = new RuleSet({}, context, (rule, args, refusals = []) => {
    answerers.add(rule);
    last = {
      rule,
      args: new Snapshot(args, 100),
      passed: { rules: set.visibleRules().rules, refusals },
    };
  });
  const list = new RuleList(
    { rules, fallback: { response: 0 }, site: new Site(nearest) },
    { name: () => 'f' },
    context,
  );
  set.add(list);
  context.names.add(list);
  for (const args of calls) set.implementation(...args);
  const found = nearestRuleOf(last, answerers);
  return found && { ...found, rule: describeRule(found.rule) };
}

class Account {
  #id = 1;
  static reads = 0;
  get id() {
    Account.reads++;
    return this.#id;
  }
}

test('it names the nearest rule that was tried, its args, and why it did not answer', () => {
  expect(
    nearest([{ args: ['tea', 1] }, { args: ['coffee'], ignoreExtraArgs: true }], [['cofee', 5]]),
  ).toEqual({
    rule: "rule 1 ('coffee', …)",
    args: ["'coffee'", '…'],
    why: "argument 0 differs: expected 'coffee', received 'cofee'",
    fix: [],
    remedy: undefined,
  });
  expect(nearest([{ args: ['tea'] }], [[Promise.resolve()]])).toMatchObject({
    args: ["'tea'"],
    why: "expected 'tea', received [Promise]",
    remedy: expect.stringContaining('lack an await'),
  });
  expect(nearest([{ matchers: [() => {}] }], [[]])).toMatchObject({
    args: undefined,
    why: expect.stringContaining('matcher 0 returned undefined'),
  });
});

test('it says nothing of a ban, or of the rules after the one that answered', () => {
  expect(nearest([{ args: [1], expectCalls: 0 }], [[2]])).toBeUndefined();
  expect(nearest([{ response: 1 }, { args: [1] }], [['1']])).toBeUndefined();
  expect(nearestRuleOf({ passed: undefined }, new Set())).toBeUndefined();
});

test('once every rule has answered, only another type, form or time is worth a word', () => {
  const isSaid = (rule, ...calls) =>
    nearest(
      [rule, { args: ['banned'], expectCalls: 0 }],
      calls.map((it) => [it]),
    ) !== undefined;
  const byId = { args: [{ id: 1, kind: 'a' }] };
  const [row] = byId.args;
  expect(isSaid(byId, { ...row, id: 2 })).toBe(true);
  expect(isSaid(byId, row, { ...row, id: 2 })).toBe(false);
  expect(isSaid(byId, row, { id: '1', kind: 'b' })).toBe(false);
  expect(isSaid({ args: [[1]] }, [1], '1')).toBe(false);
  expect(isSaid({ matchers: [Boolean] }, 1, 0)).toBe(false);
  expect(isSaid(byId, row, { ...row, id: '1' })).toBe(true);
  expect(isSaid(byId, row, { ...row, more: 1 })).toBe(true);
  expect(isSaid({ ...byId, times: 1 }, row, row)).toBe(true);
});

test('a fix comes with its import, and not at all if it is long', () => {
  const fixFor = (row) => nearest([{ args: [row] }], [[{ ...row, more: 1 }]]);
  const needs = "It needs: import { partial } from 'jest-environment-resolve-with/matchers';";
  expect(fixFor({ id: 1 }).fix).toEqual(['{ args: [partial({ id: 1 })] }', needs]);
  expect(fixFor({ id: 'x'.repeat(500) }).fix).toEqual([]);
});

test("it does not run the user's matcher or getter again", () => {
  const asymmetricMatch = jest.fn(() => false);
  Account.reads = 0;
  for (const expected of [{ asymmetricMatch }, partial({ id: 2 })])
    expect(nearest([{ args: [expected] }], [[new Account()]]).why).toBe(
      'a matcher or a getter decided against it, and is not run again',
    );
  expect([asymmetricMatch.mock.calls.length, Account.reads]).toEqual([1, 1]);
});

test('for a fix it reads a getter that no rule has read, once', () => {
  Account.reads = 0;
  const account = Object.assign(new Account(), { kind: 'a' });
  expect(nearest([{ args: [{ id: 1, kind: 'a' }] }], [[account]]).fix[0]).toBe(
    "{ args: [partial({ id: 1, kind: 'a' })] }",
  );
  expect(Account.reads).toBe(1);
});

test('two calls that read the same are told apart by their first difference', () => {
  const differs = (other) => howCallDiffers([1, { user: { name: 'a' } }], [1, other], localContext);
  expect([{ user: { name: 'a' } }, { user: { name: 'b' } }, { user: {} }, 5].map(differs)).toEqual([
    undefined,
    "argument 1 has 'b' at .user.name",
    'argument 1 has nothing at .user.name',
    'argument 1 has 5',
  ]);
});

test('a call may differ in its first argument, and what only getters could tell is not printed', () => {
  expect(howCallDiffers([1], [2], localContext)).toBe('argument 0 has 2');
  expect(nearest([{ args: [new Account()] }], [[]]).args).toEqual(['Account {…}']);
});
