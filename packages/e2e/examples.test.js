const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, expectAllToPass, readFolder } = require('./harness/project');

test.each(readdirSync(join(__dirname, '../../examples')))(
  '%s passes on the installed package',
  (name) => {
    const files = readFolder(`examples/${name}`);
    const nodeArgs =
      JSON.parse(files['package.json']).scripts.test.match(/--experimental\S+/g) ?? [];
    const run = createProject('jest-30', files).jest([], { nodeArgs });
    expectAllToPass(run);
    expect(Object.keys(run.files).sort()).toEqual(
      Object.keys(files)
        .filter((it) => it.includes('.test.'))
        .sort(),
    );
  },
);

describe('the suite written for jest-when', () => {
  const { 'jest.config.js': config, ...files } = readFolder('examples/from-jest-when');
  const probe = (isOurs) => `test('which library runs', () => {
    expect(require('jest-when') === require('jest-environment-resolve-with/when')).toBe(${isOurs});
  });`;

  test.each([
    ['jest-when itself, without the line', config.replace(/.*moduleNameMapper.*/, ''), false],
    ['ours, on the stock environment', config, true],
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
