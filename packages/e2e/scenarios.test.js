// Verdicts on whole blocks and files, and the options. A title cannot state an error outside a test,
// so these cases are not among the titled fixtures of blame.test.js.
const {
  createProject,
  expectAllToPass,
  expectFailures,
  expectTitlesToHold,
  fixture,
  JESTS,
} = require('./harness/project');

const withOptions = (resolveWith) =>
  `/** @jest-environment-options ${JSON.stringify({ resolveWith })} */\n`;
const UNMET = "jest.fn().mockName('save').resolveWith([{ expectCalls: 1 }]);";
const CAUGHT_MISS = 'expect(jest.fn().resolveWith([])).toThrow();';
const IDLE = "jest.fn().resolveWith([{ args: ['idle'] }]);";
const PASSING = "test('passes', () => {});";

/** Each case has a title, a source, the tests that must fail, and any error outside the tests. */
const CASES = [
  [
    "a block's unmet expectation fails the file",
    `describe('cart', () => { ${UNMET} ${PASSING} });`,
    {},
    /describe "cart" was not met[^]*save: rule 0/,
  ],
  ["the file's unmet expectation fails the file", UNMET + PASSING, {}, 'of the file was not met'],
  ['a skipped test excuses an expectation', `${UNMET} ${PASSING} test.skip('a', () => {});`, {}],
  ['test.only excuses an expectation', `${UNMET} ${PASSING} test.only('a', () => {});`, {}],
  [
    'a failed test excuses an expectation',
    `${UNMET} test('a', () => expect(1).toBe(2));`,
    { a: 'toBe' },
  ],
  [
    'failOnUnmatched fails a test for a caught miss, and the file for one in beforeAll',
    `${withOptions({ failOnUnmatched: true })}
    describe('a block', () => { test('a', () => { ${CAUGHT_MISS} }); });
    describe('another', () => { beforeAll(() => { ${CAUGHT_MISS} }); ${PASSING} });`,
    { a: 'failOnUnmatched makes it a failure' },
    /No matching response[^]*outside any test/,
  ],
  [
    "failOnUnused counts a test's own rules, and not those of its hooks",
    `${withOptions({ failOnUnused: true })}
    beforeEach(() => { ${IDLE} }); ${PASSING} test('a', () => { ${IDLE} });`,
    { a: /failOnUnused[^]*\('idle'\).* never answered/ },
  ],
];

describe.each(JESTS)('%s', (install) => {
  let files;
  beforeAll(() => {
    const sources = {
      ...Object.fromEntries(CASES.map(([, source], at) => [`${at}.test.js`, source])),
      'misspelt.test.js': withOptions({ failOnUnusd: true }) + PASSING,
    };
    const config = { testEnvironment: 'resolve-with', transform: {} };
    ({ files } = createProject(install, sources, config).jest(['--runInBand']));
  });

  CASES.forEach(([title, , failures, fileError], at) =>
    test(title, () => expectFailures(files[`${at}.test.js`], failures, fileError)),
  );

  test('a misspelt option stops the file', () => {
    expect(files['misspelt.test.js'].fileError).toContain("Did you mean 'failOnUnused'?");
  });
});

test('a describe that Jest retries as a whole starts again', () => {
  const config = { testEnvironment: 'resolve-with' };
  expectAllToPass(createProject('jest-30', fixture('retried-blocks'), config).jest());
});

test('a call that an earlier test left behind is traced to that test', () => {
  const config = { testEnvironment: 'resolve-with', transform: {} };
  const { files } = createProject('jest-30', fixture('late-calls'), config).jest();
  expectTitlesToHold(files['late-calls.test.js']);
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
