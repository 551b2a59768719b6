// failOnUnawaited in real runs. The generated programs are in unawaited-programs.test.js.
const {
  createProject,
  expectAllToPass,
  expectTitlesToHold,
  fixture,
  inFullRun,
  MATRIX,
  NODES,
  onlyInFullRun,
  readFolder,
} = require('./harness/project');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const STORE = 'class Store { put() {} }';

/** Each runner's `prelude` is one line, and gives the fixtures what they use of that runner. */
const onJest = (install, node, config) => ({
  prelude:
    "const [runner, load] = [jest, require], automockOfStore = () => jest.createMockFromModule('./store');",
  run: (files, resolveWith) =>
    createProject(
      install,
      { ...files, 'store.js': `module.exports = ${STORE}` },
      {
        testEnvironment: 'jest-environment-resolve-with',
        testEnvironmentOptions: { resolveWith },
        transform: {},
        ...config,
      },
    ).jest(['--runInBand'], { node }),
});

const onVitest = (install, config) => ({
  prelude:
    "import { createRequire } from 'node:module'; const [runner, load] = [vi, createRequire(import.meta.url)], " +
    `automockOfStore = () => vi.mockObject({ Store: ${STORE} }).Store;`,
  run: (files, resolveWith) =>
    createVitestProject(install, files, {
      globals: true,
      maxWorkers: 1,
      provide: { resolveWith },
      ...config,
    }).vitest(),
});

function expectFixturesToHold({ prelude, run }, level) {
  const sources = Object.entries(fixture('unawaited'))
    .filter(([name]) => level === 'deep' || name !== 'deep.js')
    .map(([name, text]) => [name.replace('.js', '.test.js'), `${prelude}\n${text}`]);
  const { files } = run(Object.fromEntries(sources), { failOnUnawaited: level });
  expect(Object.keys(files).sort()).toEqual(sources.map(([name]) => name).sort());
  Object.values(files).forEach(expectTitlesToHold);
}

describe.each([true, 'deep'])('the fixtures hold under failOnUnawaited: %j', (level) => {
  test.each(MATRIX)('on %s and Node %i', (install, node) =>
    expectFixturesToHold(onJest(install, node), level),
  );
  test.each(VITESTS)('on %s', (install) => expectFixturesToHold(onVitest(install), level));
});

test.each([{ pool: 'threads', isolate: false }, ...inFullRun({ pool: 'vmThreads' })])(
  'the fixtures hold on Vitest with %j',
  (config) => {
    for (const install of VITESTS) expectFixturesToHold(onVitest(install, config), 'deep');
  },
);

test('the fixtures hold under our test runner, in the stock environment', () => {
  onlyInFullRun();
  const testRunner = 'jest-environment-resolve-with/jest-circus';
  expectFixturesToHold(
    onJest('jest-30', NODES[0], { testEnvironment: 'node', testRunner }),
    'deep',
  );
});

describe.each([
  ['Jest', onJest('jest-30')],
  ...VITESTS.map((install) => [install, onVitest(install)]),
])('on %s', (_name, { prelude, run }) => {
  const runTests = (source, failOnUnawaited) =>
    run({ 'a.test.js': `${prelude}\n${source}` }, { failOnUnawaited });

  test.each([
    [true, 'save(1)'],
    ['deep', '(async () => void (await save(1)))()'],
  ])('each way out that the error offers under %j works', (level, dropped) => {
    const testOf = (title, code) => `test(${JSON.stringify(title)}, async () => {
      const save = runner.fn().mockResolvedValueOnce(1).mockResolvedValue(1);
      ${code};
    });`;
    const [report] = runTests(testOf('a', dropped), level).files['a.test.js'].failures.a;
    expect(report).toMatch(/Add the missing await.*\n.*end it with \.catch\(…\)/);
    const [rule] = /\{ .*fireAndForget: true \}/.exec(report);
    const answerByRule = `save.mockReset().resolveWith([{ args: [1], ...${rule} }], Promise.resolve())`;
    const source = [
      testOf('await', `await ${dropped}`),
      testOf('return', `return ${dropped}`),
      testOf('catch', `${dropped}.catch(() => {})`),
      testOf('rule', `${answerByRule}; ${dropped}`),
      testOf('another call ✗ save\\(2\\) returned', `${answerByRule}; ${dropped}; save(2)`),
    ];
    expectTitlesToHold(runTests(source.join('\n'), level).files['a.test.js']);
  });

  test('a wrong value stops the run, and says what to write', () => {
    const { status, output } = runTests("test('a', () => {});", 'yes');
    expect(status).toBe(1);
    expect(output).toMatch(
      /resolveWith\.failOnUnawaited must be true, false or 'deep', but is 'yes'\. Write \w+: \{ resolveWith: \{ failOnUnawaited: true \} \}/,
    );
  });
});

describe('the promise hooks', () => {
  // This is loaded into the process of Jest, and prints how many hooks were added and are left.
  const COUNTER = `
    const { promiseHooks } = require('node:v8');
    const { createHook } = promiseHooks;
    const [added, left] = [new Set(), new Set()];
    promiseHooks.createHook = (hooks) => {
      const stop = createHook(hooks);
      if (!new Error().stack.includes('new PromiseWaits')) return stop;
      [added, left].forEach((it) => it.add(hooks));
      return () => void (left.delete(hooks), stop());
    };
    process.on('exit', () => console.log('hooks:', added.size, 'added,', left.size, 'left'));`;
  const run = (source, failOnUnawaited) =>
    createProject(
      'jest-30',
      { 'counter.js': COUNTER, 'a.test.js': source },
      {
        testEnvironment: 'jest-environment-resolve-with',
        testEnvironmentOptions: { resolveWith: { failOnUnawaited } },
        transform: {},
      },
    ).jest(['--runInBand'], { nodeArgs: ['--require', './counter.js'], env: { NO_COLOR: '1' } });

  test('are not installed while the option is off', () => {
    const result = run("test('a', () => void jest.fn().mockResolvedValue(1)());", false);
    expectAllToPass(result);
    expect(result.output).toContain('hooks: 0 added, 0 left');
  });

  test.each([
    ['has ended', "test('a', () => {});"],
    ['has failed to load', "throw new Error('broken');"],
  ])('are removed when the file %s', (_title, source) => {
    expect(run(source, true).output).toContain('hooks: 1 added, 0 left');
  });
});

// These use Nest, the AWS SDK, fetch, and React with Testing Library.
test.each([
  ['nest', 'deep'],
  ['aws', 'deep'],
  ['fetch', 'deep'],
  ['react', true],
])('the example stacks/%s passes under failOnUnawaited: %j', (name, failOnUnawaited) => {
  onlyInFullRun();
  const options = JSON.stringify({ resolveWith: { failOnUnmatched: true, failOnUnawaited } });
  const project = createProject('jest-30', readFolder(`examples/stacks/${name}`));
  expectAllToPass(project.jest([`--testEnvironmentOptions=${options}`]));
});
