// Where rules end on Vitest, in the cases that one file's titles cannot show.
const { expectFailures, expectTitlesToHold, fixture } = require('./harness/project');
const { createVitestProject, SET_UP, VITESTS } = require('./harness/vitest');

const IMPORTS =
  "import { afterAll, aroundAll, aroundEach, beforeAll, describe, expect, test, vi } from 'vitest';\n";

describe.each(VITESTS)('%s', (install) => {
  const run = (source, config) =>
    createVitestProject(install, { 'a.test.js': IMPORTS + source }, config).vitest();

  test.each([
    { isolate: false, pool: 'forks' },
    { isolate: false, pool: 'threads' },
    { isolate: true, pool: 'forks' },
  ])('each file finds the rules of shared modules with %j', (config) => {
    const sources = fixture('no-isolate');
    const copies = { 'b.test.js': sources['each.test.js'], 'c.test.js': sources['each.test.js'] };
    const { files, output } = createVitestProject(
      install,
      { ...sources, ...copies },
      {
        ...config,
        maxWorkers: 1,
        setupFiles: [SET_UP, './set-up.js'],
        sequence: { setupFiles: 'list' },
      },
    ).vitest();
    expect(Object.keys(files)).toHaveLength(3);
    Object.values(files).forEach(expectTitlesToHold);
    expect(output.match(/closed port \d+/g)).toEqual(
      Array(config.isolate ? 3 : 1).fill('closed port 8001'),
    );
  });

  test("a helper's rules on another module's mock are only for the files that import the helper", () => {
    const expecting = (imported, answer) => `${IMPORTS}import { plan } from './mocks.js';
      import './${imported}.js';
      test('a', () => expect([plan(), plan()]).toEqual(['${answer}', 'free']));`;
    const sources = {
      'mocks.js': `${IMPORTS}export const plan = vi.fn(() => 'free');`,
      'helper.js': `import { plan } from './mocks.js';
        plan.resolveWith([{ times: 1, response: 'pro' }, { callThrough: true }]);`,
      'barrel.js': "import './helper.js';",
    };
    for (const at of [1, 2]) {
      sources[`${at}-direct.test.js`] = expecting('helper', 'pro');
      sources[`${at}-indirect.test.js`] = expecting('barrel', 'pro');
    }
    // Vitest runs the smallest file last.
    sources['last.test.js'] = expecting('mocks', 'free').replace(/\n +/g, '\n');
    const { files } = createVitestProject(install, sources, {
      isolate: false,
      maxWorkers: 1,
    }).vitest(['--no-cache']);
    expect(Object.keys(files).at(-1)).toBe('last.test.js');
    Object.values(files).forEach(expectTitlesToHold);
  });

  test('the reporter hears that a later file has used the rule of a loaded helper', () => {
    const using = (key) =>
      `${IMPORTS}import { find } from './helper.js';\ntest('a', () => void find('${key}'));`;
    const sources = {
      'helper.js': `${IMPORTS}export const find = vi.fn().resolveWith([{ args: ['a'] }, { args: ['b'] }, { args: ['dead'] }]);`,
      'a.test.js': using('a'),
      'b.test.js': using('b'),
    };
    const reporters = ['jest-environment-resolve-with/vitest-reporter'];
    const config = { isolate: false, maxWorkers: 1, reporters };
    const { output } = createVitestProject(install, sources, config).vitest();
    expect(output.match(/find\('\w+'\)/g)).toEqual(["find('dead')"]);
  });

  test("a late call past a block's ban fails the test or the block, after any number of awaits", () => {
    const [endings, awaits] = [['passes', 'skips', 'is wrapped'], Array.from(Array(70).keys())];
    const cases = endings.flatMap((ending) => awaits.map((count) => [ending, count]));
    const { files } = run(`describe.for(${JSON.stringify(cases)})('%s %i', ([ending, count]) => {
      const drop = vi.fn().resolveWith([{ expectCalls: 0 }]);
      if (ending === 'is wrapped') aroundEach((run) => run());
      test(ending + count, ({ skip }) => {
        (async () => {
          for (let at = 0; at < count; at++) await null;
          drop('<' + ending + count + '>');
        })().catch(() => {});
        skip(ending === 'skips');
      });
      afterAll(() => new Promise((resolve) => setTimeout(resolve)));
    });`);
    const { failures, fileError } = files['a.test.js'];
    const placesOf = ([ending, count]) =>
      [String(failures[ending + count]), fileError].filter((it) =>
        it.includes(`<${ending}${count}>`),
      );
    expect(cases.filter((it) => placesOf(it).length !== 1)).toEqual([]);
    // The counts reach both sides of the attempt's end.
    expect(
      ['passes0', 'passes69', 'is wrapped0', 'is wrapped69'].map((it) => it in failures),
    ).toEqual([true, false, true, false]);
  });

  test("an aroundAll's error is reported once, and one that times out gives no rules to a later test", () => {
    const { files } =
      run(`const find = vi.fn().resolveWith([{ args: ['banned'], expectCalls: 0 }], 'file');
      let resume;
      describe('throws', () => {
        aroundAll(async (run) => { await run(); find('banned'); });
        test('passes', () => {});
      });
      describe('hangs', () => {
        aroundAll(() => new Promise((resolve) => (resume = resolve)).then(() => void find.resolveWith([], 'late')), 1);
        test('does not run', () => {});
      });
      test('later', async () => { await resume(); await null; expect(find()).toBe('file'); });`);
    const { passed, fileError } = files['a.test.js'];
    expect([passed, fileError.match(/^\w*Error: /gm)]).toEqual([
      ['passes', 'later'],
      ['ExpectationError: ', 'AroundHookSetupError: '],
    ]);
  });

  test('a test.todo without a body keeps no block from being verified', () => {
    const { files } = run(`describe('block', () => {
      vi.fn().resolveWith([{ expectCalls: 1 }]);
      test('passes', () => {});
      test.todo('is only a title');
    });`);
    expectFailures(files['a.test.js'], {}, 'An expectation of describe "block" was not met');
  });

  test("a Vitest that does not tell an attempt's end fails the file", () => {
    // A new result at this point lacks our accessor, as if Vitest no longer read the member.
    const { files } = run(`aroundEach((run) => run());
      test.extend({ auto: [async ({ task }, use) => { await use(); task.result = { ...task.result }; }, { auto: true }] })('a', () => {});`);
    expect(files['a.test.js'].fileError).toContain('which has no result.pending');
  });
});
