const { createProject, expectAllToPass } = require('./project');

/** Runs the files of an example on the installed package, as its `test` script would. */
function expectExampleToPass(files, install = 'jest-30') {
  const nodeArgs = JSON.parse(files['package.json']).scripts.test.match(/--experimental\S+/g) ?? [];
  const run = createProject(install, files).jest([], { nodeArgs });
  expectAllToPass(run);
  const testFiles = Object.keys(files).filter((name) => name.includes('.test.'));
  expect(Object.keys(run.files).sort()).toEqual(testFiles.sort());
}

module.exports = { expectExampleToPass };
