// Runs every `js` and `ts` block of the docs. A block whose first line is `// name.js` is a file of
// that name; a Jest config is tried on a test that needs it; any other block is a test file.
const { createProject, expectAllToPass, readFile, readFolder } = require('./harness/project');

const pages = ['README.md', ...Object.keys(readFolder('docs')).map((name) => `docs/${name}`)];

const blocks = pages.flatMap((page) =>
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
const tsconfig = { 'tsconfig.json': readFolder('examples/billing-ts')['tsconfig.json'] };

test('every snippet passes', () => {
  const snippets = blocks
    .filter(({ name }) => !name)
    .map((it) => [`${it.title}.test.${it.language}`, it.code]);
  const files = { ...namedFiles, ...tsconfig, ...Object.fromEntries(snippets) };
  const run = createProject('jest-30', files, { preset: 'jest-environment-resolve-with' }).jest();
  expectAllToPass(run);
  expect(Object.keys(run.files)).toHaveLength(snippets.length);
});

test.each(blocks.filter(isConfig).map(({ title, code }) => [title, code]))(
  'the config %s works',
  (_title, code) => {
    const smokeTest = code.includes('jest-when')
      ? "test('mapped', () => expect(require('jest-when')).toBe(require('jest-environment-resolve-with/when')));"
      : "test('rules', () => expect(jest.fn().resolveWith([], 1)()).toBe(1));";
    const files = { ...namedFiles, ...tsconfig, 'jest.config.js': code };
    for (const folder of ['api', 'web']) files[`packages/${folder}/a.test.js`] = smokeTest;
    expectAllToPass(createProject('jest-30', files).jest(['--runInBand']));
  },
);

test('our side of every row of the migration tables is a rule that is accepted', () => {
  const rules = [...readFile('docs/migrating.md').matchAll(/\| `(\{ .*? \})` *\|$/gm)].map(
    ([, rule]) => rule,
  );
  expect(rules.length).toBeGreaterThan(30);
  const code = `const [v, w, e, fn, isBig] = ['v', 'w', new Error('e'), () => 'fn', (n) => n > 9];
    test.each([${rules.join(',\n')}])('%j', async (rule) => {
      const f = jest.fn().resolveWith([{ name: 'open' }]);
      f();
      f.resolveWith([rule]);
      const example = (arg) => (arg?.asymmetricMatch ? [10, { id: 1 }, () => {}].find((it) => arg.asymmetricMatch(it)) : arg);
      const args = rule.args?.map(example) ?? [10, () => {}];
      const calls = rule.expectCalls?.min ?? rule.expectCalls ?? 1;
      for (let call = 0; call < calls; call++) {
        await (async () => f(...args))().catch((error) => expect(error).toBe(e));
      }
      expect(f.explainRules().rules[0].calls).toBe(calls);
    });`;
  expectAllToPass(
    createProject('jest-30', { 'a.test.js': code }, { testEnvironment: 'resolve-with' }).jest(),
  );
});
