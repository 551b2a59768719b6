// The CPU time of a whole run of Jest or Vitest, with its workers. Unlike the other parts of the
// benchmark, this counts what it costs to load the package.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { summarize, takeTurns } from './measure.js';
import { cartModule } from './no-rules.mjs';
import { lines } from './paired-files.mjs';

const require = createRequire(import.meta.url);
const ROUNDS = Number(process.env.ROUNDS ?? 11);
const US = 'jest-environment-resolve-with';

/** `config` takes our options, or `undefined` for the runner without this package. */
const RUNNERS = {
  Jest: {
    command: [require.resolve('jest/bin/jest'), '--config'],
    head: "const { total } = require('./cart.cjs'); const mocks = jest;",
    config: (resolveWith) =>
      resolveWith ? { testEnvironment: US, testEnvironmentOptions: { resolveWith } } : {},
  },
  Vitest: {
    command: [join(import.meta.dirname, 'node_modules/vitest/vitest.mjs'), 'run', '--config'],
    head: "import { expect, test, vi as mocks } from 'vitest'; import { total } from './cart.cjs';",
    config: (resolveWith) => ({
      test: resolveWith ? { setupFiles: [`${US}/vitest`], provide: { resolveWith } } : {},
    }),
  },
};

/** Each test awaits ten calls of a mock. */
const asyncTests = (count) =>
  lines(
    count,
    (n) => `test('test ${n}', async () => {
      const prices = { get: mocks.fn(async (sku) => sku.length) };
      const items = Array.from({ length: 10 }, (_, at) => ({ sku: 'sku-' + at, count: ${n} }));
      expect(await total(items, prices)).toEqual({ items, sum: ${50 * n} });
      expect(prices.get).toHaveBeenCalledWith('sku-3');
    });`,
  );

/** Runs Node with `args`. The shell's `times` ends with the user and system time of its children. */
function timeRun(args, cwd) {
  const script = '"$@" >&2; status=$?; times; exit $status';
  const { status, stdout, stderr } = spawnSync(
    'sh',
    ['-c', script, 'sh', process.execPath, ...args],
    { cwd, encoding: 'utf8' },
  );
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => 60 * minutes + Number(seconds));
  return { hasPassed: status === 0, output: stderr, seconds: user + system };
}

/**
 * Times one suite under each of `settings`, and compares each with the first. `probe` is a test that
 * must pass under the first setting alone, which proves that the others take effect.
 */
function compareRuns({ command, head, config }, { files, tests, settings, probe }) {
  // The folder is made here, so that the runner finds the packages.
  const folder = mkdtempSync(join(import.meta.dirname, 'suite-'));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const names = Object.keys(settings);
  const run = (name, mustPass) => {
    const result = timeRun([...command, `${names.indexOf(name)}.config.mjs`], folder);
    if (result.hasPassed === mustPass) return result.seconds;
    throw new Error(`The run "${name}" should ${mustPass ? 'pass' : 'fail'}:\n${result.output}`);
  };
  try {
    // Jest would pass a linked package through Babel, so the suite gets a copy, as a user has.
    for (const part of ['package.json', 'build']) {
      const copy = join(folder, 'node_modules', US, part);
      cpSync(join(import.meta.dirname, '../..', part), copy, { recursive: true });
    }
    write('package.json', '{}');
    write('cart.cjs', cartModule);
    for (const [at, name] of names.entries())
      write(`${at}.config.mjs`, `export default ${JSON.stringify(config(settings[name]))};`);
    write('0.test.js', `${head}\n${probe}`);
    for (const name of names) run(name, name === names[0]);

    for (let at = 0; at < files; at++) write(`${at}.test.js`, `${head}\n${asyncTests(tests)}`);
    const samplers = Object.fromEntries(names.map((name) => [name, () => run(name, true)]));
    // This round fills the caches of the transformers.
    takeTurns(samplers, 1);
    return Object.entries(takeTurns(samplers, ROUNDS));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** One row for each runner, and each setting but the first. */
function rowsOf(group, suite, pattern) {
  const runners = Object.entries(RUNNERS).filter(([name]) => new RegExp(pattern).test(name));
  return runners.flatMap(([runner, parts]) => {
    const [[baseName, base], ...others] = compareRuns(parts, suite);
    return others.map(([setting, times]) => ({
      group,
      title: `${runner}, ${suite.files} files of ${suite.tests} tests, ${setting}`,
      runner,
      setting,
      size: 0,
      unit: 'seconds of CPU',
      results: { [baseName]: summarize(base), [setting]: summarize(times) },
      ratio: summarize(times.map((time, round) => time / base[round])),
    }));
  });
}

export function measureWholeRun(pattern) {
  const settings = { stock: undefined, 'with this package': {} };
  const probe = "test('probe', () => expect('resolveWith' in mocks.fn()).toBe(false));";
  return rowsOf('whole run', { files: 20, tests: 5, settings, probe }, pattern);
}

export function measureUnawaited(pattern) {
  const settings = {
    off: {},
    'failOnUnawaited: true': { failOnUnawaited: true },
    "failOnUnawaited: 'deep'": { failOnUnawaited: 'deep' },
  };
  const probe = "test('probe', () => void mocks.fn(async () => 1)());";
  return rowsOf('unawaited', { files: 5, tests: 200, settings, probe }, pattern);
}
