const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { expectExampleToPass } = require('./harness/examples');
const {
  createProject,
  expectAllToPass,
  frozen,
  inFullRun,
  readFolder,
  RELEASES,
} = require('./harness/project');

const namesIn = (folder) => readdirSync(join(__dirname, '../../examples', folder));

/** One whose code is as it was released runs in released.test.js. */
const isFrozen = (name, files) =>
  Object.keys(RELEASES).some((release) => {
    const released = frozen('examples', release);
    return Object.entries(files).every(
      ([path, text]) =>
        path === 'package.json' || text === released[`${name.replace('stacks/', '')}/${path}`],
    );
  });

const examples = [
  // vitest.test.js and planted-bugs.test.js each run one more.
  ...namesIn('').filter((name) => !['stacks', 'on-vitest', 'planted-bugs'].includes(name)),
  ...namesIn('stacks').map((name) => `stacks/${name}`),
]
  .map((name) => [name, readFolder(`examples/${name}`)])
  .filter(([name, files]) => !isFrozen(name, files));

for (const [name, files] of examples) {
  test(`${name} passes on the installed package`, () => expectExampleToPass(files));
}

describe('the suite written for jest-when', () => {
  const { 'jest.config.js': config, ...files } = readFolder('examples/from-jest-when');
  const probe = (isOurs) => `test('which library runs', () => {
    expect(require('jest-when') === require('jest-environment-resolve-with/when')).toBe(${isOurs});
  });`;

  test.each([
    ...inFullRun(
      ['jest-when itself, without the line', config.replace(/.*moduleNameMapper.*/, ''), false],
      ['ours, on the stock environment', config, true],
    ),
    [
      'ours, on our environment',
      config.replace('preset:', "testEnvironment: 'resolve-with', preset:"),
      true,
    ],
  ])('passes on %s', (_title, text, isOurs) => {
    const project = createProject('jest-30', {
      ...files,
      'jest.config.js': text,
      'probe.test.js': probe(isOurs),
    });
    expectAllToPass(project.jest(['--runInBand']));
  });

  test('passes on ours with Jest 29.7 and no jest-when, once tsconfig has the path', () => {
    const { compilerOptions } = JSON.parse(files['tsconfig.json']);
    compilerOptions.paths = {
      'jest-when': ['../node_modules/jest-environment-resolve-with/build/when'],
    };
    const tsconfig = JSON.stringify({ compilerOptions });
    expectAllToPass(
      createProject('jest-29.7', {
        ...files,
        'jest.config.js': config,
        'tsconfig.json': tsconfig,
      }).jest(),
    );
  });
});
