// Scopes, verification, notes and isolation in real Jest runs, on this checkout's build and Jest.
const { FAILURES, SCENARIOS } = require('../frozen/verdicts');
const { batchesOf, expectModelToHold, runBatches } = require('../harness/programs');
const {
  createProject,
  expectFailures,
  expectTitlesToHold,
  fixture,
  frozen,
  titledTests,
} = require('../harness/project');

const config = { testEnvironment: 'resolve-with', transform: {} };

/** Runs the files when the first test of the block asks for them. */
function lazily(sources, env) {
  let files;
  return (name) =>
    (files ??= createProject('local', sources, config).jest(['-i'], { env }).files)[name];
}

describe('the frozen tests', () => {
  const behaviour = Object.entries(frozen('behaviour')).map(([name, text]) => [
    name.replace(/js$/, 'test.js'),
    text,
  ]);
  const resultOf = lazily({ ...frozen('scenarios'), ...Object.fromEntries(behaviour) });

  test.each(behaviour.map(([name]) => name))('%s', (name) =>
    expectFailures(resultOf(name), name.startsWith('verification') ? FAILURES : {}),
  );
  test.each(SCENARIOS.map(([name, ...wanted]) => [name, wanted]))('%s', (name, wanted) =>
    expectFailures(resultOf(`${name}.test.js`), ...wanted),
  );
});

describe.each(['0', '1'])(
  'which test fails, and what its report says, with FORCE_COLOR=%s',
  (FORCE_COLOR) => {
    const sources = { ...titledTests(), ...fixture('retried-blocks'), ...fixture('late-calls') };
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
