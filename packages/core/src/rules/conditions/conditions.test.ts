import { createResponseResolver } from '../../public';

const transaction = () =>
  createResponseResolver({
    resolverRules: [
      { args: ['begin'], name: 'begin' },
      { args: ['commit'], name: 'commit' },
      { args: ['write'], after: 'begin', until: 'commit', response: 'written' },
      { args: ['first'], until: 'commit', response: 'first' },
    ],
  });

function outcomesOf(f, calls) {
  return calls.map((call) => {
    try {
      return f(call) ?? '-';
    } catch {
      return 'miss';
    }
  });
}

test('with after, until lets a state begin again, and alone it ends for good', () => {
  const calls = [
    'write',
    'first',
    'begin',
    'write',
    'commit',
    'write',
    'first',
    'begin',
    'write',
    'first',
  ];
  expect(outcomesOf(transaction(), calls).join(' ')).toBe(
    'miss first - written - miss miss - written miss',
  );
});

test('a miss, and explainRules, tell of until', () => {
  const f = transaction();
  outcomesOf(f, ['begin', 'commit']);
  expect(() => f('write')).toThrow(
    expect.objectContaining({
      explanation: expect.stringMatching(
        /holds until "commit", which had answered \(rule 1 of [^]*before the one that "commit" answers, or remove until/,
      ),
    }),
  );
  expect(f.explainRules().text).toContain('0 calls, after "begin", until "commit"');
});

test("React's own call counts towards nothing, and is no miss", () => {
  const f = createResponseResolver({ resolverRules: [{ args: [], expectCalls: 0 }] });
  const log = jest.spyOn(console, 'log');
  Object.assign(log, { __reactDisabledLog: true });
  expect(() => f()).toThrow('React called this');
  expect(() => f(undefined)).toThrow('React called this');
  log.mockRestore();
  expect(f.explainRules()).toMatchObject({ rules: [{ calls: 0 }], unmatchedCount: 0 });
});
