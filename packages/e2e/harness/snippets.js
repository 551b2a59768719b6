// Runs the snippets of a manual, and holds each to what it claims.
const { createProject, expectAllToPass, expectFailures, frozen } = require('./project');

const tsconfig = () => ({ 'tsconfig.json': frozen('examples/billing-ts')['tsconfig.json'] });

/** Every test must assert something. One marked `test.failing` must fail for its rules. */
function expectSnippetsToHold(files) {
  const names = Object.keys(files).filter((name) => name.includes('.test.'));
  const failing = names.filter((name) => files[name].includes('test.failing('));
  const unmarked = failing.map((name) => [name, files[name].replaceAll('test.failing(', 'test(')]);
  const all = { ...files, ...tsconfig(), ...Object.fromEntries(unmarked) };
  const run = createProject('jest-30', all, { preset: 'jest-environment-resolve-with' }).jest();
  expect(Object.keys(run.files).sort()).toEqual(names.sort());
  for (const name of names) {
    const titles = [...files[name].matchAll(/test\.failing\('(.*)'/g)];
    const failures = titles.map(([, title]) => [title, 'ExpectationError']);
    expectFailures(run.files[name], Object.fromEntries(failures));
    expect([name, run.files[name].unchecked]).toEqual([name, []]);
  }
}

/** A config is tried on tests that need each thing that it sets. */
function expectConfigToWork(code, files) {
  const checks = [
    code.includes('jest-when')
      ? "test('mapped', () => expect(require('jest-when')).toBe(require('jest-environment-resolve-with/when')));"
      : "test('rules', () => expect(jest.fn().resolveWith([], 1)()).toBe(1));",
    code.includes('failOnUnmatched') &&
      "test.failing('unmatched', () => expect(jest.fn().resolveWith([])).toThrow());",
    code.includes('failOnUnused') &&
      "test.failing('unused', () => void jest.fn().resolveWith([{ args: [1] }]));",
    code.includes('shareConcurrentRules') &&
      `const shared = jest.fn();
      test.concurrent.each([1, 2])('own rules %i', async (n) => {
        shared.resolveWith([{ args: [n] }]);
        await new Promise((resolve) => setTimeout(resolve));
        expect(() => shared(3 - n)).toThrow('No matching');
      });`,
  ].filter(Boolean);
  const hasDom = /jsdom|environment\.js/.test(code);
  const dom = `test('DOM', () => expect('document' in globalThis).toBe(${hasDom}));`;
  const project = createProject('jest-30', {
    ...files,
    ...tsconfig(),
    'jest.config.js': code,
    'packages/api/a.test.js': checks.join('\n'),
    'packages/web/a.test.js': [...checks, dom].join('\n'),
  });
  const run = project.jest(['--runInBand']);
  expectAllToPass(run);
  expect(run.output.includes('resolve-with: no unused rules')).toBe(code.includes('/reporter'));
}

module.exports = { expectConfigToWork, expectSnippetsToHold };
