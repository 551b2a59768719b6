// Generated test programs in real Jest and Vitest, against a model of docs/lifecycle.md.
// PROGRAMS=<n> runs that many in each batch, from the seed in SEED.
const {
  batchesOf,
  expectModelToHold,
  retriedFiles,
  runBatches,
  runBatchesInVitest,
  vitestBatchesOf,
} = require('./harness/programs');
const { JESTS, onlyInFullRun } = require('./harness/project');
const { IS_FULL_RUN } = require('./harness/versions');
const { VITESTS } = require('./harness/vitest');

const count = Number(process.env.PROGRAMS ?? (IS_FULL_RUN ? 40 : 20));

describe.each(JESTS)('%s', (install) => {
  const batches = batchesOf(
    Number(process.env.SEED ?? 1) + JESTS.indexOf(install) * 5 * count,
    count,
  );
  let run;
  beforeAll(() => void (run = runBatches(install, batches)));

  test.each(batches)('%j', (batch) => expectModelToHold(run, batch));
});

test('files that are retried as a whole', () => {
  onlyInFullRun();
  const batches = retriedFiles(Number(process.env.SEED ?? 1), count);
  const run = runBatches('jest-30', batches);
  for (const batch of batches) expectModelToHold(run, batch);
});

describe.each(VITESTS)('%s', (install) => {
  const first = Number(process.env.SEED ?? 1) + VITESTS.indexOf(install) * 8 * count;
  const batches = [...batchesOf(first, count), ...vitestBatchesOf(first + 5 * count, count)].map(
    (it) => ({ ...it, isVitest: true, triesFixtureAgain: install === 'vitest-5' }),
  );
  let run;
  beforeAll(() => void (run = runBatchesInVitest(install, batches)));

  test.each(batches)('%j', (batch) => expectModelToHold(run, batch));
});
