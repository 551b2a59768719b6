// Runs each test file of a suite in two environments, in one Jest run. The times of separate runs
// differ by more than is to be measured.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { summarize } from './measure.js';

const require = createRequire(import.meta.url);
const RUNS = 6;
const FILES = 40;
const WARM_UP_FILES = 4;

export const lines = (length, line) => Array.from({ length }, (_, n) => line(n)).join('\n');

/** Gives `work` a function that runs Jest on these files with a config, and parses what it prints. */
export function inProject(files, work) {
  const rootDir = mkdtempSync(join(tmpdir(), 'resolve-with-bench-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(rootDir, name), text);
  const jest = ['--expose-gc', require.resolve('jest/bin/jest'), '--runInBand', '--config'];
  const options = { cwd: rootDir, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] };
  const run = (config) =>
    JSON.parse(execFileSync(process.execPath, [...jest, JSON.stringify(config)], options));
  try {
    return work(run, rootDir);
  } finally {
    rmSync(rootDir, { recursive: true });
  }
}

/** `projects` has the settings of `base` and of `measured`. */
export function comparePairs(source, modules, projects, withReporter = false) {
  const tests = Array.from({ length: FILES }, (_, file) => [`${file}.test.js`, source]);
  const runs = inProject({ ...modules, ...Object.fromEntries(tests) }, (run, rootDir) =>
    Array.from({ length: RUNS }, () =>
      run({
        projects: Object.entries(projects).map(([displayName, it]) => ({
          displayName,
          rootDir,
          ...it,
        })),
        reporters: [[require.resolve('./timing-reporter.js'), { withReporter }]],
        testSequencer: require.resolve('./alternating-sequencer.js'),
      }),
    ),
  );
  const [base, measured] = ['base', 'measured'].map((name) =>
    runs.flatMap((run) => run[name].slice(WARM_UP_FILES)),
  );
  return {
    size: 0,
    unit: 'ms per file',
    results: { base: summarize(base), measured: summarize(measured) },
    ratio: summarize(measured.map((time, pair) => time / base[pair])),
  };
}
