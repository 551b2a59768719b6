// Test files that use no rules, on the stock environment and on ours.
import { createRequire } from 'node:module';
import { comparePairs, lines } from './paired-files.mjs';

const require = createRequire(import.meta.url);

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

export const cartModule = `exports.total = async (items, prices) => {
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

export function measureSuitesWithoutRules() {
  const modules = { 'large.js': largeModule, 'cart.js': cartModule };
  const projects = {
    base: { testEnvironment: 'node', transform: {} },
    measured: { testEnvironment: require.resolve('jest-environment-resolve-with'), transform: {} },
  };
  return Object.entries(SUITES).map(([title, source]) => ({
    group: 'no rules',
    title,
    ...comparePairs(source, modules, projects),
  }));
}
