// The classes of Node and jsdom, and the values of real libraries.
const {
  createProject,
  expectAllToPass,
  fixture,
  NODES,
  onlyInFullRun,
} = require('./harness/project');

const config = { testEnvironment: 'resolve-with' };

test.each(NODES)('Node %i', (node) => {
  const run = createProject('jest-30', fixture('values'), config).jest(['--runInBand'], { node });
  expectAllToPass(run);
  expect(Object.keys(run.files)).toHaveLength(3);
});

test('Jest 29.7, with its older jsdom', () => {
  expectAllToPass(
    createProject('jest-29.7', fixture('values'), config).jest([
      '--runInBand',
      'node.test',
      'jsdom.test',
    ]),
  );
});

test.each([
  [18, 'jest-29.7'],
  [19, 'jest-30'],
])('React %i', (_version, install) => {
  expectAllToPass(createProject(install, fixture('react'), config).jest());
});

test('fixes and drafts work on Mongoose, Sequelize, the AWS SDK and axios', () => {
  onlyInFullRun();
  expectAllToPass(createProject('jest-30', fixture('advice'), config).jest());
});
