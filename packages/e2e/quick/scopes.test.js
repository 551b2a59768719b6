// Scopes, verification, notes and isolation in real Jest runs, on this checkout's build and Jest.
const { batchesOf, expectModelToHold, runBatches } = require('../harness/programs');
const {
  createProject,
  expectFailures,
  expectTitlesToHold,
  fixture,
  titledTests,
} = require('../harness/project');
const { behaviourSources } = require('../harness/setups');

const config = { testEnvironment: 'resolve-with', transform: {} };

const behaviour = Object.fromEntries(
  Object.entries(behaviourSources()).map(([name, text]) => [name.replace(/js$/, 'test.js'), text]),
);

/** Runs the files when the first test of the block asks for them. */
function lazily(sources, env) {
  let files;
  return (name) =>
    (files ??= createProject('local', sources, config).jest(['-i'], { env }).files)[name];
}

describe.each(['0', '1'])(
  'which test fails, and what its report says, with FORCE_COLOR=%s',
  (FORCE_COLOR) => {
    const sources = {
      ...behaviour,
      ...titledTests(),
      ...fixture('retried-blocks'),
      ...fixture('late-calls'),
    };
    const resultOf = lazily(sources, { FORCE_COLOR });

    test.each(Object.keys(sources).filter((name) => name.endsWith('.test.js')))('%s', (name) =>
      expectTitlesToHold(resultOf(name)),
    );
  },
);

describe('generated programs', () => {
  const batches = batchesOf(1, 40);
  let run;
  test.each(batches)('%j', (batch) =>
    expectModelToHold((run ??= runBatches('local', batches)), batch),
  );
});

test('a test that waits for ever fails, and the run goes on', () => {
  const source = "test('waits', () => new Promise(() => {})); test('next', () => {});";
  const result = lazily({ 'a.test.js': source })('a.test.js');
  expectFailures(result, { waits: 'Exceeded timeout' });
  expect(result.passed).toEqual(['next']);
});
