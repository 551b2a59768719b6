// Runs the benchmark, prints it, and rewrites the figures and the chart in docs/.
// With a pattern, as in `node run.mjs 'flat objects'`, it runs those workloads and writes nothing.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureSuitesWithoutRules } from './no-rules.mjs';
import { measureReporter } from './reporter-cost.mjs';
import { measureTypes } from './type-cost.mjs';

const require = createRequire(import.meta.url);
const [pattern = ''] = process.argv.slice(2);

function measureInJest(name, mayFail) {
  const folder = mkdtempSync(join(tmpdir(), 'resolve-with-bench-'));
  const file = join(folder, 'rows');
  writeFileSync(file, '');
  const jest = [
    require.resolve('jest/bin/jest'),
    name,
    '--runInBand',
    '--testNamePattern',
    pattern,
  ];
  const { status } = spawnSync(process.execPath, ['--expose-gc', ...jest], {
    cwd: new URL('.', import.meta.url),
    env: { ...process.env, BENCH_ROWS: file },
    stdio: mayFail ? 'ignore' : 'inherit',
  });
  if (status !== 0 && !mayFail) throw new Error('The benchmark failed');
  const rows = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  rmSync(folder, { recursive: true });
  return rows.map((row) => JSON.parse(row));
}

const rows = [...measureInJest('calls'), ...measureInJest('failure', true)];
if (new RegExp(pattern).test('types')) rows.push(measureTypes());
if (new RegExp(pattern).test('no rules')) rows.push(...measureSuitesWithoutRules());
if (new RegExp(pattern).test('reporter')) rows.push(...measureReporter());

for (const { title, size, unit, results, ratio: paired } of rows) {
  console.log(`\n${title}, ${size} rules: median (quartiles) in ${unit}`);
  for (const [name, { median, low, high }] of Object.entries(results)) {
    const ratio = results['jest.fn'] ? `  ${(median / results['jest.fn'].median).toFixed(2)}×` : '';
    console.log(`  ${name.padEnd(30)}${String(median).padStart(10)}  (${low} to ${high})${ratio}`);
  }
  if (paired) console.log(`  by pairs: ${paired.median}× (${paired.low} to ${paired.high})`);
}

if (!pattern) await (await import('./report.mjs')).writeReport(rows);
