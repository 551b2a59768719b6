// Runs every `js` and `ts` block of the docs. A block whose first line is `// name.js` is a file of
// that name; a Jest config is tried on a test that needs it; any other block is a test file.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { createProject, expectAllToPass, readFile, readFolder } = require('./harness/project');
const { expectConfigToWork, expectSnippetsToHold } = require('./harness/snippets');

const pages = ['README.md', ...Object.keys(readFolder('docs')).map((name) => `docs/${name}`)];

// vitest.test.js runs the page on Vitest.
const blocks = pages
  .filter((page) => page !== 'docs/vitest.md')
  .flatMap((page) =>
    [...readFile(page).matchAll(/^```(js|ts)\n([^]*?)^```/gm)].map(
      ([, language, code], position) => ({
        title: `${page.replace(/\W/g, '-')}-${position}`,
        name: /^\/\/ ([\w.-]+\.c?[jt]s)\n/.exec(code)?.[1],
        language,
        code,
      }),
    ),
  );

const isConfig = ({ name }) => name === 'jest.config.js';
const namedFiles = Object.fromEntries(
  blocks.filter((it) => it.name && !isConfig(it)).map(({ name, code }) => [name, code]),
);

test('every snippet holds', () => {
  const snippets = blocks
    .filter((it) => !it.name)
    .map((it) => [`${it.title}.test.${it.language}`, it.code]);
  expectSnippetsToHold({ ...namedFiles, ...Object.fromEntries(snippets) });
});

const configs = new Map(blocks.filter(isConfig).map(({ title, code }) => [code, title]));

test.each([...configs].map(([code, title]) => [title, code]))(
  'the config %s works',
  (_title, code) => expectConfigToWork(code, { 'environment.js': namedFiles['environment.js'] }),
);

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
    expect(blocks.flatMap(({ title, code }) => lint(code).map((it) => [title, it]))).toEqual([]));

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
    const { anyValue, instanceOf, partial, same } = require('jest-environment-resolve-with/matchers');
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
