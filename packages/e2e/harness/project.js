// A user's project, in a folder below one of the installs, and real runs in it.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { dirname, join, relative } = require('node:path');

const { stripVTControlCharacters: withoutColours } = require('node:util');
const { PATIENCE } = require('./patience');
const { onlyInFullRun, skipWithout } = require('./skipping');
const { available, inFullRun, IS_FULL_RUN, sampleOf } = require('./versions');

const ROOT = join(__dirname, '../../..');
const JESTS = available(['jest-29.7', 'jest-30.0-pnpm', 'jest-30']);
const OWN_NODE = Number.parseInt(process.versions.node);
const NODES = IS_FULL_RUN ? [20, 22, 24] : [OWN_NODE];
/** Each Jest of this run, on each Node of this run. */
const MATRIX = JESTS.flatMap((install) => NODES.map((node) => [install, node]));

const STOP_STALLS = ['--require', require.resolve('./stop-stalls')];

function toolPath(name) {
  skipWithout(name);
  return join(process.env.E2E_HOME, 'tools', name);
}

/** The short run installs no Node, and has only the one that runs these tests. */
function nodePath(major) {
  const isOwn = major === undefined || (!IS_FULL_RUN && major === OWN_NODE);
  return isOwn ? process.execPath : join(toolPath(`node-${major}`), 'bin/node');
}

const readFile = (path) => fs.readFileSync(join(ROOT, path), 'utf8');

/** The files below a folder of this repository, by their paths in it. */
function readFolder(folder, below = '') {
  const entries = fs.readdirSync(join(ROOT, folder, below), { withFileTypes: true });
  return Object.assign(
    {},
    ...entries
      .filter(({ name }) => name !== 'node_modules')
      .map((entry) => {
        const path = join(below, entry.name);
        if (entry.isDirectory()) return readFolder(folder, path);
        return { [path]: readFile(join(folder, path)) };
      }),
  );
}

const fixture = (name) => readFolder(join('packages/e2e/fixtures', name));

/** Tests whose titles say how they must end, on every subject, and the helpers that they share. */
const titledTests = () =>
  Object.assign(
    {},
    ...['helpers', 'verdicts', 'lifetimes', 'concurrency', 'call-log', 'notes'].map(fixture),
  );

/** The folder that holds what each release offered. Later releases have only what they added. */
const RELEASES = {
  '0.1.0': 'packages/e2e/frozen',
  '0.2.0': 'packages/e2e/frozen-0.2.0',
  '0.3.0': 'packages/e2e/frozen-0.3.0',
  '0.4.0': 'packages/e2e/frozen-0.4.0',
};

/** The frozen files in one of a release's folders. A release that added none has no such folder. */
function frozen(name, release = '0.1.0') {
  const folder = join(RELEASES[release], name);
  return fs.existsSync(join(ROOT, folder)) ? readFolder(folder) : {};
}

/** Jest's JSON, as each file's passed titles, failures by title, and error outside any test. */
function digest(json, folder) {
  const files = json.testResults.map(({ name, status, message, assertionResults }) => {
    const withStatus = (wanted) => assertionResults.filter((it) => it.status === wanted);
    const [, fileError] = withoutColours(message).split(/● Test suite failed to run([^]*)/);
    const failures = withStatus('failed').map((it) => [
      it.title,
      it.failureMessages.map(withoutColours),
    ]);
    const passed = withStatus('passed').map((it) => it.title);
    const unchecked = withStatus('passed')
      .filter((it) => it.numPassingAsserts === 0)
      .map((it) => it.title);
    return [
      relative(folder, name),
      {
        status,
        passed,
        unchecked,
        failures: Object.fromEntries(failures),
        fileError,
        report: message,
      },
    ];
  });
  return Object.fromEntries(files);
}

function createProject(install, files, config) {
  skipWithout(install);
  const home = join(process.env.E2E_HOME, install);
  const folder = fs.mkdtempSync(join(home, 'project-'));
  const all = { 'package.json': '{}', ...files };
  if (config) all['jest.config.json'] = JSON.stringify(config);
  for (const [path, text] of Object.entries(all)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), text);
  }

  function node(args, env, major) {
    const { status, stdout, stderr, error } = spawnSync(nodePath(major), args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
      timeout: PATIENCE,
      killSignal: 'SIGKILL',
      env: { PATH: process.env.PATH, FORCE_COLOR: '0', ...env },
    });
    if (error) throw error;
    return { status, output: stdout + stderr };
  }

  function jest(args = [], { nodeArgs = [], env, node: major } = {}) {
    const resultFile = join(folder, 'result.txt');
    fs.rmSync(resultFile, { force: true });
    const options = [
      '--json',
      `--outputFile=${resultFile}`,
      `--cacheDirectory=${home}/cache`,
      `--testTimeout=${PATIENCE}`,
    ];
    const run = node(
      [...STOP_STALLS, ...nodeArgs, `${home}/node_modules/jest/bin/jest.js`, ...options, ...args],
      env,
      major,
    );
    const json = fs.existsSync(resultFile) && JSON.parse(fs.readFileSync(resultFile, 'utf8'));
    return { ...run, files: json ? digest(json, folder) : {} };
  }

  /** `version` names a TypeScript of `TOOLS`, as '7' does. Without it, the install's own TypeScript runs. */
  function tsc({ version, args = [] } = {}) {
    const holder = version ? toolPath(`typescript-${version}`) : home;
    return node([`${holder}/node_modules/typescript/bin/tsc`, '--pretty', 'false', ...args]);
  }

  return { folder, node, jest, tsc };
}

/** Asserts that exactly these tests failed, each with one error for each of the given texts. The call log is no error. */
function expectFailures(file, wanted, fileError) {
  const containing = (text) =>
    typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text);
  const failures = Object.entries(wanted).map(([title, texts]) => [
    title,
    [texts].flat().map(containing),
  ]);
  const errors = Object.entries(file.failures).map(([title, messages]) => [
    title,
    // The log and the notes are one entry.
    messages
      .flatMap((text) => text.split(/\n\n(?=Note: )/))
      .filter((text) => !text.startsWith('Calls to mocks with rules in this test:')),
  ]);
  expect({ failures: Object.fromEntries(errors), fileError: file.fileError }).toEqual({
    failures: Object.fromEntries(failures),
    fileError: fileError && containing(fileError),
  });
  expect(file.passed.length + failures.length).toBeGreaterThan(0);
}

/** A test whose title ends in `✗ pattern` must fail with such a report. Every other must pass. */
function expectTitlesToHold(file) {
  const patternIn = (title) => title.split(' ✗ ')[1];
  // A space in a pattern also takes the break of a long line.
  const holds = (pattern, report) =>
    new RegExp(pattern.replace(/(?<=[^ \n]) (?=[^ +*{])/g, '(?: |\\n *)'), 's').test(report);
  const unexpected = Object.entries(file.failures)
    .filter(
      ([title, messages]) => !patternIn(title) || !holds(patternIn(title), messages.join('\n')),
    )
    .map(([title, messages]) => `${title}\n${messages.join('\n').replace(/\n +at .*/g, '')}`);
  expect([file.fileError, unexpected, file.passed.filter(patternIn)]).toEqual([undefined, [], []]);
  expect([...file.passed, ...Object.keys(file.failures)]).not.toEqual([]);
}

function expectAllToPass({ status, output, files }) {
  if (status !== 0) throw new Error(`Jest ended with ${status}:\n${output}`);
  expect(Object.values(files).flatMap((file) => file.passed)).not.toEqual([]);
}

module.exports = {
  createProject,
  expectAllToPass,
  expectFailures,
  expectTitlesToHold,
  fixture,
  frozen,
  inFullRun,
  JESTS,
  MATRIX,
  NODES,
  onlyInFullRun,
  readFile,
  readFolder,
  RELEASES,
  sampleOf,
  titledTests,
};
