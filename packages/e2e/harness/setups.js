// The ways in which a project can run Jest: each route to the package, each install, transform and
// kind of timers. A set-up is a row of its install, its title and what it needs.
const { createProject, fixture, inFullRun, MATRIX } = require('./project');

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
  [
    'jest-30',
    '/jsdom, with coverage',
    { config: { testEnvironment: `${US}/jsdom` }, args: ['--coverage'] },
  ],
  ['jest-30', 'the runner, with a docblock', { config: runner, header: JSDOM }],
  ['jest-30', 'the preset, on ts-jest', { config: preset, ...typescript }],
  ['jest-30', 'native ESM', { config: { ...preset, testMatch: ['**/*.test.mjs'] }, ...nativeEsm }],
  [
    'jest-30',
    'resetMocks and restoreMocks',
    { config: { ...environment, resetMocks: true, restoreMocks: true } },
  ],
  ['jest-30', 'modern fake timers', { config: { ...environment, ...timers(false) } }],
  ...inFullRun(
    ['jest-30', 'the environment, in random order', { config: environment, args: RANDOM_ORDER }],
    [
      'jest-30',
      'the mixin over happy-dom',
      wrapping("require('@happy-dom/jest-environment').default"),
    ],
    [
      'jest-30',
      '@swc/jest',
      { config: { ...environment, transform: { '\\.ts$': '@swc/jest' } }, extension: 'ts' },
    ],
    [
      'jest-30',
      'injectGlobals: false',
      { config: { ...environment, injectGlobals: false }, header: CJS },
    ],
    ['jest-30', 'legacy fake timers', { config: { ...environment, ...timers(true) } }],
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

/** The files of fixtures/behaviour, with the import that one of them needs under this set-up. */
function behaviourSources({ extension = 'js' } = {}) {
  const [names, path] = ['{ json, partial, text }', `${US}/matchers`];
  const imports =
    extension === 'js' ? `const ${names} = require('${path}');` : `import ${names} from '${path}';`;
  const sources = fixture('behaviour');
  return { ...sources, 'features.js': `${imports}\n${sources['features.js']}` };
}

/**
 * Runs the sources under one set-up, and returns each file's result by the name of its source.
 * A source has a name such as `blocks.js`, and uses Jest's globals without importing them.
 */
function runUnder(install, setup, sources) {
  const { config, extra, header = '', extension = 'js' } = setup;
  const { args = ['--runInBand'], shards = 1, nodeArgs, node } = setup;
  const names = Object.keys(sources)
    // resetMocks drops the rules of blocks before each test, as it drops any implementation.
    .filter((name) => !(config.resetMocks && name.startsWith('block')));
  const pathOf = (name) => name.replace(/js$/, `test.${extension}`);
  const tests = names.map((name) => [pathOf(name), `${header}\n${sources[name]}`]);
  const project = createProject(install, { ...Object.fromEntries(tests), ...extra }, config);
  const files = {};
  for (let shard = 1; shard <= shards; shard++) {
    const run = project.jest([...args, `--shard=${shard}/${shards}`], { nodeArgs, node });
    if (Object.keys(run.files).length === 0) throw new Error(run.output);
    Object.assign(files, run.files);
  }
  expect(Object.keys(files).sort()).toEqual(names.map(pathOf).sort());
  return Object.fromEntries(names.map((name) => [name, files[pathOf(name)]]));
}

module.exports = { behaviourSources, runUnder, SETUPS };
