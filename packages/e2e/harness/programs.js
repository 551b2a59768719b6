// Runs batches of generated programs in real Jest or Vitest, and holds them to the model.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { programsOf } = require('../fixtures/programs/generate');
const { predict } = require('./lifecycle-model');
const { createProject, fixture } = require('./project');
const { createVitestProject } = require('./vitest');

const KINDS = [
  { retries: 0 },
  { retries: 2 },
  { retries: 1, failOnUnmatched: true },
  { retries: 0, isConcurrent: true },
  { retries: 0, isConcurrent: true, failOnUnmatched: true },
];

/** One batch of each kind, with `count` programs each, from the seed `first` on. */
const batchesOf = (first, count) =>
  KINDS.map((kind, at) => ({ ...kind, count, from: first + at * count }));

/** Batches with what only Vitest has. One with `sharesModules` runs as two files under `isolate: false`. */
const vitestBatchesOf = (first, count) =>
  [{ retries: 0 }, { retries: 2, failOnUnmatched: true }, { retries: 1, sharesModules: true }].map(
    (kind, at) => ({ ...kind, hasVitestFeatures: true, count, from: first + at * count }),
  );

const filesOf = ({ from, sharesModules }) =>
  sharesModules ? [`${from}`, `${from}-again`] : [`${from}`];

/** Files of one program each, which Jest 30.5 retries as a whole. */
const retriedFiles = (first, count) =>
  Array.from({ length: count }, (_, at) => ({
    retries: 1,
    isFile: true,
    count: 1,
    from: first + at,
  }));

function runBatches(install, batches) {
  const sources = batches.map((batch) => [
    `${batch.from}.test.js`,
    `/** @jest-environment-options {"resolveWith": {"failOnUnmatched": ${Boolean(batch.failOnUnmatched)}}} */
      require('./play')(${JSON.stringify(batch)}, '${batch.from}.json');`,
  ]);
  const config = {
    testEnvironment: 'resolve-with',
    transform: {},
    reporters: ['summary'],
    noStackTrace: true,
  };
  const project = createProject(
    install,
    { ...fixture('programs'), ...Object.fromEntries(sources) },
    config,
  );
  return { project, files: project.jest(['--runInBand']).files };
}

/** As `runBatches`, for batches with `isVitest`. */
function runBatchesInVitest(install, batches) {
  const sources = batches.flatMap((batch) => [
    [
      `${batch.from}-helper.mjs`,
      `import { createRequire } from 'node:module';
      export const play = createRequire(import.meta.url)('./play');
      export const batch = ${JSON.stringify(batch)};
      export const mocks = batch.sharesModules && play.mocksOfHelper(batch) || [];`,
    ],
    ...filesOf(batch).map((name) => [
      `${name}.test.mjs`,
      `import { batch, mocks, play } from './${batch.from}-helper.mjs';
      play(batch, '${name}.json', mocks);`,
    ]),
  ]);
  const projects = batches.map((batch) => ({
    extends: true,
    test: {
      name: `${batch.from}`,
      include: filesOf(batch).map((name) => `${name}.test.mjs`),
      isolate: !batch.sharesModules,
      provide: { resolveWith: { failOnUnmatched: batch.failOnUnmatched } },
    },
  }));
  const files = { ...fixture('programs'), ...Object.fromEntries(sources) };
  const project = createVitestProject(install, files, { globals: true, maxWorkers: 1, projects });
  return { project, files: project.vitest().files };
}

function expectModelToHold(run, batch) {
  for (const name of filesOf(batch)) expectFileToHold(run, batch, name);
}

function expectFileToHold({ project, files }, batch, name) {
  const { failures, fileError = '' } = files[`${name}.test.${batch.isVitest ? 'mjs' : 'js'}`];
  const logs = JSON.parse(readFileSync(join(project.folder, `${name}.json`), 'utf8'));
  const failed = Object.keys(failures);
  const unmet = [...fileError.matchAll(/(p\d+ block[ \d]*)" was not met/g)].map(
    ([, title]) => title,
  );
  if (batch.isFile && fileError.includes('of the file was not met'))
    unmet.push(programsOf(batch)[0].title);
  const verdicts = new Set();
  const blamesBlock = (lateKey) => fileError.includes(lateKey);

  programsOf(batch).forEach((program, at) => {
    const id = `p${batch.from + at}`;
    const own = (titles) =>
      [...new Set(titles)].filter((title) => title.startsWith(`${id} `)).sort();
    const model = predict(program, { ...batch, blamesBlock }, id);
    // Where a test has failed, what went wrong in a hook may be in its report instead.
    const isClear = model.failedTests.length === 0;
    verdicts.add(isClear);
    expect({
      id,
      log: logs[at],
      failed: own(failed),
      unmet: own(unmet),
      blockFails: isClear && fileError.includes(`'${id}-`),
    }).toEqual({
      id,
      log: model.log,
      failed: own(model.failedTests),
      unmet: own(model.unmetBlocks),
      blockFails: isClear && (model.hasBlockIncident || model.unmetBlocks.length > 0),
    });
  });
  expect(verdicts.size).toBe(Math.min(batch.count, 2));
}

module.exports = {
  batchesOf,
  expectModelToHold,
  retriedFiles,
  runBatches,
  runBatchesInVitest,
  vitestBatchesOf,
};
