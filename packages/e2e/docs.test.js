// Runs every `js` and `ts` block of the docs, on Jest or on Vitest. `snippetsOf` tells which runner a
// block is for. A config is tried on tests that need each thing that it sets.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const {
  createProject,
  expectAllToPass,
  readFile,
  readFolder,
  sampleOf,
} = require('./harness/project');
const {
  expectConfigToWork,
  expectSnippetsToHold,
  expectVitestConfigToWork,
  expectVitestSnippetsToHold,
  snippetsOf,
} = require('./harness/snippets');
const { VITESTS } = require('./harness/vitest');

const pages = ['README.md', ...Object.keys(readFolder('docs')).map((name) => `docs/${name}`)];
const blocks = pages.flatMap(snippetsOf);
const forJest = blocks.filter((it) => !it.isForVitest);
const forVitest = blocks.filter((it) => it.isForVitest);

const filesOf = (snippets) =>
  Object.fromEntries(snippets.filter((it) => !it.isConfig).map((it) => [it.path, it.code]));

/** A config that several pages show is run once. */
const configsOf = (snippets) => [
  ...new Map(snippets.filter((it) => it.isConfig).map((it) => [it.code, it])).values(),
];

describe('on Jest', () => {
  test('every snippet holds', () => expectSnippetsToHold(filesOf(forJest)));

  test.each(sampleOf(2, configsOf(forJest)))('the config in $title works', ({ code }) => {
    const environment = forJest.find(({ name }) => name === 'environment.js');
    expectConfigToWork(code, { 'environment.js': environment.code });
  });
});

describe.each(VITESTS)('on %s', (install) => {
  test('every snippet holds', () => {
    // The code under test imports no runner, so the tests of both runners can use it.
    const modules = forJest.filter(({ name }) => !/\.(?:test|d)\./.test(name));
    expectVitestSnippetsToHold(install, filesOf([...modules, ...forVitest]));
  });

  test.each(sampleOf(2, configsOf(forVitest)))('the config in $title works', ({ name, code }) =>
    expectVitestConfigToWork(install, name, code),
  );
});

describe("eslint-plugin-jest's recommended rules", () => {
  const { Linter } = require('eslint');
  const { parser } = require('typescript-eslint');
  const { configs } = require('eslint-plugin-jest');
  const lint = (code, rules = {}) =>
    new Linter()
      .verify(code, [
        configs['flat/recommended'],
        { languageOptions: { parser }, settings: { jest: { version: 30 } }, rules },
      ])
      .map(({ ruleId }) => ruleId);

  test('find nothing in the docs', () =>
    expect(forJest.flatMap(({ title, code }) => lint(code).map((it) => [title, it]))).toEqual([]));

  test('take expectCalls for an assertion, with the setting that the docs give', () => {
    const code = "test('a', () => { jest.fn().resolveWith([{ expectCalls: 1 }])(); });";
    const [, setting] = /```json\n(.*expect-expect.*)/.exec(readFile('docs/troubleshooting.md'));
    expect([lint(code), lint(code, JSON.parse(setting))]).toEqual([['jest/expect-expect'], []]);
  });
});

test('each link within the docs leads to a file of the package, and to a heading of it', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const isBroken = (page, [path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    if (
      !existsSync(
        join(process.env.E2E_HOME, 'git/node_modules/jest-environment-resolve-with', file),
      )
    )
      return true;
    const headings = anchor ? [...readFile(file).matchAll(/^#+ (.*)/gm)] : [];
    return anchor && !headings.some(([, heading]) => anchorOf(heading) === anchor);
  };
  const broken = [...pages, 'CHANGELOG.md', 'CONTRIBUTING.md'].flatMap((page) =>
    [...readFile(page).matchAll(/\]\((?!http)([^) ]+)\)/g)]
      .filter(([, link]) => isBroken(page, link.split('#')))
      .map(([, link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('our side of every row of the migration tables answers as it says', () => {
  const rules = [...readFile('docs/migrating.md').matchAll(/\| `(\{ .*? \})` *\|$/gm)].map(
    ([, rule]) => rule,
  );
  expect(rules.length).toBeGreaterThan(30);
  const code = `const [v, w, e, fn, isBig] = ['v', 'w', new Error('e'), () => 'fn', (n) => n > 9];
    const { anyValue, instanceOf, partial, same, satisfying } = require('jest-environment-resolve-with/matchers');
    test.each([${rules.join(',\n')}])('%j', async (rule) => {
      const f = jest.fn().resolveWith([{ name: 'open' }]);
      f();
      f.resolveWith([rule]);
      const example = (arg) => (arg?.asymmetricMatch ? [10, { id: 1 }, () => {}, v, e].find((it) => arg.asymmetricMatch(it)) : arg);
      const args = rule.args?.map(example) ?? [10, () => {}];
      const yielded = jest.fn();
      if (rule.yields) args.splice(-1, 1, yielded);
      const calls = rule.expectCalls?.min ?? rule.expectCalls ?? 1;
      for (let call = 0; call < calls; call++) {
        const step = rule.sequence?.[call] ?? rule;
        const self = { f };
        const seen = await (async () => self.f(...args))().then((value) => ({ value }), (error) => ({ error }));
        const error = step.throws ?? step.rejects;
        const value = step.returnsThis ? self : step.response ?? step.resolves ?? step.does?.();
        expect(seen).toEqual(error ? { error } : { value });
        expect(yielded.mock.calls).toEqual(rule.yields ? [rule.yields] : []);
      }
      expect(f.explainRules().rules[0].calls).toBe(calls);
    });`;
  expectAllToPass(
    createProject('jest-30', { 'a.test.js': code }, { testEnvironment: 'resolve-with' }).jest(),
  );
});
