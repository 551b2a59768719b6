import { createResponseResolver } from '../public';
import { OUTCOMES, readOutcome } from './outcomes';

const keysWhere = (holds) => Object.keys(OUTCOMES).filter((key) => holds(OUTCOMES[key]));

test('the table says which outcomes wait, call back, and are logged by their result', () => {
  expect(keysWhere((it) => it.takesDelay)).toEqual(['resolves', 'rejects', 'does', 'yieldsAsync']);
  expect(keysWhere((it) => it.callsBack)).toEqual([
    'does',
    'yields',
    'yieldsAsync',
    'callThrough',
    'sequence',
  ]);
  expect(keysWhere((it) => it.shows === 'result')).toEqual(['does', 'callThrough']);
  expect(keysWhere((it) => it.shows === 'value')).toHaveLength(8);
});

test('an outcome gives a promise only if that can be seen without running it', () => {
  const giving = [
    { response: Promise.resolve() },
    { resolves: 1 },
    { rejects: 1 },
    { does: async () => {} },
    { does() {}, delay: 1 },
    { sequence: [{ throws: 1 }, { resolves: 1 }] },
  ];
  const others = [
    {},
    { response: 1 },
    { throws: 1 },
    { does() {} },
    { yields: [] },
    { yieldsAsync: [] },
    { callThrough: true },
    { returnsThis: true },
    { sequence: [{ throws: 1 }] },
  ];
  const verdicts = [...giving, ...others]
    .map((it) => readOutcome('it', it))
    .map((it) => it.kind.givesPromise(it));
  expect(verdicts).toEqual([...giving.map(() => true), ...others.map(() => false)]);
});

test.each([
  ...['return', 'returns', 'returnValue', 'result', 'value'].map((it) => [it, 'response']),
  ...['implementation', 'callsFake'].map((it) => [it, 'does']),
  ...['timeout', 'wait'].map((it) => [it, 'delay']),
  ...['arguments', 'calledWith', 'params', 'when'].map((it) => [it, 'args']),
  ['error', 'throws'],
  ['returnThis', 'returnsThis'],
  ['before', 'until'],
  ['once', 'times'],
])("another tool's %s leads to %s", (word, key) =>
  expect(() => createResponseResolver({ resolverRules: [{ [word]: 1 }] })).toThrow(
    `Did you mean '${key}'?`,
  ),
);
