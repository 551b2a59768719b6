const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const {
  createProject,
  expectAllToPass,
  expectFailures,
  fixture,
  inFullRun,
  onlyInFullRun,
} = require('./harness/project');

// While the optimizer works in another thread, it holds on to what it is compiling.
const STEADY = ['--no-concurrent-recompilation'];

const create = (install) =>
  createProject(install, fixture('hostile'), { testEnvironment: 'resolve-with' });

test.each(['jest-29.7', 'jest-30'])(
  '%s: huge and unreadable arguments give bounded reports',
  (install) => {
    const run = create(install).jest(['arguments'], { nodeArgs: ['--max-old-space-size=512'] });
    const { failures, passed } = run.files['arguments.test.js'];
    expect(passed).toEqual([]);
    expect(Object.keys(failures)).toHaveLength(8);
    for (const messages of Object.values(failures)) {
      expect(messages).toEqual([
        expect.stringContaining('expected 1 call, but got 0'),
        expect.stringContaining('No matching response found'),
      ]);
      expect(messages.join('').length).toBeLessThan(24_000);
    }
  },
);

test.each([
  ['jest-29.7', []],
  ['jest-29.7', ['--workerThreads']],
  ['jest-30', []],
  ...inFullRun(['jest-30', ['--workerThreads']]),
])('%s %j: a BigInt and a cycle cross from a worker', (install, args) => {
  const source = fixture('hostile')['workers.test.js'];
  const files = { 'a.test.js': source, 'b.test.js': source };
  const project = createProject(install, files, { testEnvironment: 'resolve-with' });
  const run = project.jest(['--maxWorkers=2', ...args]);
  for (const name of Object.keys(files)) {
    expectFailures(run.files[name], {
      'a miss': 'expected 11n, received 10n',
      'an unmet expectation': '{ total: 10n, self: [Circular *1] }',
    });
  }
});

test('calls and ended rules keep no memory', () => {
  onlyInFullRun();
  expectAllToPass(create('jest-30').jest(['memory'], { nodeArgs: ['--expose-gc', ...STEADY] }));
});

test.each([
  ['one at a time', undefined],
  ['beside a concurrent one', 'yes'],
])('memory stays flat over 5,000 tests, %s', (_title, CONCURRENT) => {
  onlyInFullRun();
  const project = create('jest-30');
  const [without, withRules] = ['no', 'yes'].map((RULES) => {
    const options = { nodeArgs: ['--expose-gc', ...STEADY], env: { RULES, CONCURRENT } };
    expectAllToPass(project.jest(['many-tests', '--reporters=summary'], options));
    return Number(readFileSync(join(project.folder, 'growth.txt'), 'utf8'));
  });
  // The rules of 4,000 tests hold 19 MB.
  expect(withRules - without).toBeLessThan(1e6);
});

test.each(['jest-29.7', 'jest-30'])(
  "%s: a failed test's errors do not keep its environment",
  (install) => {
    onlyInFullRun();
    const source = `const { createResponseResolver } = require('jest-environment-resolve-with/core');
    test('mock', () => jest.fn().resolveWith([{ args: [1] }])(2));
    test('resolver', () => createResponseResolver({})(2));
    test('unmet', () => void jest.fn().resolveWith([{ args: [1], expectCalls: 1 }], 0)(2));`;
    const project = createProject(
      install,
      { 'a.test.js': source },
      { testEnvironment: 'resolve-with' },
    );
    expectFailures(project.jest(['--detectLeaks', '-i'], { nodeArgs: STEADY }).files['a.test.js'], {
      mock: 'No matching response',
      resolver: 'No matching response',
      unmet: 'expected 1 call',
    });
  },
);

test("a file's environment can be collected", () => {
  const files = { 'a.test.js': fixture('behaviour')['blocks.js'] };
  const project = createProject('jest-30', files, { preset: 'jest-environment-resolve-with' });
  expectAllToPass(project.jest(['--detectLeaks'], { nodeArgs: STEADY }));
});
