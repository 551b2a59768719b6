// Projects that hold several copies of Jest's packages, of ts-jest or of jsdom.
const { mkdirSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, expectAllToPass, expectTitlesToHold } = require('./harness/project');

const US = 'jest-environment-resolve-with';
const modulesOf = (install) => join(process.env.E2E_HOME, install, 'node_modules');

describe('jest@30.2 beside jest-runner@30.5', () => {
  const source = `/** @group unit */
    jest.mock('own', () => jest.fn().resolveWith([], 'own'), { virtual: true });
    test.each([1, 2])('keeps the rules of a factory (%i)', () => expect(require('own')()).toBe('own'));
    test('is verified ✗ expected 1 call', () => void jest.fn().resolveWith([{ expectCalls: 1 }]));`;

  test.each([
    [{ preset: US }, '--runInBand'],
    [{ preset: US, runner: 'groups' }, '--runInBand'],
    [{ preset: US, runner: 'groups' }, '--maxWorkers=2'],
    [{ testEnvironment: 'resolve-with', runner: 'groups' }, '--runInBand'],
  ])('%j %s', (config, option) => {
    const run = createProject(
      'jest-30.2-groups',
      { 'a.test.js': source, 'b.test.js': source },
      config,
    ).jest([option]);
    expect([Object.keys(run.files).sort(), run.output]).toEqual([
      ['a.test.js', 'b.test.js'],
      expect.anything(),
    ]);
    Object.values(run.files).forEach(expectTitlesToHold);
  });
});

describe('in a workspace', () => {
  const marking = (mark) => `exports.createTransformer = () => ({
    getCacheKey: (source) => '${mark}' + source.length,
    process: (source) => ({ code: source.replace('TRANSFORMER', '${mark}') }),
  });`;
  const expecting = (mark) =>
    `test('transformer', () => expect('TRANSFORMER'.toLowerCase()).toBe('${mark}'));`;

  test('each project gets its own ts-jest, and one without any gets none from elsewhere', () => {
    const files = { 'plain/a.test.ts': expecting('transformer') };
    for (const name of ['left', 'right', 'hoisted']) {
      files[`${name}/node_modules/ts-jest/index.js`] = marking(name);
      files[`${name}/node_modules/typescript/index.js`] = '';
      files[`${name}/a.test.ts`] = expecting(name);
    }
    const projects = ['left', 'right', 'plain'].map((rootDir) => ({ preset: US, rootDir }));
    const project = createProject('git', files, { projects });
    // pnpm's scripts put the packages of the whole workspace there.
    const run = project.jest(['--runInBand'], {
      env: { NODE_PATH: join(project.folder, 'hoisted/node_modules') },
    });
    expectAllToPass(run);
    expect(Object.keys(run.files)).toHaveLength(3);
  });

  test("/jsdom finds the one in a project's rootDir", () => {
    const files = {
      'web/a.test.js':
        "test('DOM', () => expect(jest.fn().resolveWith([], document)()).toBe(window.document));",
    };
    const project = createProject('git', files, {
      projects: [{ rootDir: 'web', testEnvironment: `${US}/jsdom` }],
    });
    const modules = join(project.folder, 'web/node_modules');
    mkdirSync(modules);
    symlinkSync(
      join(modulesOf('jest-30'), 'jest-environment-jsdom'),
      join(modules, 'jest-environment-jsdom'),
    );
    expectAllToPass(project.jest());
  });
});

test.each([
  ['jest-30', 'const half = (n: number): number => (n > 0 ? n / 2 : 0);'],
  ['git', 'const half = (n) => (n > 0 ? n / 2 : 0);'],
])("%s: the preset's TypeScript is measured for coverage once", (install, code) => {
  const files = {
    'half.ts': `${code} module.exports = half;`,
    'a.test.js': "test('half', () => expect(require('./half')(4)).toBe(2));",
    'tsconfig.json': '{ "compilerOptions": { "isolatedModules": true, "module": "node16" } }',
  };
  const run = createProject(install, files, { preset: US }).jest([
    '--coverage',
    '--coverageReporters=text-summary',
  ]);
  expectAllToPass(run);
  expect(run.output).toMatch(/Branches +: 50% \( 1\/2 \)/);
});
