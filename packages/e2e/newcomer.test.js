// Follows docs/getting-started.md to the letter, and the parts of the set-up that newcomers copy.
const { createProject, expectAllToPass, onlyInFullRun, readFile } = require('./harness/project');
const { blocksIn, fileNameOf, sidesOf } = require('./harness/snippets');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const [inJavaScript, inTypeScript, onVitest] = readFile('docs/getting-started.md').split(
  /^## (?:In TypeScript|On Vitest)$/m,
);
const [tsconfig] = blocksIn(inTypeScript, 'json');

/** The files that a part of the guide shows. `otherName` is for the block that names no file. */
const filesIn = (part, otherName) =>
  Object.fromEntries(
    blocksIn(part, 'js|ts|json').map((code) => [fileNameOf(code) ?? otherName, code]),
  );

describe.each([
  ['JavaScript', inJavaScript],
  ['TypeScript', inTypeScript],
])('getting started in %s', (_language, part) => {
  const files = filesIn(part, 'tsconfig.json');

  test.each(['jest-29.7', 'jest-30'])('passes on %s', (install) =>
    expectAllToPass(createProject(install, files).jest()),
  );

  test('and its mistake gets the report that it shows', () => {
    const { before, after } = sidesOf(blocksIn(part, 'diff')[0]);
    const mistaken = Object.entries(files).map(([name, code]) => [
      name,
      code.replace(before, after),
    ]);
    const { output } = createProject('jest-30', Object.fromEntries(mistaken)).jest();
    const tidy = (text) => text.replace(/^ +/gm, '').trim();
    expect(tidy(output)).toContain(tidy(blocksIn(part, 'text')[0]));
  });
});

test.each(VITESTS)('getting started on %s passes', (install) => {
  const { 'accounts.ts': accounts, 'welcome.ts': welcome } = filesIn(inTypeScript);
  const sources = {
    ...{ 'accounts.ts': accounts, 'welcome.ts': welcome },
    ...filesIn(onVitest, 'welcome.test.ts'),
  };
  const { status, files } = createVitestProject(install, sources).vitest();
  expect([status, files['welcome.test.ts'].passed]).toEqual([0, ['welcomes an account by name']]);
});

test("the guide installs the TypeScript that these tests run on, and keeps Node's types", () => {
  onlyInFullRun();
  const [, major] = /npm install .*typescript@(\d+) ts-jest/.exec(inTypeScript);
  const project = createProject('jest-30', {
    'tsconfig.json': tsconfig,
    'a.ts': "test('a', () => void jest.fn().resolveWith([{ args: [process.pid] }]));",
  });
  expect(project.tsc({ args: ['--version'] }).output).toContain(`Version ${major}.`);
  expect(project.tsc({ args: ['--noEmit'] })).toEqual({ status: 0, output: '' });
});

test("the README's environment has a name that Node resolves, as Stryker needs", () => {
  const [, name] = /testEnvironment: '(.*?)'/.exec(readFile('README.md'));
  expect(createProject('git', {}).node(['-p', `typeof require('${name}').default`]).output).toBe(
    'function\n',
  );
});

test("the monorepo's config finds the tsconfig.json of a package, and with roots it would not", () => {
  onlyInFullRun();
  const config = blocksIn(readFile('docs/setup.md'), 'js').find((it) => it.includes('projects'));
  const run = (code) =>
    createProject('jest-30', {
      'jest.config.js': code,
      'packages/api/tsconfig.json': tsconfig,
      'packages/api/a.test.ts': "test('a', () => expect(jest.fn().resolveWith([], 1)()).toBe(1));",
      'packages/web/package.json': '{}',
    }).jest();

  expectAllToPass(run(config));
  const withRoots = config.replace(/rootDir: ('.*?')/g, 'roots: [$1]');
  expect(run(withRoots).output).toContain("Cannot find name 'test'");
});

test('the packed file in the set-up page has the version of the package', () => {
  const { name, version } = JSON.parse(readFile('package.json'));
  expect(readFile('docs/setup.md')).toContain(`/${name}-${version}.tgz`);
});
