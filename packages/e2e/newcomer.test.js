// Follows docs/getting-started.md to the letter, and tries each cause that docs/troubleshooting.md gives.
const {
  createProject,
  expectAllToPass,
  expectFailures,
  inFullRun,
  readFile,
} = require('./harness/project');

const [inJavaScript, inTypeScript] = readFile('docs/getting-started.md').split('## In TypeScript');

describe.each([
  ['JavaScript', inJavaScript],
  ['TypeScript', inTypeScript],
])('getting started in %s', (_language, page) => {
  const blocksOf = (language) =>
    [...page.matchAll(new RegExp(`^\`\`\`(?:${language})\\n([^]*?)^\`\`\``, 'gm'))].map(
      ([, code]) => code,
    );
  const files = Object.fromEntries(
    blocksOf('js|ts|json').map((code) => [/^\/\/ (\S+)/.exec(code)?.[1] ?? 'tsconfig.json', code]),
  );

  test.each([...inFullRun('jest-29.7'), 'jest-30'])('passes on %s', (install) =>
    expectAllToPass(createProject(install, files).jest()),
  );

  test('and its mistake gets the report that it shows', () => {
    const [, right, wrong] = /^-(.*)\n\+(.*)/.exec(blocksOf('diff')[0]);
    const mistaken = Object.entries(files).map(([name, code]) => [
      name,
      code.replace(right, wrong),
    ]);
    const { output } = createProject('jest-30', Object.fromEntries(mistaken)).jest();
    const tidy = (text) => text.replace(/^ +/gm, '').trim();
    expect(tidy(output)).toContain(tidy(blocksOf('text')[0]));
  });
});

test("the guide installs the TypeScript that these tests run on, and keeps Node's types", () => {
  const [, major] = /npm install .*typescript@(\d+) ts-jest/.exec(inTypeScript);
  const project = createProject('jest-30', {
    'tsconfig.json': /```json\n([^]*?)```/.exec(inTypeScript)[1],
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

describe('"resolveWith is not a function"', () => {
  const OURS = { testEnvironment: 'resolve-with' };
  const RUNNER = { testRunner: 'jest-environment-resolve-with/jest-circus' };
  const testOf = (mock) => `test('a', () => expect(${mock}.resolveWith([], 1)()).toBe(1));`;
  const plain = testOf('jest.fn()');
  const docblock = (name) => `/** @jest-environment ${name} */ ${plain}`;
  const run = (source, config) => {
    const preset = {
      'node_modules/other/jest-preset.js': "module.exports = { testEnvironment: 'node' };",
    };
    return createProject(
      'jest-30',
      { 'a.test.js': source, ...preset },
      { transform: {}, ...config },
    ).jest();
  };

  test.each([
    ['a docblock', [docblock('node'), OURS], [docblock('resolve-with'), {}]],
    ['a preset', [plain, { preset: 'other' }], [plain, { preset: 'other', ...RUNNER }]],
    ['projects', [plain, { ...OURS, projects: [{}] }], [plain, { projects: [OURS] }]],
    [
      'a set-up file',
      [plain, { setupFilesAfterEnv: ['jest-environment-resolve-with'] }],
      [plain, OURS],
    ],
    ["jest-mock's own fn", [testOf("require('jest-mock').fn()"), OURS], [plain, OURS]],
  ])('comes from %s, and goes with the remedy', (_cause, wrong, right) => {
    expectFailures(run(...wrong).files['a.test.js'], { a: 'resolveWith is not a function' });
    expectAllToPass(run(...right));
  });
});

test('a declaration file counts only where "include" has it', () => {
  const compile = (path) => {
    const compilerOptions = { noEmit: true, skipLibCheck: true, types: ['jest'] };
    return createProject('jest-30', {
      [path]: "import 'jest-environment-resolve-with';",
      'src/a.ts': 'jest.fn().resolveWith([]);',
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    }).tsc().output;
  };
  expect(compile('resolve-with.d.ts')).toContain("Property 'resolveWith' does not exist");
  expect(compile('src/resolve-with.d.ts')).toBe('');
});
