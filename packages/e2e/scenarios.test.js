// Scopes and verification where Jest's order of events gets difficult, on each Jest.
const {
  createProject,
  expectAllToPass,
  expectFailures,
  fixture,
  JESTS,
} = require('./harness/project');

const UNMET = 'expected 1 call, but got 0';
const TIMEOUT = 'Exceeded timeout';

const SCENARIOS = [
  ['automocks', {}],
  ['entry-points', {}],
  ['only', {}],
  ['loading', { "a factory's expectation is checked with the test that loads it": UNMET }],
  ['retries', { 'never met': UNMET, 'concurrent and never met': UNMET }],
  [
    'timeouts',
    {
      'times out (1)': TIMEOUT,
      'times out (2)': TIMEOUT,
      'later tests are still verified': UNMET,
      'generators too': 'expected 2 calls, but got 0',
    },
  ],
  [
    'concurrent',
    {
      'quick and unmet': `('quick')`,
      'swallows a call too many': 'expected no calls, but got 1',
      'one title twice': UNMET,
      'sequential and unmet': 'expected 3 calls, but got 0',
    },
  ],
  [
    'unmet-in-block',
    {},
    /describe "checkout › with a card" was not met[^]*charge: rule 0[^]*> +\d+ \|.*resolveWith/,
  ],
  ['unmet-in-file', {}, /of the file was not met[^]*expected 2 calls, but got 1/],
  ['incomplete-blocks', { fails: 'toBe', 'past the limit': 'expected 1 call, but got 2' }],
  [
    'options',
    {
      'a swallowed miss': 'failOnUnmatched makes it a failure',
      'a miss that the test expects': 'failOnUnmatched makes it a failure',
      'a miss that is not caught': 'No matching response found',
      'an unused rule': /failOnUnused[^]*rule 1 \('unused'\) at options.test.js:\d+ never answered/,
    },
  ],
  ['miss-in-hook', {}, /No matching response[^]*in the file, outside any test/],
  ['reset-after-each', { unmet: /^(?![^]*dropped)[^]*expected 'a', received 'b'/ }],
];

describe.each([
  ...JESTS.map((install) => [install, { testEnvironment: 'resolve-with' }]),
  ['jest-30', { testRunner: 'jest-environment-resolve-with/jest-circus' }],
])('%s, %j', (install, config) => {
  let files;
  beforeAll(() => {
    ({ files } = createProject(install, fixture('scenarios'), config).jest(['--runInBand']));
  });

  test.each(SCENARIOS.map((row) => [row[0], row.slice(1)]))('%s', (name, wanted) => {
    expectFailures(files[`${name}.test.js`], ...wanted);
  });

  test('of two concurrent tests with one title, only one fails', () => {
    expect(files['concurrent.test.js'].passed).toContain('one title twice');
  });

  test('an unknown option is an error', () => {
    expect(files['unknown-option.test.js'].fileError).toContain(
      "has the unknown key 'failOnUnmached'. Did you mean 'failOnUnmatched'?",
    );
  });
});

test('a describe that Jest retries as a whole starts with the rules of its body, unused', () => {
  const source = `
    let attempt = 0;
    describe('flaky', () => {
      jest.retryTimes(1, { entireDescribe: true });
      const f = jest.fn().resolveWith([{ times: 1, response: 'body', expectCalls: 1 }]);
      beforeAll(() => void f.resolveWith([{ args: ['hook'] }]));
      test('second time lucky', () => {
        expect([f(), f.explainRules().rules.length, ++attempt]).toEqual(['body', 2, 2]);
      });
    });`;
  const config = { testEnvironment: 'resolve-with' };
  expectAllToPass(createProject('jest-30', { 'a.test.js': source }, config).jest());
});

test.each(['jest-29.7', 'jest-30'])(
  '%s: an ES module and its mock factory keep their rules',
  (install) => {
    const files = {
      'rates.mjs': 'export const rate = () => 0;',
      'own.mjs': `import { jest } from '@jest/globals';
      export const own = jest.fn().resolveWith([{ response: 'own' }]);`,
      'a.test.mjs': `import { jest } from '@jest/globals';
      jest.unstable_mockModule('./rates.mjs', async () => {
        await null;
        return { rate: jest.fn().resolveWith([{ response: 2 }]) };
      });
      test.each([1, 2])('run %i', async () => {
        const { rate } = await import('./rates.mjs');
        expect([rate(), (await import('./own.mjs')).own()]).toEqual([2, 'own']);
        rate.resolveWith([{ response: 3 }]);
      });`,
    };
    const config = { testEnvironment: 'resolve-with', testMatch: ['**/*.test.mjs'] };
    const project = createProject(install, files, config);
    expectAllToPass(project.jest([], { nodeArgs: ['--experimental-vm-modules'] }));
  },
);
