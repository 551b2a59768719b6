// Runs every `js` and `ts` block of the docs. A block whose first line is `// name.js` is a file of
// that name; a Jest config is tried on a test that needs it; any other block is a test file.
const { createProject, expectAllToPass, readFile, readFolder } = require('./harness/project');
const { expectConfigToWork, expectSnippetsToHold } = require('./harness/snippets');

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

test('every snippet holds', () => {
  const snippets = blocks
    .filter(({ name }) => !name)
    .map((it) => [`${it.title}.test.${it.language}`, it.code]);
  expectSnippetsToHold({ ...namedFiles, ...Object.fromEntries(snippets) });
});

test.each(blocks.filter(isConfig).map(({ title, code }) => [title, code]))(
  'the config %s works',
  (_title, code) => expectConfigToWork(code, namedFiles),
);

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
