// The frozen tests of 0.1.0 still hold. They guard the promise that old programs keep working, and
// are never edited. Today's behaviour is in matrix.test.js, scenarios.test.js and blame.test.js.
const { FAILURES, SCENARIOS } = require('./frozen/verdicts');
const { createProject, expectFailures, frozen, inFullRun, MATRIX } = require('./harness/project');
const { runUnder, SETUPS } = require('./harness/setups');

// The wording of a report may change. This miss had a diff in 0.1.0, and now has one line instead.
const FAILURES_TODAY = {
  ...FAILURES,
  'a miss': /search has 1 rule[^]*at \.category: expected 'electronics', received 'electronic'/,
};

const [plainSetup, ...otherSetups] = SETUPS;

test.each([plainSetup, ...inFullRun(...otherSetups)])('%s: %s', (install, _title, setup) => {
  for (const [name, file] of Object.entries(runUnder(install, setup, frozen('behaviour'))))
    expectFailures(file, name === 'verification.js' ? FAILURES_TODAY : {});
});

describe.each([
  ...MATRIX.map(([install, node]) => [install, node, { testEnvironment: 'resolve-with' }]),
  ...inFullRun(['jest-30', 20, { testRunner: 'jest-environment-resolve-with/jest-circus' }]),
])('the scenarios on %s, Node %i, %j', (install, node, config) => {
  let files;
  beforeAll(() => {
    ({ files } = createProject(install, frozen('scenarios'), config).jest(['--runInBand'], {
      node,
    }));
  });

  test.each(SCENARIOS.map((row) => [row[0], row.slice(1)]))('%s', (name, wanted) => {
    expectFailures(files[`${name}.test.js`], ...wanted);
  });

  test('of two concurrent tests with one title, only one fails', () => {
    expect(files['concurrent.test.js'].passed).toContain('one title twice');
  });

  test('an unknown option is an error', () => {
    expect(files['unknown-option.test.js'].fileError).toContain(
      "has the unknown key 'failOnUnmached'. Did you mean 'failOnUnmatched'?",
    );
  });
});
