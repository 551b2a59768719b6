// Whole Jest runs of suites that use no rules, on the stock environment and on ours.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interleave, millisecondsOf } from './measure.js';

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

const automockTests = `jest.mock('./large');
  const large = require('./large');
  ${lines(20, (n) => `test('test ${n}', () => expect(new large.Class${n}().method0()).toBeUndefined());`)}`;

const largeModule = lines(
  100,
  (n) => `exports.Class${n} = class { ${lines(30, (m) => `method${m}() { return 1; }`)} };`,
);

const SUITES = { '4,000 small tests': smallTests, 'an automock of 3,000 methods': automockTests };

export function measureSuitesWithoutRules(rounds) {
  return Object.entries(SUITES).map(([title, source]) => {
    const cwd = mkdtempSync(join(tmpdir(), 'resolve-with-bench-'));
    writeFileSync(join(cwd, 'large.js'), largeModule);
    for (let file = 0; file < 20; file++) writeFileSync(join(cwd, `${file}.test.js`), source);
    const sampler = (testEnvironment) => () => {
      const config = JSON.stringify({ testEnvironment, transform: {}, rootDir: cwd });
      const args = [require.resolve('jest/bin/jest'), '--runInBand', '--config', config];
      return millisecondsOf(() => execFileSync(process.execPath, args, { cwd, stdio: 'ignore' }));
    };
    const samplers = {
      stock: sampler('node'),
      resolveWith: sampler(require.resolve('jest-environment-resolve-with')),
    };
    interleave(samplers, 1);
    const results = interleave(samplers, rounds);
    rmSync(cwd, { recursive: true });
    return { group: 'no rules', title, size: 0, unit: 'ms', results };
  });
}
