/* global gc */
const { callsOf, range, samplerOf } = require('./calls');
const contenders = require('./contenders');
const { interleave, millisecondsOf, record, summarize } = require('./measure');
const workloads = require('./workloads');

const SIZES = [3, 100, 1_000, 10_000];
const ROUNDS = 11;
const BURST = 20_000;

const rowsOf = (workload, size, { patterns }) =>
  range(size).map((n) => ({ args: workload.rule(n, patterns), value: `answer-${n}` }));
const fitting = (size) =>
  Object.entries(contenders).filter(([, { maxRules = Infinity }]) => size <= maxRules);

function bareSampler(calls, fixedCount) {
  const bare = jest.fn(() => 'bare');
  const bareCalls = calls.map(({ args }) => ({ args, answer: 'bare' }));
  return samplerOf(bare, bareCalls, () => bare.mockClear(), fixedCount);
}

afterEach(() => {
  for (const { release } of Object.values(contenders)) release?.();
  gc();
});

function samplersOf(workload, size, chosen, fixedCount) {
  const calls = callsOf(workload, size);
  const samplers = { 'jest.fn': bareSampler(calls, fixedCount) };
  for (const [name, { create, forgetCalls, ...contender }] of chosen) {
    const rows = rowsOf(workload, size, contender);
    const fn = workload.fallback ? create(rows, workload.fallback) : create(rows);
    samplers[name] = samplerOf(fn, calls, () => forgetCalls?.(fn), fixedCount);
  }
  return samplers;
}

const OURS = Object.entries(contenders).filter(([name]) => /^resolveWith$|^\/when/.test(name));

// V8 makes code quicker while it has seen few kinds of value. A real suite shows it many.
beforeAll(() => {
  for (const workload of Object.values(workloads)) {
    for (const size of [3, 100]) samplersOf(workload, size, OURS, 2_000);
    const mock = jest.fn().resolveWith([{ args: workload.call(0) }]);
    for (const value of [
      new Map(),
      new Date(),
      [1],
      ...range(20).map((n) => ({ [`key${n}`]: n })),
    ]) {
      expect(() => mock(value)).toThrow('No matching response');
      expect(
        jest.fn().resolveWith([{ args: [structuredClone(value)], response: 1 }], 1)(value),
      ).toBe(1);
    }
  }
});

function measureCalls(title, workload, size) {
  const results = interleave(samplersOf(workload, size, fitting(size)), ROUNDS);
  record({ group: 'call', title, size, unit: 'µs', results });
  if (size !== 3 && title !== 'a primitive key') return;
  const inBursts = interleave(samplersOf(workload, size, OURS, BURST), 3 * ROUNDS);
  record({ group: 'burst', title: `${title}, in bursts`, size, unit: 'µs', results: inBursts });
}

describe.each(Object.entries(workloads))('%s', (title, workload) => {
  test.each(workload.sizes ?? SIZES)('%i rules', (size) => measureCalls(title, workload, size));
});

test.each(SIZES)('a miss that is caught, %i rules', (size) => {
  const workload = workloads['falling to the default'];
  const calls = callsOf(workload, size);
  const catching = (mock) => {
    const call = (key) => {
      try {
        return mock(key);
      } catch {
        return workload.fallback;
      }
    };
    return samplerOf(call, calls, () => mock.mockClear());
  };
  const samplers = {
    'jest.fn': bareSampler(calls),
    'jest.fn that throws': catching(
      jest.fn(() => {
        throw new Error('no answer');
      }),
    ),
    resolveWith: catching(contenders.resolveWith.create(rowsOf(workload, size, {}))),
  };
  const results = interleave(samplers, ROUNDS);
  record({ group: 'call', title: 'a miss that is caught', size, unit: 'µs', results });
});

test.each([
  ...SIZES.map((size) => ['set-up', size, 'a primitive key']),
  ...[1_000, 10_000].map((size) => ['set-up with objects', size, 'flat objects']),
])('%s, %i rules', (title, size, kind) => {
  const workload = workloads[kind];
  const samplers = (title === 'set-up' ? fitting(size) : OURS).map(([name, contender]) => {
    const rows = rowsOf(workload, size, contender);
    const sample = () => {
      // The first call is included, so that no work can hide in it.
      const elapsed = millisecondsOf(() => {
        if (contender.create(rows)(...workload.call(0)) !== 'answer-0')
          throw new Error('A wrong answer');
      });
      contender.release?.();
      return (elapsed * 1000) / size;
    };
    return [name, sample];
  });
  const results = interleave(Object.fromEntries(samplers), size < 1_000 ? ROUNDS : 5);
  record({ group: 'set-up', title, size, unit: 'µs per rule', results });
});

test('memory over a million calls', () => {
  const workload = workloads['a primitive key'];
  const calls = callsOf(workload, 1_000);
  const heap = () => (gc(), process.memoryUsage().heapUsed);
  const bytesPerCall = (mock) => () => {
    const before = heap();
    for (let turn = 0; turn < 1e6; turn++) mock(...calls[turn % calls.length].args);
    const kept = heap() - before;
    expect(mock).toHaveBeenCalledTimes(1e6);
    mock.mockClear();
    return kept / 1e6;
  };
  const samplers = {
    'jest.fn': bytesPerCall(jest.fn(() => 'bare')),
    resolveWith: bytesPerCall(contenders.resolveWith.create(rowsOf(workload, 1_000, {}))),
  };
  const results = interleave(samplers, 3);
  record({ group: 'memory', title: 'memory kept', size: 1_000, unit: 'bytes per call', results });
});

test.each([1_000, 10_000])('explainRules and draftRules, %i rules', async (size) => {
  const workload = workloads.objectContaining;
  const mock = contenders.resolveWith.create(rowsOf(workload, size, contenders.resolveWith));
  const spy = jest.fn((query) => ({ found: query.id }));
  for (const n of range(size)) spy(...workload.call(n));
  const drafts = [];
  while (drafts.length < 5) {
    const start = performance.now();
    await spy.draftRules();
    drafts.push(((performance.now() - start) * 1000) / size);
  }
  const explain = () => (millisecondsOf(() => mock.explainRules()) * 1000) / size;
  const results = { ...interleave({ explainRules: explain }, 5), draftRules: summarize(drafts) };
  record({ group: 'growth', title: 'inspection', size, unit: 'µs per rule', results });
});

// A tester stays for the rest of the file, so these come last.
describe('100 rules', () => {
  class Money {}
  let tester;
  beforeAll(() => expect.addEqualityTesters([(a, b) => tester(a, b)]));

  test.each([
    [
      'a custom tester',
      (a, b) => (a instanceof Money && b instanceof Money ? a.cents === b.cents : undefined),
    ],
    // In a test, each read of a global such as `Date` goes through the sandbox's interceptor.
    [
      'a tester that reads a global',
      (a, b) => (a instanceof Date && b instanceof Date ? +a === +b : undefined),
    ],
  ])('flat objects, with %s', (title, given) => {
    tester = given;
    measureCalls(`flat objects, with ${title}`, workloads['flat objects'], 100);
  });
});
