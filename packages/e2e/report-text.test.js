// What our part of a failed test's report says, and what it leaves alone, on both runners.
const { createProject, expectTitlesToHold, fixture, JESTS } = require('./harness/project');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const sources = {
  ...fixture('report-text'),
  // Like createMock, this makes a method when it is first read, and lists none.
  'node_modules/proxy-mock/index.js': `module.exports = (fn, made = new Map()) =>
    new Proxy({}, { get: (_, key) => made.get(key) ?? made.set(key, fn()).get(key) });`,
};

/** Runs one file. With `isStock`, the runner runs without this package. */
function run(install, name, { isStock = false, resolveWith = {} } = {}) {
  const result = VITESTS.includes(install)
    ? createVitestProject(install, sources, {
        globals: true,
        ...(isStock ? { setupFiles: [] } : { provide: { resolveWith } }),
      }).vitest([name])
    : createProject(install, sources, {
        testEnvironment: isStock ? 'node' : 'resolve-with',
        testEnvironmentOptions: { resolveWith },
        transform: {},
      }).jest([name]);
  return { output: result.output, file: result.files[name] };
}

describe.each([...JESTS, ...VITESTS])('%s', (install) => {
  test('each miss is explained once, however its error was wrapped', () => {
    const { output, file } = run(install, 'wrapped.test.js');
    const names = [...Object.keys(file.failures), ...(file.fileError ? ['beforeAll'] : [])];
    const explained = output.match(/\w+(?= has 1 rule and no default)/g);
    expect(names).toHaveLength(VITESTS.includes(install) ? 17 : 13);
    expect(explained.toSorted()).toEqual(names.toSorted());
  });

  test("the user's errors are printed as they are without us", () => {
    const [ours, stock] = [false, true].map((isStock) =>
      run(install, 'users-errors.test.js', { isStock }),
    );
    const reportOf = ({ output, file }) => [
      file.passed,
      file.fileError,
      output.match(/.*(?:card|letter|declined|DENIED|undefined).*/g),
    ];
    expect(ours.file.passed).toEqual(['the next test runs']);
    expect(reportOf(ours)).toEqual(reportOf(stock));
  });

  test("the user's errors stay as they are beside a call log", () => {
    const { output, file } = run(install, 'users-errors-and-log.test.js');
    expect([file.passed, file.fileError]).toEqual([['they are unchanged'], undefined]);
    expect(output.match(/\w+(?=\(.*\) → )/g)).toEqual(['frozen', 'withData', 'fromCallback']);
  });

  test('the log and the notes state the facts', () =>
    expectTitlesToHold(run(install, 'facts.test.js').file));

  test('under failOnUnawaited, the log of a failed test tells what nothing awaited', () => {
    const resolveWith = { failOnUnawaited: true };
    expectTitlesToHold(run(install, 'unawaited.test.js', { resolveWith }).file);
  });
});

test.each([
  ['jest-30', 'names-jest.test.js'],
  ...VITESTS.map((install) => [install, 'names-vitest.test.mjs']),
])('%s: a report calls a mock what its user calls it', (install, name) =>
  expectTitlesToHold(run(install, name).file),
);

test.each(VITESTS)(
  "%s: a concurrent test's calls are listed though another cleared them",
  (install) => expectTitlesToHold(run(install, 'concurrent.test.mjs').file),
);
