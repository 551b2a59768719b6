// The same generated programs, on each release and on this checkout. PROGRAMS=<n> runs that many,
// from the seed in SEED.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { programOf } = require('./programs');
const { createProject, fixture, readFile } = require('../harness/project');
const { RELEASED_COMMITS } = require('../harness/versions');
const CORRECTIONS = require('./corrections');

const first = Number(process.env.SEED ?? 1);
const all = Array.from({ length: Number(process.env.PROGRAMS ?? 3000) }, (_, at) =>
  programOf(first + at),
);

/** For each program: what each step gave, and last whether its test passed. */
function tracesOn(install, programs) {
  const files = {
    ...fixture('releases'),
    'a.test.js': `require('./play')(${JSON.stringify(programs)});`,
  };
  const config = { testEnvironment: 'resolve-with', transform: {}, reporters: ['summary'] };
  const project = createProject(install, files, config);
  const passed = new Set(project.jest(['--noStackTrace']).files['a.test.js'].passed);
  const traces = JSON.parse(readFileSync(join(project.folder, 'traces.json'), 'utf8'));
  return programs.map(({ seed }) => [...traces[seed], passed.has(`${seed}`) ? 'passed' : 'failed']);
}

function differenceIn({ seed, subject, steps }, before, now) {
  const at = before.findIndex((it, step) => it !== now[step]);
  const earlier = (key) => steps.slice(0, at).filter((it) => key in it);
  if (at < 0) return [];
  return {
    seed,
    subject,
    lists: earlier('rules'),
    resets: earlier('reset').map((it) => it.reset),
    calls: earlier('call').map((it) => it.call),
    call: steps[at]?.call,
    before: before[at],
    now: now[at],
  };
}

test.each(Object.keys(RELEASED_COMMITS))('each difference from %s is a correction', (release) => {
  const hasMatchers = release !== '0.1.0';
  const programs = all.filter((it) => hasMatchers || !JSON.stringify(it).includes('ours.'));
  const [before, now] = [release, 'local'].map((install) => tracesOn(install, programs));
  expect(new Set(now.map((trace) => trace.at(-1)))).toEqual(new Set(['passed', 'failed']));
  const due = CORRECTIONS.filter(
    ({ version, only = release }) => version > release && only === release,
  );
  const unexplained = programs
    .flatMap((program, at) => differenceIn(program, before[at], now[at]))
    .filter((difference) => !due.some(({ explains }) => explains(difference)));
  expect([
    unexplained.length,
    ...unexplained.slice(0, 5).map((it) => JSON.stringify(it).replaceAll('"', '')),
  ]).toEqual([0]);
});

test.each(CORRECTIONS)('the changelog of $version says: $row', ({ version, row }) => {
  const sections = readFile('CHANGELOG.md').split(/^## /m);
  expect(sections.find((it) => it.startsWith(version))).toContain(row);
});
