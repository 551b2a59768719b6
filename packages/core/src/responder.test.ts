import { Equality, readFlags, RuleList, RuleNames, RuleSet, Site, withRemark } from './index';
import { localContext } from './local-context';

function withRules(rules, more = {}, log?) {
  const context = {
    realm: globalThis,
    equality: new Equality(localContext),
    names: new RuleNames(),
    rootDir: '/',
    ...more,
  };
  const target = { name: () => 'f' };
  const set = new RuleSet(target, context, log);
  set.add(new RuleList({ rules, site: new Site(withRules) }, target, context));
  return set.implementation;
}

function errorOf(call) {
  try {
    return call();
  } catch (error) {
    return error;
  }
}

test('the log hears of each call first, and then of what it returned or threw', () => {
  const heard = [];
  const log = (rule, args, _refusals, failure) => (
    heard.push([failure ?? rule.position, ...args]),
    (...result) => heard.push(result)
  );
  const f = withRules(
    [
      { args: [1], does: () => 'one' },
      { args: [2], throws: 'two' },
      { args: [3], expectCalls: 0 },
    ],
    {},
    log,
  );
  for (const n of [1, 2, 3, 4]) errorOf(() => f(n));
  expect(heard).toEqual([
    [0, 1],
    ['one', false],
    [1, 2],
    ['two', true],
    ['excess', 3],
    ['miss', 4],
  ]);
});

test('a miss and a call too many name the other test that started them', () => {
  const f = withRules([{ args: [1], expectCalls: 0 }], { otherOriginTitle: () => 'hasty' });
  const late = 'came from code that the test "hasty" started.\nThat test may lack an await.';
  expect(errorOf(() => f(1)).explanation).toContain(`One of its calls ${late}`);
  expect(errorOf(() => f(2)).explanation).toContain(`This call ${late}\n\nf has 1 rule`);
});

test('a remark goes between the message and the explanation of a copy', () => {
  const error = errorOf(withRules([]));
  const copy = withRemark(error, 'It was caught.');
  expect(copy).toBeInstanceOf(error.constructor);
  expect(copy.stack).toBe(error.stack.replace('\n\n', '\n\nIt was caught.\n\n'));
  expect([copy.explanation, copy.diff, error.diff]).toEqual([
    error.explanation,
    `It was caught.\n\n${error.explanation}`,
    error.explanation,
  ]);
  error.stack = 'replaced';
  expect(withRemark(error, 'It was caught.').stack).toBe(
    `${error.name}: ${error.message}\n\nIt was caught.\n\n${error.explanation}`,
  );
});

test('flags keep their defaults unless they are set, and take only true or false', () => {
  const read = (value) =>
    readFlags(
      value,
      { a: true, b: false },
      { what: 'It', nameOf: (it) => `Its ${it}`, example: '{ a: true }' },
    );
  expect(read({ a: undefined, b: true })).toEqual({ a: true, b: true });
  expect(() => read({ a: 1 })).toThrow(
    new TypeError('Its a must be true or false, but is 1. Write { a: true }.'),
  );
  expect(() => read({ other: true })).toThrow("It has the unknown key 'other'. The keys are a, b.");
});

test('a fault in a diagnosis does not take the place of the miss', () => {
  const diffLines = () => {
    throw new Error('no diff');
  };
  const error = errorOf(() =>
    withRules([{ args: [{ id: 1, n: 1 }] }], { diffLines })({ id: 2, n: 2 }),
  );
  expect([error.name, error.explanation, error.draft]).toEqual([
    'NoMatchingResponseError',
    'It could not be explained, because of [Error: no diff].',
    '',
  ]);
});
