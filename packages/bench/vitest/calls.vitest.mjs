import { createRequire } from 'node:module';
import { test, vi } from 'vitest';
import { when } from 'vitest-when';

const require = createRequire(import.meta.url);
const { callsOf, range, samplerOf } = require('../calls');
const { interleave, record } = require('../measure');
const workloads = require('../workloads');

/** Each turns rows of `{ args, value }` into a mock that answers by them. */
const contenders = {
  resolveWith: (rows) =>
    vi.fn().resolveWith(rows.map(({ args, value }) => ({ args, response: value }))),
  'vi.when'(rows) {
    const mock = vi.fn();
    const stubs = vi.when(mock);
    for (const { args, value } of rows) stubs.calledWith(...args).thenReturn(value);
    return mock;
  },
  'vitest-when'(rows) {
    const mock = vi.fn();
    for (const { args, value } of rows)
      when(mock)
        .calledWith(...args)
        .thenReturn(value);
    return mock;
  },
};

for (const title of ['flat objects', 'nested objects']) {
  test.each([3, 1_000])(`on Vitest, ${title}, %i rules`, (size) => {
    const workload = workloads[title];
    const rows = range(size).map((n) => ({ args: workload.rule(n), value: `answer-${n}` }));
    const samplers = Object.entries(contenders).map(([name, create]) => {
      const mock = create(rows);
      return [name, samplerOf(mock, callsOf(workload, size), () => mock.mockClear())];
    });
    const results = interleave(Object.fromEntries(samplers), 11);
    record({ group: 'vitest', title: `on Vitest, ${title}`, size, unit: 'µs', results });
  });
}
