// One behaviour suite, over every Jest, route, install, transform and way to run.
const { FAILURES } = require('./frozen/verdicts');
const {
  createProject,
  expectAllToPass,
  expectFailures,
  fixture,
  frozen,
  inFullRun,
  MATRIX,
} = require('./harness/project');

const US = 'jest-environment-resolve-with';
const NAMES = '{ afterAll, afterEach, beforeAll, beforeEach, describe, expect, jest, test }';
const JSDOM = '/** @jest-environment jsdom */ ';
const ESM = `import ${NAMES} from '@jest/globals'; `;
const CJS = `const ${NAMES} = require('@jest/globals'); `;

const environment = { testEnvironment: 'resolve-with' };
const runner = { testRunner: `${US}/jest-circus` };
const preset = { preset: US };
const wrapping = (base) => ({
  config: { testEnvironment: './environment.cjs' },
  extra: {
    'environment.cjs': `const { withResolveWith } = require('${US}');
      module.exports = withResolveWith(withResolveWith(${base}));`,
  },
});
const typescript = {
  extension: 'ts',
  extra: {
    'tsconfig.json':
      '{ "compilerOptions": { "isolatedModules": true, "target": "es2022", "module": "node16" } }',
  },
};
const nativeEsm = { header: ESM, extension: 'mjs', nodeArgs: ['--experimental-vm-modules'] };
const timers = (legacyFakeTimers) => ({ fakeTimers: { enableGlobally: true, legacyFakeTimers } });

const RANDOM_ORDER = ['--randomize', '--seed=7'];

const SETUPS = [
  ...MATRIX.map(([install, node]) => [
    install,
    `the environment, on Node ${node}`,
    { config: environment, node },
  ]),
  ...inFullRun(
    ['git', 'the environment', { config: environment }],
    ['git', 'the preset, without ts-jest', { config: preset, args: ['--maxWorkers=2'] }],
  ),
  ['jest-30', 'the environment, in random order', { config: environment, args: RANDOM_ORDER }],
  [
    'jest-30',
    '/jsdom, with coverage',
    { config: { testEnvironment: `${US}/jsdom` }, args: ['--coverage'] },
  ],
  [
    'jest-30',
    'the mixin over happy-dom',
    wrapping("require('@happy-dom/jest-environment').default"),
  ],
  ['jest-30', 'the runner, with a docblock', { config: runner, header: JSDOM }],
  ['jest-30', 'the preset, on ts-jest', { config: preset, ...typescript }],
  [
    'jest-30',
    '@swc/jest',
    { config: { ...environment, transform: { '\\.ts$': '@swc/jest' } }, extension: 'ts' },
  ],
  ['jest-30', 'native ESM', { config: { ...preset, testMatch: ['**/*.test.mjs'] }, ...nativeEsm }],
  [
    'jest-30',
    'injectGlobals: false',
    { config: { ...environment, injectGlobals: false }, header: CJS },
  ],
  [
    'jest-30',
    'resetMocks and restoreMocks',
    { config: { ...environment, resetMocks: true, restoreMocks: true } },
  ],
  ['jest-30', 'modern fake timers', { config: { ...environment, ...timers(false) } }],
  ['jest-30', 'legacy fake timers', { config: { ...environment, ...timers(true) } }],
  ...inFullRun(
    ['jest-30', 'two shards', { config: environment, shards: 2 }],
    ['jest-30.0-pnpm', '/jsdom', { config: { testEnvironment: `${US}/jsdom` } }],
    [
      'jest-30.0-pnpm',
      'the preset, with a docblock',
      { config: preset, header: JSDOM, args: ['--maxWorkers=2'] },
    ],
    ['jest-30.0-pnpm', 'the preset, on ts-jest', { config: preset, ...typescript }],
    ['jest-29.7', 'the environment, in random order', { config: environment, args: RANDOM_ORDER }],
  ),
  [
    'jest-29.7',
    '/jsdom, with legacy fake timers',
    { config: { testEnvironment: `${US}/jsdom`, ...timers(true) } },
  ],
  [
    'jest-29.7',
    'the runner, with a docblock',
    { config: runner, header: JSDOM, args: ['--maxWorkers=2'] },
  ],
  ['jest-29.7', 'the preset, on ts-jest', { config: preset, ...typescript }],
  [
    'jest-29.7',
    'native ESM',
    { config: { ...environment, testMatch: ['**/*.test.mjs'] }, ...nativeEsm },
  ],
];

const FAILURES_BY_FILE = {
  verification: FAILURES,
  'later-features': { 'a ban behind a wider rule': 'expected no calls', 'the call log': 'toBe' },
};

function createSuite(install, { config, header = '', extension = 'js', extra }) {
  const names = '{ json, partial, text }';
  const imports =
    extension === 'js'
      ? `const ${names} = require('${US}/matchers');`
      : `import ${names} from '${US}/matchers';`;
  const later = `${imports}\n${fixture('behaviour')['features.js']}`;
  const files = Object.entries({ ...frozen('behaviour'), 'later-features.js': later })
    // resetMocks drops the rules of blocks before each test, as it drops any implementation.
    .filter(([name]) => !(config.resetMocks && name === 'block-scopes.js'))
    .map(([name, text]) => [name.replace(/js$/, `test.${extension}`), `${header}\n${text}`]);
  const project = createProject(install, { ...Object.fromEntries(files), ...extra }, config);
  return { project, names: files.map(([name]) => name) };
}

test.each(SETUPS)('%s: %s', (install, _title, setup) => {
  const { args = ['--runInBand'], shards = 1, nodeArgs, node } = setup;
  const { project, names } = createSuite(install, setup);
  const files = {};
  for (let shard = 1; shard <= shards; shard++) {
    const run = project.jest([...args, `--shard=${shard}/${shards}`], { nodeArgs, node });
    if (Object.keys(run.files).length === 0) throw new Error(run.output);
    Object.assign(files, run.files);
  }
  expect(Object.keys(files).sort()).toEqual(names.sort());
  for (const name of names) expectFailures(files[name], FAILURES_BY_FILE[name.split('.')[0]] ?? {});
  const { failures } = files[names.find((it) => it.startsWith('later-features'))];
  expect(failures['the call log'].at(-1)).toMatch(/find\('7'\) → default[^]*received '7'/);
});

test('scopes hold when -t leaves tests out', () => {
  const { project } = createSuite('jest-30', { config: environment });
  expectAllToPass(project.jest(['scopes', '-t', 'right inner|outside|another test']));
});
