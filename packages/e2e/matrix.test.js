// Today's behaviour, as fixtures/behaviour describes it, under every set-up of Jest.
const { createProject, expectAllToPass, expectTitlesToHold } = require('./harness/project');
const { behaviourSources, runUnder, SETUPS } = require('./harness/setups');

test.each(SETUPS)('%s: %s', (install, _title, setup) => {
  Object.values(runUnder(install, setup, behaviourSources(setup))).forEach(expectTitlesToHold);
});

test('scopes hold when -t leaves tests out', () => {
  const sources = behaviourSources();
  const files = { 'a.test.js': sources['blocks.js'], 'b.test.js': sources['tests.js'] };
  const project = createProject('jest-30', files, { testEnvironment: 'resolve-with' });
  expectAllToPass(project.jest(['--runInBand', '-t', 'USD on sale|outside|no other test']));
});
