// With `fail: true`, the reporter fails no right run, and names what is in doubt.
const { createProject, onlyInFullRun, sampleOf } = require('./harness/project');

const REPORTER = ['jest-environment-resolve-with/reporter', { fail: true }];
const NODE = { testEnvironment: 'resolve-with', transform: {} };
const WHEN = "const { when } = require('jest-environment-resolve-with/when');";

const bank = "exports.bank = () => jest.fn().resolveWith([{ args: ['EUR'] }, { args: ['USD'] }]);";
const trained = `${WHEN} exports.bank = () => { const f = jest.fn(); when(f).calledWith('USD').mockReturnValue(1); return f; };`;
const uses = (currency, from = './bank') =>
  `test('${currency}', () => void require('${from}').bank()('${currency}'));`;
const BANK = { 'bank.js': bank, 'a.test.js': uses('EUR'), 'b.test.js': uses('USD') };
const HALF_USED = { 'bank.js': bank, 'a.test.js': uses('EUR') };

const IN_FOLDERS = {
  'unit/bank.js': bank,
  'unit/a.test.js': uses('EUR'),
  'integration/__tests__/b.jsx': uses('USD', '../../unit/bank'),
};

const subclassOf = (entry) => `module.exports = class extends require('${entry}').default {
  config = 'mine'; options = 'mine'; results = 'mine'; error = 'mine'; state = 'mine'; run = 'mine';
  shouldFail = false; recordFiles = 'mine'; runOf = 'mine'; tracker = 'mine'; upgrade = 'mine';
};`;

const PLATFORMS = {
  'a.test.js':
    "test('a', () => void jest.fn().resolveWith([{ args: ['web'] }, { args: ['ios'] }])(require('platform')));",
  'web.js': "module.exports = 'web';",
  'ios.js': "module.exports = 'ios';",
};
const byPlatform = {
  projects: ['web', 'ios'].map((displayName) => ({
    ...NODE,
    displayName,
    moduleNameMapper: { '^platform$': `<rootDir>/${displayName}.js` },
  })),
};

const LINTER = `module.exports = class {
  async runTests(tests, _watcher, onStart, onResult) {
    for (const test of tests) {
      await onStart(test);
      await onResult(test, { ...require('@jest/test-result').createEmptyTestResult(), testFilePath: test.path, numPassingTests: 1,
        testResults: [{ title: 'lint', status: 'passed', ancestorTitles: [], failureMessages: [] }] });
    }
  }
};`;

const cli = (...args) =>
  `process.argv = [process.argv[0], require.resolve('jest/bin/jest'), '-i', ...${JSON.stringify(args)}]; require('jest/bin/jest');`;
const runCLI = (options) =>
  `require('jest').runCLI(${JSON.stringify({ runInBand: true, ...options })}, ['.']).then(({ results }) => process.exit(results.success ? 0 : 1));`;
const jestRun = (...args) => `require('jest').run(${JSON.stringify(['-i', ...args])});`;

const IN_DOUBT = (reason, place) => new RegExp(`perhaps needed:[^]*${reason}.*\\n {4}\\S*${place}`);
const CLEAN = /no unused rules/;

/** `start` is the script that starts Jest. */
const CASES = {
  'a factory': {
    files: {
      'a.test.js': `const rulesFor = (id) => [{ args: [id] }, { args: [id, 'orders'] }];
        test('a', () => void jest.fn().resolveWith(rulesFor(1))(1));`,
    },
    says: IN_DOUBT('a factory', 'a.test.js:2'),
  },
  'a spread': {
    files: {
      'a.test.js':
        "const base = [{ args: [1] }]; test('a', () => void jest.fn().resolveWith([...base, { args: [2] }])(2));",
    },
    says: IN_DOUBT('a spread', 'a.test.js:1'),
  },
  'a helper that is handed its lists': {
    files: {
      'a.test.js': `const stub = (rules) => jest.fn().resolveWith(rules);
        test('a', () => { stub([{ args: ['used'] }])('used'); stub([{ args: ['dead'] }]); });`,
    },
    says: IN_DOUBT('a variable', "a.test.js:1 .*'dead'"),
  },
  'a helper outside rootDir': {
    files: { 'bank.js': bank, 'a/a.test.js': uses('EUR', '../bank') },
    config: { rootDir: 'a' },
    says: IN_DOUBT("outside the project's root", "bank.js:1 .*'USD'"),
  },
  'a training in node_modules': {
    files: { 'node_modules/bank/index.js': trained, 'a.test.js': uses('EUR', 'bank') },
    says: IN_DOUBT('node_modules', 'bank/index.js:1'),
  },
  'a skipped test in another file': {
    files: { ...HALF_USED, 'b.test.js': "test.skip('b', () => {});" },
    says: IN_DOUBT('skipped', "bank.js:1 .*'USD'"),
  },
  'a rule that a timer declares, under -t': {
    files: {
      'a.test.js': `const f = jest.fn();
        const later = () => new Promise((done) => setTimeout(() => done(void f.resolveWith([{ args: [1] }]))));
        test('one', async () => { jest.fn().resolveWith([]); await later(); });
        test('other', async () => { await later(); f(1); });`,
    },
    start: cli('-t', 'one'),
    says: IN_DOUBT('filtered out', 'a.test.js:2'),
  },
  ...Object.fromEntries(
    Object.entries({
      '--findRelatedTests': cli('--findRelatedTests', 'web.js'),
      '--selectProjects': cli('--selectProjects', 'web'),
      'selectProjects, by runCLI': runCLI({ selectProjects: ['web'] }),
      '--ignoreProjects, by jest.run': jestRun('--ignoreProjects', 'ios'),
    }).map(([name, start]) => [
      name,
      {
        files: PLATFORMS,
        config: byPlatform,
        start,
        says: IN_DOUBT('Other projects', "a.test.js:1 .*'ios'"),
      },
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      '--testPathIgnorePatterns': cli('--testPathIgnorePatterns', 'b.test'),
      '--runTestsByPath': cli('--runTestsByPath', 'a.test.js'),
      'a path, by runCLI': runCLI({ _: ['a.test.js'] }),
      'testMatch, by runCLI': runCLI({ testMatch: ['**/a.test.js'] }),
      '--testPathIgnorePatterns, by jest.run': jestRun('--testPathIgnorePatterns', 'b.test'),
    }).map(([name, start]) => [
      name,
      { files: BANK, start, says: IN_DOUBT('only some files', "bank.js:1 .*'USD'") },
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      '--modulePathIgnorePatterns': cli('--modulePathIgnorePatterns', 'integration'),
      '--module-path-ignore-patterns': cli('--module-path-ignore-patterns=integration'),
      '--moduleFileExtensions': cli('--moduleFileExtensions', 'js'),
      '--roots': cli('--roots', 'unit'),
      '--rootDir': cli('--rootDir', 'unit'),
      'a config in a flag': cli(
        '--config',
        JSON.stringify({ ...NODE, reporters: [REPORTER], roots: ['unit'] }),
      ),
      'roots, by runCLI': runCLI({ roots: ['unit'] }),
      'modulePathIgnorePatterns, by runCLI': runCLI({ modulePathIgnorePatterns: ['integration'] }),
      '--roots, by jest.run': jestRun('--roots', 'unit'),
    }).map(([name, start]) => [
      name,
      { files: IN_FOLDERS, start, says: IN_DOUBT('only some files', "bank.js:1 .*'USD'") },
    ]),
  ),
  'a run that has failed anyway': {
    files: { ...HALF_USED, 'b.test.js': uses('DEM') },
    fails: true,
    says: /\nresolve-with: 1 rule not used in this run, but perhaps needed \(--verbose shows all\)\.\n(?! )/,
  },
  'a subclass of the reporter, and of an environment, with fields of its own': {
    files: {
      ...HALF_USED,
      'reporter.js': subclassOf('jest-environment-resolve-with/reporter'),
      'environment.js': subclassOf('jest-environment-resolve-with'),
    },
    config: { testEnvironment: './environment.js', reporters: [['./reporter.js', { fail: true }]] },
    fails: true,
    says: /never answered:\n {2}bank.js:1/,
  },
  'a strict training, and one with a predicate': {
    files: {
      'a.test.js': `${WHEN} test('a', () => { const price = jest.fn(); const isBig = (it) => it > 9;
        when(price).expectCalledWith('tea').mockReturnValue(1);
        when(price).calledWith('jam', when(isBig)).mockReturnValue(2); });`,
    },
    fails: true,
    says: /price\('tea'\), training.*\n.*price\('jam', \[Function isBig\]\), training/,
  },
  'names that a CI service would take for commands': {
    files: {
      '::error::a.test.js': `test('a\\n##[error]b', () => {
        const f = jest.fn().mockName('c\\n::error::d').resolveWith([{ name: '##[error]', args: ['\\n::error::'] }]);
        try { f('##[error]'); } catch {} });`,
    },
    config: { reporters: [REPORTER] },
    fails: true,
    says: /^(?![^]*(?:##\[|\n\s*::))resolve-with: 1 rule never answered[^]*1 call matched no rule/,
  },
  'runCLI with no options': { files: BANK, start: runCLI(), says: CLEAN },
  'both projects, by jest.run': {
    files: PLATFORMS,
    config: byPlatform,
    start: jestRun(),
    says: CLEAN,
  },
  'a dead rule, by runCLI': {
    files: HALF_USED,
    start: runCLI(),
    fails: true,
    says: /never answered:\n {2}bank.js:1/,
  },
  'a dead rule beside a linter': {
    files: { ...HALF_USED, 'linter.js': LINTER },
    config: { projects: [NODE, { runner: './linter.js', testMatch: ['**/bank.js'] }] },
    fails: true,
    says: /never answered:\n {2}bank.js:1/,
  },
  'the second link of a chain': {
    files: {
      'a.test.js': `${WHEN} test('a', () => { const page = jest.fn();
        when(page).calledWith(1).mockReturnValueOnce('first').mockReturnValue('later'); page(1); });`,
    },
    fails: true,
    says: /1 rule never answered:\n.*page\(1\), training: response 'later'/,
  },
  "spies on Node's crypto": {
    files: {
      ...HALF_USED,
      'b.test.js': uses('EUR'),
      'spies.js':
        "for (const name of ['randomUUID', 'createHash']) jest.spyOn(require('crypto'), name).mockName(name);",
    },
    config: { setupFilesAfterEnv: ['./spies.js'] },
    fails: true,
    says: /1 rule never answered(?![^]*no record)/,
  },
  'a miss that failed the file': {
    files: {
      'a.test.js':
        "const f = jest.fn().resolveWith([]); afterAll(() => f(2)); test('a', () => {});",
    },
    fails: true,
    says: CLEAN,
  },
  'a miss that is thrown again later': {
    files: {
      'a.test.js': `let miss;
        test('a', () => { try { jest.fn().resolveWith([])(2); } catch (error) { miss = error; } });
        test('b', () => new Promise(() => setTimeout(() => { throw new Error('again', { cause: miss }); })));`,
    },
    fails: true,
    says: CLEAN,
  },
  'no tests': { files: {}, start: cli('--passWithNoTests'), says: /^(?![^]*resolve-with)/ },
};

describe.each(['jest-29.7', 'jest-30'])('%s', (install) => {
  test.each(sampleOf(3, Object.entries(CASES)))(
    '%s',
    (_title, { files, config, start = cli(), fails = false, says }) => {
      const reporters = ['default', REPORTER];
      const project = createProject(
        install,
        { ...files, 'start.js': start },
        { ...NODE, reporters, ...config },
      );
      const { status, output } = project.node(['start.js']);
      expect({ status, output: output.replaceAll(project.folder, '') }).toEqual({
        status: Number(fails),
        output: expect.stringMatching(says),
      });
    },
  );
});

test('the second list is short, unless the run is verbose', () => {
  onlyInFullRun();
  const files = {
    'a.test.js':
      "test('a', () => void jest.fn().resolveWith([...Array(20).keys()].map((n) => ({ args: [n] }))));",
  };
  const project = createProject('jest-30', files, { ...NODE, reporters: [REPORTER] });
  const counts = [[], ['--verbose']].map(
    (args) => project.jest(args).output.match(/, rule \d+/g).length,
  );
  expect(counts).toEqual([8, 20]);
});
