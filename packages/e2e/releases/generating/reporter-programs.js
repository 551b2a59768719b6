// Generates whole projects that use a reporter as a gate. Each needs a run of its own.
const { featuresIn } = require('./choices');
const { US } = require('./setups');

/** Names that a subclass may well choose for its own members. */
const OWN_MEMBERS = `config = 1; results = 1; error = undefined; shouldFail = 0; records = 1; files = 1;
  options = 1; vitest = 1; recordFiles = 1; runOf() {}`;

const REPORTERS = {
  itself: '',
  'subclass with its own members': OWN_MEMBERS,
  'subclass that wraps a hook':
    'onRunComplete(...args) { return super.onRunComplete(...args); } onTestRunEnd(...args) { return super.onTestRunEnd(...args); }',
};

const RULES = "[{ args: ['a'] }, { args: ['b'] }]";
const helperWith = (list) =>
  `const rules = ${RULES};\nexports.make = (jest) => jest.fn().resolveWith(${list});`;

/** `unit` and `integration` are the bodies of two tests, each in a file and a folder of its own. */
const SUITES = {
  'every rule is used': { list: RULES, unit: "make(jest)('a')", integration: "make(jest)('b')" },
  'a rule is unused': { list: RULES, unit: "make(jest)('a')", integration: "make(jest)('a')" },
  'a rule in a variable is unused': {
    list: 'rules',
    unit: "make(jest)('a')",
    integration: "make(jest)('a')",
  },
  'a miss is swallowed': {
    list: RULES,
    unit: "const find = make(jest); find('a'); expect(() => find('c')).toThrow()",
    integration: "make(jest)('b')",
  },
};

const runCliWith = (options) =>
  `require('jest').runCLI(${JSON.stringify({ _: [], runInBand: true, ...options })}, ['.']).then(({ results }) => (process.exitCode = results.success ? 0 : 1));`;

/** `args` go to the runner's command, and a `script` runs in the place of that command. */
const RUNS = {
  '0.3.0': [
    { runner: 'jest', args: ['--modulePathIgnorePatterns', 'integration'] },
    { runner: 'jest', script: runCliWith({ roots: ['<rootDir>/unit'] }) },
    { runner: 'jest', script: runCliWith({}) },
    { runner: 'jest', args: ['unit'] },
    { runner: 'jest', args: ['--testPathIgnorePatterns', 'integration'] },
    { runner: 'jest', args: ['--testNamePattern', 'unit'] },
    { runner: 'jest', args: ['--shard', '1/2'] },
  ],
  '0.4.0': [
    { runner: 'vitest', args: ['unit'] },
    { runner: 'vitest', args: ['--exclude', 'integration/**'] },
  ],
};

const WHOLE_RUNS = {
  '0.3.0': [{ runner: 'jest', args: [] }],
  '0.4.0': [{ runner: 'vitest', args: [] }],
};

function filesOf({ runner, reporter, suite, fail }) {
  const { list, ...tests } = SUITES[suite];
  const entry = `${US}/${runner === 'jest' ? 'reporter' : 'vitest-reporter'}`;
  const reporters = [[reporter === 'itself' ? entry : './reporter.mjs', { fail }]];
  const start =
    runner === 'jest'
      ? "const { make } = require('../helper');"
      : "import { vi as jest } from 'vitest'; import { make } from '../helper';";
  const helper = helperWith(list);
  return {
    ...Object.fromEntries(
      Object.entries(tests).map(([name, body]) => [
        `${name}/a.test.js`,
        `${start}\ntest('${name}', () => { ${body}; });`,
      ]),
    ),
    'helper.js': runner === 'jest' ? helper : helper.replace('exports.', 'export const '),
    'reporter.mjs': `import Reporter from '${entry}'; export default class extends Reporter { ${REPORTERS[reporter]} }`,
    'jest.config.json': JSON.stringify({ testEnvironment: US, transform: {}, reporters }),
    'vitest.config.mjs': `export default ${JSON.stringify({ test: { globals: true, setupFiles: [`${US}/vitest`], reporters } })};`,
  };
}

/** Every program that `version` can run. One thing at a time departs from the usual set-up. */
function reporterProgramsOf(version) {
  const usual = { reporter: 'itself', suite: 'a rule is unused', fail: true };
  const departures = [
    ...Object.keys(SUITES).map((suite) => ({ suite })),
    ...Object.keys(REPORTERS)
      .slice(1)
      .map((reporter) => ({ reporter })),
    { fail: false },
  ];
  return [
    ...featuresIn(WHOLE_RUNS, version).flatMap((run) =>
      departures.map((it) => ({ ...usual, ...run, ...it })),
    ),
    ...featuresIn(RUNS, version).map((run) => ({ ...usual, ...run, suite: 'every rule is used' })),
  ].map((program) => ({ ...program, files: filesOf(program) }));
}

module.exports = { reporterProgramsOf };
