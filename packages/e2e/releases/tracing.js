// Runs generated programs on one install, in real Jest and Vitest, and finds where two traces part.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { isDeepStrictEqual } = require('node:util');
const { createProject, fixture } = require('../harness/project');
const { createVitestProject } = require('../harness/vitest');
const { featuresIn } = require('./generating/choices');
const { SETUPS, testFileOf } = require('./generating/setups');

/** Each set-up is one project of a single run. */
const RUNNERS = {
  jest(install, files, setups) {
    const projects = setups.map(({ name, config, options }) => ({
      ...(!config.preset && { transform: {} }),
      ...config,
      displayName: name,
      testMatch: [`**/${name}.*.test.js`],
      testEnvironmentOptions: { resolveWith: options },
    }));
    const project = createProject(install, files, { projects, reporters: ['summary'] });
    return { folder: project.folder, ...project.jest(['--noStackTrace', '--runInBand']) };
  },
  vitest(install, files, setups) {
    const projects = setups.map(({ name, config, options }) => ({
      extends: true,
      test: { ...config, name, include: [`${name}.*.test.js`], provide: { resolveWith: options } },
    }));
    const test = { setupFiles: [], globals: true, projects, reporters: ['./vitest-results.mjs'] };
    const project = createVitestProject(install, files, test);
    return { folder: project.folder, ...project.vitest() };
  },
};

function verdictsOf({ id }, { passed, failures, fileError = '' }) {
  const verdictOf = (title) => {
    if (passed.includes(title)) return 'passed';
    if (!failures[title]) return 'did not run';
    return /declined/.test(failures[title]) ? 'failed, and shows what was thrown' : 'failed';
  };
  return [
    { event: 'first test', value: verdictOf(`${id}: first test`) },
    { event: 'second test', value: verdictOf(`${id}: second test`) },
    { event: 'block', value: fileError.includes(`"${id}:" was not met`) ? 'failed' : 'passed' },
  ];
}

function runOn(runner, install, version, programs) {
  const setups = featuresIn(SETUPS, version).filter((it) => it.runner === runner);
  const batches = new Map();
  for (const program of programs.filter((it) => setups.some(({ name }) => name === it.setup))) {
    const file = `${program.setup}.${program.file}`;
    batches.set(file, [...(batches.get(file) ?? []), program]);
  }
  if (batches.size === 0) return [];
  const files = [...batches].flatMap(([file, batch]) => [
    [`${file}.json`, JSON.stringify(batch)],
    [`${file}.test.js`, testFileOf(runner, file, version)],
  ]);
  const run = RUNNERS[runner](
    install,
    { ...fixture('releases'), ...Object.fromEntries(files) },
    setups,
  );

  return [...batches].flatMap(([file, batch]) => {
    const result = run.files[`${file}.test.js`];
    if (!result) throw new Error(`${file}.test.js did not run on ${install}:\n${run.output}`);
    const path = join(run.folder, `${file}.traces.json`);
    const traces = new Map(existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : []);
    const stopped = [{ event: 'file', value: 'stopped', cause: result.fileError?.slice(0, 500) }];
    return batch.map((it) => [
      it.id,
      [...(traces.get(it.id) ?? stopped), ...verdictsOf(it, result)],
    ]);
  });
}

/** Returns each program's trace by its id. `version` is the one that the programs were made for. */
const tracesOn = (install, version, programs) =>
  new Map(Object.keys(RUNNERS).flatMap((runner) => runOn(runner, install, version, programs)));

/** The first pair of events that differ, as `before` and `now`, or nothing if the traces are equal. */
function firstDifference(traceBefore, traceNow) {
  const at = traceBefore.findIndex((event, index) => !isDeepStrictEqual(event, traceNow[index]));
  return at < 0 ? undefined : { before: traceBefore[at], now: traceNow[at] };
}

/** Whether an event shows that the step is no right program on its version, as with an unknown key. */
function isRefusal({ step, event, value }, steps) {
  if (event !== 'throws') return false;
  const isSetUp = !('call' in steps[step]) && steps[step].source.startsWith('void');
  return isSetUp || /^(Reference|Syntax)Error$/.test(value);
}

/** The source of each step that the version refused. */
const refusedSteps = (programs, traces) =>
  programs.flatMap(({ id, steps }) =>
    traces
      .get(id)
      .filter((it) => isRefusal(it, steps))
      .map(({ step }) => `${id}: ${steps[step].source}`),
  );

module.exports = { firstDifference, refusedSteps, tracesOn };
