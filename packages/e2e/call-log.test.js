// The call log beside Jest's other features, and on the examples.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, readFolder, sampleOf } = require('./harness/project');

const LINE = "find('42') → default: null";
const source = `const find = jest.fn().mockName('find').resolveWith([{ args: [42], response: 1 }], null);
test('fails', () => {
  expect(find(42)).toMatchInlineSnapshot();
  expect(find('42')).toBe(1);
});
test('passes', () => expect(find('quiet')).toBeNull());
`;

test.each([
  ['jest-29.7', []],
  ['jest-30', ['--reporters=default', '--reporters=jest-junit']],
])('%s %j: it reaches other reporters, and inline snapshots are written', (install, args) => {
  const files = { 'a.test.js': source, 'b.test.js': source };
  const config = { testEnvironment: 'resolve-with', prettierPath: null };
  const project = createProject(install, files, config);
  const run = project.jest(['--maxWorkers=2', '--ci=false', ...args]);
  const read = (name) => readFileSync(join(project.folder, name), 'utf8');
  expect(run.files['a.test.js'].failures).toEqual({
    fails: [expect.stringContaining('toBe'), expect.stringContaining(LINE)],
  });
  expect(run.output).not.toContain("find('quiet') →");
  expect(read('a.test.js')).toContain('toMatchInlineSnapshot(`1`)');
  if (args.length > 0) expect(read('junit.xml')).toContain(LINE.replaceAll("'", '&apos;'));
});

test.each(['jest-29.7', 'jest-30'])(
  '%s: each annotation on GitHub Actions has its file',
  (install) => {
    const late = `test('a timer misses', async () => {
      const f = jest.fn().resolveWith([{ args: [1] }]);
      await Promise.resolve(2).then(f);
    });
    test('a callback throws', () => jest.fn().resolveWith([{ yieldsAsync: [] }])(() => { throw 'no'; }));
    test('only answers', () => expect(jest.fn().resolveWith([], 1)()).toBe(2));`;
    const config = {
      testEnvironment: 'resolve-with',
      reporters: ['github-actions'],
      prettierPath: null,
    };
    const project = createProject(install, { 'a.test.js': source + late }, config);
    const { output } = project.jest([], { env: { GITHUB_ACTIONS: 'true' } });
    const files = output.match(/(?<=::error file=)[^,]*/g);
    expect(files).toEqual(Array(8).fill(expect.stringMatching(/a\.test\.js$/)));
  },
);

/** Jest's `afterEach` hooks run before our report is made, so this fails every test at its end. */
const FAIL = "afterEach(() => expect('the last assertion').toBe('failed'));";

test.each(
  sampleOf(1, [
    'checkout-js',
    'billing-ts',
    'typed-interface',
    'stacks/aws',
    'stacks/fetch',
    'stacks/nest',
    'stacks/react',
  ]),
)('the correct tests of %s get a log and no note when they fail', (name) => {
  const files = { ...readFolder(`examples/${name}`), 'fail.js': FAIL };
  const run = createProject('jest-30', files).jest(['--setupFilesAfterEnv=./fail.js']);
  const reports = Object.values(run.files)
    .map((file) => file.report)
    .join();
  expect(reports).toContain('Calls to mocks with rules in this test:');
  expect(reports.match(/Note: .*|could not check.*/g)).toBeNull();
});
