// Generated test programs in real Jest, against a model of docs/lifecycle.md.
// PROGRAMS=<n> runs that many in each batch, from the seed in SEED.
const { batchesOf, expectModelToHold, runBatches } = require('./harness/programs');
const { JESTS } = require('./harness/project');

const count = Number(process.env.PROGRAMS ?? 40);

describe.each(JESTS)('%s', (install) => {
  const batches = batchesOf(
    Number(process.env.SEED ?? 1) + JESTS.indexOf(install) * 5 * count,
    count,
  );
  let run;
  beforeAll(() => void (run = runBatches(install, batches)));

  test.each(batches)('%j', (batch) => expectModelToHold(run, batch));
});
