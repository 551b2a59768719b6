// Test files that use no rules, each on the stock environment and on ours, in one Jest run. The
// times of separate runs differ by more than is to be measured.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { summarize } from './measure.js';

const require = createRequire(import.meta.url);
const lines = (length, line) => Array.from({ length }, (_, n) => line(n)).join('\n');

const smallTests = lines(
  200,
  (n) => `test('test ${n}', () => {
    const [load, save] = [jest.fn(() => ${n}), jest.fn()];
    save(load());
    expect(save).toHaveBeenCalledWith(${n});
  });`,
);

const ordinaryTests = `const { total } = require('./cart');
  describe('cart', () => {
    let prices;
    beforeEach(() => (prices = { get: jest.fn(async (sku) => sku.length) }));
    ${lines(
      20,
      (n) => `test('test ${n}', async () => {
      const items = Array.from({ length: 10 }, (_, at) => ({ sku: 'sku-' + at, count: ${n} }));
      await expect(total(items, prices)).resolves.toEqual({ items, sum: ${50 * n} });
      expect(prices.get).toHaveBeenCalledWith('sku-3');
    });`,
    )}
  });`;

const cartModule = `exports.total = async (items, prices) => {
  let sum = 0;
  for (const { sku, count } of items) sum += count * (await prices.get(sku));
  return { items, sum };
};`;

const automockTests = `jest.mock('./large');
  const large = require('./large');
  ${lines(20, (n) => `test('test ${n}', () => expect(new large.Class${n}().method0()).toBeUndefined());`)}`;

const largeModule = lines(
  100,
  (n) => `exports.Class${n} = class { ${lines(30, (m) => `method${m}() { return 1; }`)} };`,
);

const SUITES = {
  '20 ordinary tests': ordinaryTests,
  '200 small tests': smallTests,
  'an automock of 3,000 methods': automockTests,
};
const RUNS = 6;
const FILES = 40;
const WARM_UP_FILES = 4;

function timeFiles(rootDir) {
  const project = (displayName, testEnvironment) => ({
    displayName,
    testEnvironment,
    rootDir,
    transform: {},
  });
  const config = {
    projects: [
      project('stock', 'node'),
      project('resolveWith', require.resolve('jest-environment-resolve-with')),
    ],
    reporters: [require.resolve('./timing-reporter.js')],
    testSequencer: require.resolve('./alternating-sequencer.js'),
  };
  const args = [
    require.resolve('jest/bin/jest'),
    '--runInBand',
    '--config',
    JSON.stringify(config),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: rootDir, encoding: 'utf8' }));
}

export function measureSuitesWithoutRules() {
  return Object.entries(SUITES).map(([title, source]) => {
    const folder = mkdtempSync(join(tmpdir(), 'resolve-with-bench-'));
    writeFileSync(join(folder, 'large.js'), largeModule);
    writeFileSync(join(folder, 'cart.js'), cartModule);
    for (let file = 0; file < FILES; file++) writeFileSync(join(folder, `${file}.test.js`), source);
    const runs = Array.from({ length: RUNS }, () => timeFiles(folder));
    rmSync(folder, { recursive: true });
    const [stock, ours] = ['stock', 'resolveWith'].map((name) =>
      runs.flatMap((run) => run[name].slice(WARM_UP_FILES)),
    );
    const results = { stock: summarize(stock), resolveWith: summarize(ours) };
    const ratio = summarize(ours.map((time, pair) => time / stock[pair]));
    return { group: 'no rules', title, size: 0, unit: 'ms per file', results, ratio };
  });
}
