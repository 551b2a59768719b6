// Runs the benchmark, prints it, and rewrites the figures and the chart in docs/.
// `node run.mjs whole-run` runs one of the PARTS below, and writes nothing. A pattern may follow, to
// pick workloads or a runner: `node run.mjs calls 'flat objects'`, `node run.mjs unawaited Jest`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureSuitesWithoutRules } from './no-rules.mjs';
import { measureReporter } from './reporter-cost.mjs';
import { measureTypes } from './type-cost.mjs';
import { measureUnawaited, measureWholeRun } from './whole-run.mjs';

const require = createRequire(import.meta.url);
const { interleave } = require('./measure');
const [part, pattern = ''] = process.argv.slice(2);

/** Runs Node with `args` in `from`, and returns the rows that the run records. */
function rowsOf(args, from, mayFail) {
  const folder = mkdtempSync(join(tmpdir(), 'resolve-with-bench-'));
  const file = join(folder, 'rows');
  writeFileSync(file, '');
  const { status } = spawnSync(process.execPath, args, {
    cwd: new URL(from, import.meta.url),
    env: { ...process.env, BENCH_ROWS: file },
    stdio: mayFail ? 'ignore' : 'inherit',
  });
  if (status !== 0 && !mayFail) throw new Error('The benchmark failed');
  const rows = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  rmSync(folder, { recursive: true });
  return rows.map((row) => JSON.parse(row));
}

function measureInJest(name, mayFail) {
  const jest = [
    require.resolve('jest/bin/jest'),
    name,
    '--runInBand',
    '--testNamePattern',
    pattern,
  ];
  return rowsOf(['--expose-gc', ...jest], '.', mayFail);
}

function measureInVitest() {
  const run = (project) =>
    rowsOf(
      [
        '../node_modules/vitest/vitest.mjs',
        'run',
        '--project',
        project,
        '--reporter=json',
        `--outputFile=${devNull}`,
      ],
      'vitest/',
    );
  const sampler = (project) => () => run(project)[0].microseconds;
  const results = interleave({ resolveWith: sampler('ours'), stock: sampler('stock') }, 7);
  return [
    ...run('calls'),
    { group: 'vitest', title: 'on Vitest, a test', size: 0, unit: 'µs', results },
  ];
}

const PARTS = {
  calls: () => measureInJest('calls'),
  failure: () => measureInJest('failure', true),
  vitest: measureInVitest,
  types: () => [measureTypes()],
  'no-rules': measureSuitesWithoutRules,
  reporter: measureReporter,
  'whole-run': () => measureWholeRun(pattern),
  unawaited: () => measureUnawaited(pattern),
};

function print({ title, size, unit, results, ratio: paired }) {
  console.log(`\n${title}, ${size} rules: median (quartiles) in ${unit}`);
  for (const [name, { median, low, high }] of Object.entries(results)) {
    const ratio = results['jest.fn'] ? `  ${(median / results['jest.fn'].median).toFixed(2)}×` : '';
    console.log(`  ${name.padEnd(30)}${String(median).padStart(10)}  (${low} to ${high})${ratio}`);
  }
  if (paired) console.log(`  by pairs: ${paired.median}× (${paired.low} to ${paired.high})`);
}

if (part !== undefined && !Object.hasOwn(PARTS, part)) {
  throw new Error(`There is no part "${part}". The parts are ${Object.keys(PARTS).join(', ')}.`);
}

const rows = [];
for (const name of part ? [part] : Object.keys(PARTS)) {
  const start = Date.now();
  const measured = PARTS[name]();
  measured.forEach(print);
  console.log(`\nThe part "${name}" took ${Math.round((Date.now() - start) / 1000)} s.`);
  rows.push(...measured);
}

if (!part) await (await import('./report.mjs')).writeReport(rows);
