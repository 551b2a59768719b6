// What Stryker runs for each mutant of the scopes: the fixtures about them, in real Jest, on this
// checkout's build. It stops at the first wrong verdict. Stryker counts a timeout as a kill, so
// the config's limit is far above the time of a run.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const { FAILURES, SCENARIOS } = require('../frozen/verdicts');
const { batchesOf, expectModelToHold, runBatches } = require('../harness/programs');
const {
  createProject,
  expectFailures,
  expectTitlesToHold,
  fixture,
  frozen,
} = require('../harness/project');

globalThis.expect = createRequire(require.resolve('@jest/globals'))('@jest/expect').jestExpect;

const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'resolve-with-')));
process.env.E2E_HOME = home;
process.on('exit', () => fs.rmSync(home, { recursive: true }));
const modules = join(home, 'local/node_modules');
fs.mkdirSync(modules, { recursive: true });
fs.symlinkSync(dirname(require.resolve('jest/package.json')), join(modules, 'jest'));
fs.symlinkSync(join(__dirname, '../../..'), join(modules, 'jest-environment-resolve-with'));

const run = (files) =>
  createProject('local', files, { testEnvironment: 'resolve-with', transform: {} }).jest([
    '--runInBand',
  ]).files;

const titled = { ...fixture('blame'), ...fixture('retried-blocks') };
const behaviour = Object.entries(frozen('behaviour')).map(([name, text]) => [
  name.replace(/js$/, 'test.js'),
  text,
]);
const files = run({ ...titled, ...frozen('scenarios'), ...Object.fromEntries(behaviour) });
for (const name of Object.keys(titled).filter((it) => it.endsWith('.test.js')))
  expectTitlesToHold(files[name]);
for (const [name] of behaviour)
  expectFailures(files[name], name.startsWith('verification') ? FAILURES : {});
for (const [name, ...wanted] of SCENARIOS) expectFailures(files[`${name}.test.js`], ...wanted);

const batches = batchesOf(1, 40);
const played = runBatches('local', batches);
for (const batch of batches) expectModelToHold(played, batch);
