// What docs/vitest.md says in its tables and its limits. docs.test.js runs the page's code blocks.
const { expectFailures, readFile } = require('./harness/project');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const IMPORTS = "import { expect, test, vi } from 'vitest';\n";

test('each row of the tables for vi.when answers as vi.when does', () => {
  const [, section] = readFile('docs/vitest.md').split('## From `vi.when`');
  const rows = [...section.matchAll(/^\| `(.*?)` +\| `(.*?)` +\|$/gm)];
  // A row gives either the methods after `calledWith(1)`, or an option.
  const tests = rows.map(([, theirs, ours]) => {
    const [when, rules] = theirs.startsWith('.')
      ? [`vi.when(f).calledWith(1)${theirs}`, `[${ours}, { callThrough: true }]`]
      : [
          `vi.when(f, { ${theirs} }).calledWith(1).thenReturn(v)`,
          `[{ args: [1], response: v }, ${ours}]`,
        ];
    return `test(${JSON.stringify(theirs)}, async () => {
      expect(await answersOf((f) => f.resolveWith(${rules}))).toEqual(await answersOf((f) => ${when}));
    });`;
  });
  const source = `${IMPORTS}
    const [v, e, fn] = ['v', new Error('e'), (id) => 'computed ' + id];
    function answersOf(setUp) {
      const f = vi.fn(() => 'original');
      setUp(f);
      return Promise.all([1, 1, 1, 2].map((id) => {
        try {
          const result = f(id);
          if (!(result instanceof Promise)) return { returned: result };
          return result.then((resolved) => ({ resolved }), (rejected) => ({ rejected }));
        } catch (thrown) {
          return { thrown };
        }
      }));
    }
    ${tests.join('\n')}

    test.each([0, 1, 2])('expectCalls agrees with toHaveBeenExhausted after %i calls', (calls) => {
      const [theirs, ours] = [vi.fn(), vi.fn()];
      const chain = vi.when(theirs).calledWith(1).thenReturn(v);
      ours.resolveWith([{ args: [1], response: v, expectCalls: { min: 1 } }]);
      for (let call = 0; call < calls; call++) [theirs(1), ours(1)];
      if (calls > 0) expect(chain).toHaveBeenExhausted();
      else expect(chain).not.toHaveBeenExhausted();
    });`;

  const file = createVitestProject('vitest-5', { 'a.test.js': source }).vitest().files['a.test.js'];
  expectFailures(file, {
    'expectCalls agrees with toHaveBeenExhausted after 0 calls': 'but got 0',
  });
  expect(rows).toHaveLength(section.match(/^\| `/gm).length);
  expect(file.passed).toHaveLength(rows.length + 2);
});

test.each(VITESTS)('on %s, args is stricter than on Jest in the three ways listed', (install) => {
  const source = `${IMPORTS}
    import { anyValue } from 'jest-environment-resolve-with/matchers';
    test.each([
      [new Error('a'), new Error('a'), new TypeError('a')],
      [[1], [1], [1, undefined]],
      [{ note: anyValue() }, { note: undefined }, {}],
    ])('%#', (expected, right, wrong) => {
      const f = vi.fn().resolveWith([{ args: [expected], response: true }], false);
      expect([f(right), f(wrong)]).toEqual([true, false]);
    });`;
  const { files } = createVitestProject(install, { 'a.test.js': source }).vitest();
  expect(files['a.test.js']).toEqual({ passed: ['0', '1', '2'], failures: {} });
});

test.each(VITESTS)(
  "on %s with viteModuleRunner: false, a helper's rules last only if it is imported at the top",
  (install) => {
    const tests = `test.each(['first', 'second'])('%s', async () => {
      expect((await import('./helper.js')).find()).toBe('tea');
    });`;
    const sources = {
      'package.json': '{ "type": "module" }',
      'helper.js': `${IMPORTS} export const find = vi.fn().resolveWith([], 'tea');`,
      'inside.test.js': IMPORTS + tests,
      'top.test.js': `${IMPORTS} import './helper.js'; ${tests}`,
    };
    const config = { experimental: { viteModuleRunner: false } };
    const project = createVitestProject(install, sources, config);
    // This mode of Vitest needs Node 22.
    const { output } = project.node(
      ['../node_modules/vitest/vitest.mjs', 'run'],
      { NO_COLOR: '1' },
      22,
    );
    expect(output).toMatch(/FAIL +inside.test.js > second\n.*expected undefined to be 'tea'/);
    expect(output).toMatch(/Tests +1 failed \| 3 passed/);
  },
);
