// Reads the code blocks of the manual, runs them on their runner, and holds each to what it claims.
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { PATIENCE } = require('./patience');
const { createProject, expectAllToPass, expectFailures, frozen, readFile } = require('./project');
const { createVitestProject, SET_UP } = require('./vitest');

const tsconfig = () => ({ 'tsconfig.json': frozen('examples/billing-ts')['tsconfig.json'] });

/** The text of each block of these languages, such as `'js|ts'`, in a piece of Markdown. */
function blocksIn(markdown, languages) {
  const pattern = new RegExp(`^\`\`\`(?:${languages})\\n([^]*?)^\`\`\``, 'gm');
  return [...markdown.matchAll(pattern)].map(([, code]) => code);
}

/** The code that a `diff` block shows, before and after its change. */
function sidesOf(diff) {
  const without = (lines) => diff.replace(lines, '').replace(/^[-+ ]/gm, '');
  return { before: without(/^\+.*\n/gm), after: without(/^-.*\n/gm) };
}

/** A block whose first line is `// users.js` is a file of that name. */
const fileNameOf = (code) => /^\/\/ ([\w.-]+\.[cm]?[jt]s)\n/.exec(code)?.[1];

/**
 * The `js` and `ts` blocks of a page. A block without a file name is a test file. A block is for
 * Vitest if it is Vitest's config, or if it imports Vitest or our entry point for Vitest.
 */
function snippetsOf(page) {
  const folder = page.replace(/\W/g, '-');
  return [...readFile(page).matchAll(/^```(js|ts)\n([^]*?)^```/gm)].map(
    ([, language, code], position) => {
      const name = fileNameOf(code) ?? `block-${position}.test.${language}`;
      const importsVitest = /(?:from|import) '(?:[\w-]+\/)?vitest'/.test(code);
      return {
        title: `${page}, block ${position}`,
        name,
        path: `${folder}/${name}`,
        code,
        isConfig: /^(?:jest|vitest)\.config\./.test(name),
        isForVitest: name.startsWith('vitest.config.') || importsVitest,
      };
    },
  );
}

const testFilesIn = (files) => Object.keys(files).filter((name) => name.includes('.test.'));

const MARKED_TO_FAIL = /test\.(?:failing|fails)\('(.*)'/g;

/** A marked test would pass on any error. Without the mark, the run shows which error it has. */
const withoutMarks = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, code]) => [name, code.replace(MARKED_TO_FAIL, "test('$1'")]),
  );

function expectOnlyMarkedTestsToFail(run, files) {
  expect(Object.keys(run.files).sort()).toEqual(testFilesIn(files).sort());
  for (const name of testFilesIn(files)) {
    const failures = [...files[name].matchAll(MARKED_TO_FAIL)].map(([, title]) => [
      title,
      /ExpectationError|NoMatchingResponseError/,
    ]);
    expectFailures(run.files[name], Object.fromEntries(failures));
  }
}

/** Every test must assert something. A `test.failing` must fail with one of our errors. */
function expectSnippetsToHold(files) {
  const all = { ...withoutMarks(files), ...tsconfig() };
  const run = createProject('jest-30', all, { preset: 'jest-environment-resolve-with' }).jest();
  expectOnlyMarkedTestsToFail(run, files);
  for (const [name, { unchecked }] of Object.entries(run.files))
    expect([name, unchecked]).toEqual([name, []]);
}

/** The same on Vitest, where the mark is `test.fails`. Vitest checks no types, so `tsc` does. */
function expectVitestSnippetsToHold(install, files) {
  const compilerOptions = {
    ...{ strict: true, noEmit: true, skipLibCheck: true, target: 'es2022', module: 'preserve' },
    types: ['node', SET_UP],
  };
  const typed = testFilesIn(files).filter((name) => name.endsWith('.ts'));
  const project = createVitestProject(
    install,
    { ...withoutMarks(files), 'tsconfig.json': JSON.stringify({ compilerOptions, files: typed }) },
    { expect: { requireAssertions: true } },
  );
  expectOnlyMarkedTestsToFail(project.vitest(), files);
  expect(project.tsc({ version: '7' })).toEqual({ status: 0, output: '' });
}

/** Tests that pass only if each thing that the config sets has taken effect. They go in two packages. */
function testsOfConfig(code, { mocker, failing, imports = '' }) {
  const checks = [
    imports,
    code.includes('jest-when')
      ? "test('mapped', () => expect(require('jest-when')).toBe(require('jest-environment-resolve-with/when')));"
      : `test('rules', () => expect(${mocker}.fn().resolveWith([], 1)()).toBe(1));`,
    code.includes('failOnUnmatched') &&
      `${failing}('unmatched', () => expect(${mocker}.fn().resolveWith([])).toThrow());`,
    code.includes('failOnUnused') &&
      `${failing}('unused', () => void ${mocker}.fn().resolveWith([{ args: [1] }]));`,
    code.includes('failOnUnawaited') &&
      `${failing}('unawaited', () => void ${mocker}.fn().mockResolvedValue(1)());`,
    code.includes('shareConcurrentRules') &&
      `const shared = ${mocker}.fn();
      test.concurrent.each([1, 2])('own rules %i', async (n) => {
        shared.resolveWith([{ args: [n] }]);
        await new Promise((resolve) => setTimeout(resolve));
        expect(() => shared(3 - n)).toThrow('No matching');
      });`,
  ].filter(Boolean);
  const hasDom = /jsdom|environment\.js/.test(code);
  const dom = `test('DOM', () => expect('document' in globalThis).toBe(${hasDom}));`;
  return {
    'packages/api/a.test.js': checks.join('\n'),
    'packages/web/a.test.js': [...checks, dom].join('\n'),
  };
}

function expectConfigToWork(code, files) {
  const project = createProject('jest-30', {
    ...files,
    ...tsconfig(),
    'jest.config.js': code,
    ...testsOfConfig(code, { mocker: 'jest', failing: 'test.failing' }),
  });
  const run = project.jest(['--runInBand']);
  expectAllToPass(run);
  expect(run.output.includes('resolve-with: no unused rules')).toBe(code.includes('/reporter'));
}

function expectVitestConfigToWork(install, name, code) {
  const imports = "import { expect, test, vi } from 'vitest';";
  const tests = testsOfConfig(code, { mocker: 'vi', failing: 'test.fails', imports });
  // Naming `reporters` keeps the harness from replacing the reporters of the manual's config.
  const project = createVitestProject(install, { [name]: code, ...tests }, { reporters: [] });
  // Without a package.json of its own, the project may read the install's packages under jsdom.
  rmSync(join(project.folder, 'package.json'));
  const { status, output } = project.vitest([`--config=${name}`, `--testTimeout=${PATIENCE}`]);
  expect([status, output]).toEqual([0, expect.stringMatching(/Test Files +2 passed \(2\)/)]);
  expect(/^resolve-with: /m.test(output)).toBe(code.includes('/vitest-reporter'));
}

module.exports = {
  blocksIn,
  expectConfigToWork,
  expectSnippetsToHold,
  expectVitestConfigToWork,
  expectVitestSnippetsToHold,
  fileNameOf,
  sidesOf,
  snippetsOf,
};
