// Scopes and verification where Jest's order of events gets difficult, on each Jest.
const { SCENARIOS } = require('./frozen/verdicts');
const {
  createProject,
  expectAllToPass,
  expectFailures,
  fixture,
  frozen,
  MATRIX,
} = require('./harness/project');

describe.each([
  ...MATRIX.map(([install, node]) => [install, node, { testEnvironment: 'resolve-with' }]),
  ['jest-30', 20, { testRunner: 'jest-environment-resolve-with/jest-circus' }],
])('%s, Node %i, %j', (install, node, config) => {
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

test('a describe that Jest retries as a whole starts again', () => {
  const config = { testEnvironment: 'resolve-with' };
  expectAllToPass(createProject('jest-30', fixture('retried-blocks'), config).jest());
});

test.each(['jest-29.7', 'jest-30'])(
  '%s: an ES module and its mock factory keep their rules',
  (install) => {
    const files = {
      'rates.mjs': 'export const rate = () => 0;',
      'own.mjs': `import { jest } from '@jest/globals';
      export const own = jest.fn().resolveWith([{ response: 'own' }]);`,
      'a.test.mjs': `import { jest } from '@jest/globals';
      jest.unstable_mockModule('./rates.mjs', async () => {
        await null;
        return { rate: jest.fn().resolveWith([{ response: 2 }]) };
      });
      test.each([1, 2])('run %i', async () => {
        const { rate } = await import('./rates.mjs');
        expect([rate(), (await import('./own.mjs')).own()]).toEqual([2, 'own']);
        rate.resolveWith([{ response: 3 }]);
      });`,
    };
    const config = { testEnvironment: 'resolve-with', testMatch: ['**/*.test.mjs'] };
    const project = createProject(install, files, config);
    expectAllToPass(project.jest([], { nodeArgs: ['--experimental-vm-modules'] }));
  },
);
