// Causes each error that docs/troubleshooting.md lists, and then follows the page's remedy.
const {
  createProject,
  expectAllToPass,
  expectFailures,
  onlyInFullRun,
  readFile,
  sampleOf,
} = require('./harness/project');
const { blocksIn, sidesOf } = require('./harness/snippets');
const { createVitestProject, SET_UP, VITESTS } = require('./harness/vitest');

const US = 'jest-environment-resolve-with';
const NOT_A_FUNCTION = { a: 'resolveWith is not a function' };
const testOf = (mock) => `test('a', () => expect(${mock}.resolveWith([], 1)()).toBe(1));`;

describe('on Jest, "resolveWith is not a function"', () => {
  const OURS = { testEnvironment: 'resolve-with' };
  const RUNNER = { testRunner: `${US}/jest-circus` };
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

  test.each(
    sampleOf(1, [
      ['a docblock', [docblock('node'), OURS], [docblock('resolve-with'), {}]],
      ['a preset', [plain, { preset: 'other' }], [plain, { preset: 'other', ...RUNNER }]],
      ['projects', [plain, { ...OURS, projects: [{}] }], [plain, { projects: [OURS] }]],
      ["jest-mock's own fn", [testOf("require('jest-mock').fn()"), OURS], [plain, OURS]],
    ]),
  )('comes from %s, and goes with the remedy', (_cause, wrong, right) => {
    expectFailures(run(...wrong).files['a.test.js'], NOT_A_FUNCTION);
    expectAllToPass(run(...right));
  });
});

describe.each(VITESTS)('on %s, "resolveWith is not a function"', (install) => {
  const files = {
    'early.js': "import { vi } from 'vitest'; globalThis.early = vi.fn();",
    'a.test.js': `import { expect, test, vi } from 'vitest';
      ${testOf('(globalThis.early ?? vi.fn())')}`,
  };
  const run = (config, more) =>
    createVitestProject(install, { ...files, ...more }, config).vitest().files;
  // Vitest 5 has `extends: true` by default.
  const notExtending = install === 'vitest-4' ? {} : { extends: false };

  test.each(
    sampleOf(1, [
      ['no set-up file', { setupFiles: [] }, {}],
      [
        'an earlier set-up file',
        { setupFiles: ['./early.js', SET_UP] },
        { setupFiles: [SET_UP, './early.js'] },
      ],
      ['a project', { projects: [notExtending] }, { projects: [{ extends: true }] }],
    ]),
  )('comes from %s, and goes with the remedy', (_cause, wrong, right) => {
    expectFailures(run(wrong)['a.test.js'], NOT_A_FUNCTION);
    expect(run(right)['a.test.js'].passed).toEqual(['a']);
  });

  test('comes from a project that is listed by its folder, until that has the set-up file', () => {
    const results = run(
      { projects: ['packages/*'] },
      {
        'packages/wrong/a.test.js': files['a.test.js'],
        'packages/right/a.test.js': files['a.test.js'],
        'packages/right/vitest.config.mjs': `export default { test: { setupFiles: ['${SET_UP}'] } };`,
      },
    );
    expectFailures(results['packages/wrong/a.test.js'], NOT_A_FUNCTION);
    expect(results['packages/right/a.test.js'].passed).toEqual(['a']);
  });
});

const RUNNERS = [
  { install: 'jest-30', entry: US, types: ['jest'], head: '' },
  ...VITESTS.map((install) => ({
    install,
    entry: SET_UP,
    types: [],
    head: "import { vi as jest } from 'vitest';",
    version: '7',
  })),
];

describe.each(RUNNERS)(
  'the compiler, with $install',
  ({ install, entry, types, head, version }) => {
    const declarations = `import '${entry}';`;
    function compile(files) {
      const compilerOptions = {
        ...{ strict: true, noEmit: true, skipLibCheck: true, target: 'es2022', module: 'preserve' },
        types,
      };
      const tsconfig = JSON.stringify({ compilerOptions, include: ['src'] });
      return createProject(install, { ...files, 'tsconfig.json': tsconfig }).tsc({ version })
        .output;
    }
    const usesRules = { 'src/a.ts': `${head} jest.fn().resolveWith([]);` };

    test('reads a declaration file only where "include" has it', () => {
      onlyInFullRun();
      expect(compile({ ...usesRules, 'resolve-with.d.ts': declarations })).toContain(
        "Property 'resolveWith' does not exist",
      );
      expect(compile({ ...usesRules, 'src/resolve-with.d.ts': declarations })).toBe('');
    });

    test("needs this runner's own entry point in that file", () => {
      onlyInFullRun();
      const other = `import '${entry === US ? SET_UP : US}';`;
      expect(compile({ ...usesRules, 'src/resolve-with.d.ts': other })).toContain(
        "Property 'resolveWith' does not exist",
      );
    });

    test('says the words of each heading for the wrong rule, and accepts the corrected rule', () => {
      const [, section] = /^## The compiler refuses a rule\n([^]*?)^## /m.exec(
        readFile('docs/troubleshooting.md'),
      );
      const [introduction, ...entries] = section.split('\n### ');
      const preamble = `${head}
      import type { Rule } from '${entry}';
      import { partial, satisfying } from '${US}/matchers';
      ${blocksIn(introduction, 'typescript')[0]}`;
      const files = entries.flatMap((text, at) => {
        const { before, after } = sidesOf(blocksIn(text, 'diff')[0]);
        return [
          [`src/wrong-${at}.ts`, preamble + before],
          [`src/right-${at}.ts`, preamble + after],
        ];
      });
      const errors = compile(Object.fromEntries(files)).split(/^(?=\S)/m);

      expect(errors.filter((error) => !error.startsWith('src/wrong-'))).toEqual([]);
      expect(entries.length).toBeGreaterThan(10);
      entries.forEach((text, at) => {
        const words = /^"(.*)"/.exec(text)[1].replaceAll('\\<', '<');
        expect(errors.find((error) => error.startsWith(`src/wrong-${at}.ts`))).toContain(words);
      });
    });
  },
);
