// The configs that programs run under. Each has a name, a runner, and our options.
const { featuresIn } = require('./choices');

const US = 'jest-environment-resolve-with';

const onJest = (name, config, options = {}) => ({ name, runner: 'jest', config, options });
const onVitest = (name, options = {}) => ({
  name,
  runner: 'vitest',
  config: { setupFiles: [`${US}/vitest`] },
  options,
});

const SETUPS = {
  '0.1.0': [
    onJest('node', { testEnvironment: US }),
    onJest('jsdom', { testEnvironment: `${US}/jsdom` }),
    onJest('preset', { preset: US }, { failOnUnmatched: true }),
    onJest('runner', { testRunner: `${US}/jest-circus` }, { failOnUnused: true }),
    onJest('mixin', { testEnvironment: './environment.js' }),
  ],
  '0.3.0': [onJest('isolated', { testEnvironment: US }, { shareConcurrentRules: false })],
  '0.4.0': [
    onVitest('vitest'),
    onVitest('vitest-strict', { failOnUnmatched: true, failOnUnused: true }),
    onVitest('vitest-isolated', { shareConcurrentRules: false }),
  ],
  '0.5.0': [
    onJest('awaited', { testEnvironment: US }, { failOnUnawaited: true }),
    onVitest('vitest-awaited', { failOnUnawaited: 'deep' }),
  ],
};

const ENTRY_POINTS = { '0.1.0': ['core', 'when'], '0.2.0': ['matchers'] };

/** The test file that plays the programs of `file`. It gives them the exports of `version`. */
function testFileOf(runner, file, version) {
  const entries = featuresIn(ENTRY_POINTS, version);
  if (runner === 'jest')
    return `require('./play')('${file}', {
      jest, automock: () => jest.createMockFromModule('./library'),
      ${entries.map((entry) => `...require('${US}/${entry}')`)}
    });`;
  return `import { createRequire } from 'node:module';
    import * as core from '${US}/core';
    import * as matchers from '${US}/matchers';
    const require = createRequire(import.meta.url);
    const automock = () => vi.mockObject(require('./library').createLibrary());
    require('./play')('${file}', { jest: vi, automock, ...core, ...matchers });`;
}

module.exports = { SETUPS, testFileOf, US };
