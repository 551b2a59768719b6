// What the reporter adds to a suite of ordinary tests, and how its cost grows with the rules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { summarize } from './measure.js';
import { cartModule } from './no-rules.mjs';
import { comparePairs, inProject, lines } from './paired-files.mjs';

const require = createRequire(import.meta.url);
const testEnvironment = require.resolve('jest-environment-resolve-with');
const ROUNDS = 5;

/** No test asks for tea, so with that in its first rule, each file has a rule to list. */
const ordinaryTests = (sku) => `const { total } = require('./cart');
  describe('cart', () => {
    let prices;
    beforeEach(() => (prices = { get: jest.fn().resolveWith([{ args: ['${sku}'], resolves: 5 }, { resolves: 5 }]) }));
    ${lines(
      20,
      (n) => `test('test ${n}', async () => {
      prices.get.resolveWith([{ args: ['sku-3'], resolves: 6 }, { args: ['sku-4'], resolves: 4 }]);
      const items = Array.from({ length: 10 }, (_, at) => ({ sku: 'sku-' + at, count: ${n} }));
      await expect(total(items, prices)).resolves.toEqual({ items, sum: ${50 * n} });
    });`,
    )}
  });`;

/** Our environment, with the reporter's folder hidden from it. */
const unheard = `module.exports = class extends require(${JSON.stringify(testEnvironment)}).default {
  constructor(...args) {
    const folders = process.env.JEST_RESOLVE_WITH_RECORDS;
    delete process.env.JEST_RESOLVE_WITH_RECORDS;
    super(...args);
    process.env.JEST_RESOLVE_WITH_RECORDS = folders;
  }
};`;

/** Each rule has a line of its own, and every second one is unused. */
const manyRules = (size) => `${lines(
  size / 100,
  (test) => `test('test ${test}', () => {
    const f = jest.fn();
    ${lines(100, (n) => `f.resolveWith([{ args: [{ id: ${n} }], response: 1 }]);`)}
    for (let id = 0; id < 100; id += 2) f({ id });
  });`,
)}
  afterAll(() => { gc(); require('fs').writeFileSync('heap', String(process.memoryUsage().heapUsed)); });`;

function growthAt(size) {
  return inProject({ 'a.test.js': manyRules(size) }, (run, rootDir) => {
    const measure = (withReporter) => {
      const reporters = [[require.resolve('./timing-reporter.js'), { withReporter }]];
      const { measured } = run({ rootDir, testEnvironment, displayName: 'measured', reporters });
      return [1000 * measured[0], Number(readFileSync(join(rootDir, 'heap'), 'utf8'))];
    };
    // This fills Babel's cache.
    measure(false);
    const pairs = Array.from({ length: ROUNDS }, () => [measure(false), measure(true)]);
    const added = (at) => summarize(pairs.map(([off, on]) => (on[at] - off[at]) / size));
    const results = { µs: added(0), bytes: added(1) };
    return { group: 'growth', title: 'the reporter', size, unit: 'µs and bytes per rule', results };
  });
}

export function measureReporter() {
  const modules = { 'cart.js': cartModule, 'unheard.js': unheard };
  const projects = { base: { testEnvironment: './unheard.js' }, measured: { testEnvironment } };
  return [
    ...Object.entries({ 'all used': 'sku-1', 'one unused': 'tea' }).map(([title, sku]) => ({
      group: 'reporter',
      title: `20 ordinary tests with rules, ${title}`,
      ...comparePairs(ordinaryTests(sku), modules, projects, true),
    })),
    ...[1_000, 10_000].map(growthAt),
  ];
}
