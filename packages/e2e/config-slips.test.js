// A slip in the config stops the run, and the message has the line to write.
const { createProject, expectAllToPass, sampleOf } = require('./harness/project');
const { createVitestProject, SET_UP, VITESTS } = require('./harness/vitest');

const US = 'jest-environment-resolve-with';

/** It passes with any config that is not refused, unless `failOnUnmatched` takes effect. */
const swallowsMiss = (runner) =>
  `test('a', () => { try { ${runner}.fn().resolveWith([{ args: [1] }])(2); } catch {} });`;
const ON = { failOnUnmatched: true };

/** Reads the config that follows "Write" in a message. */
function adviceIn(output) {
  const [, line] = /[Ww]rite (\w+: .*)\.$/m.exec(output) ?? [];
  if (!line) throw new Error(`There is no advice in:\n${output}`);
  return new Function(`return { ${line} };`)();
}

describe.each(VITESTS)('%s', (install) => {
  const files = { 'a.test.js': `import { test, vi } from 'vitest';\n${swallowsMiss('vi')}` };
  const run = (config) =>
    createVitestProject(install, files, { reporters: ['default'], ...config }).vitest();
  const withReporter = { reporters: ['default', `${US}/vitest-reporter`] };
  const options = { provide: { resolveWith: ON } };
  const setUp = { setupFiles: [SET_UP] };

  test.each(
    sampleOf(3, [
      [{ provide: ON }, options],
      [{ provide: { 'resolve-with': ON } }, options],
      [{ environmentOptions: { resolveWith: ON } }, options],
      [{ resolveWith: ON, ...withReporter }, options],
      [{ testEnvironmentOptions: { resolveWith: ON }, ...withReporter }, options],
      [{ reporters: ['default', `${US}/reporter`] }, { test: withReporter }],
      [{ reporters: ['default', US] }, { test: setUp }],
      [{ reporters: ['default', SET_UP] }, { test: setUp }],
      [{ globalSetup: [SET_UP] }, { test: setUp }],
      [{ setupFiles: [US] }, { test: setUp }],
      [{ setupFiles: [`${US}/jest-circus`] }, { test: setUp }],
      [{ setupFiles: [`${US}/jest-preset`] }, { test: setUp }],
      [{ setupFiles: [`${US}/jsdom`] }, { test: { environment: 'jsdom', ...setUp } }],
      [{ setupFiles: [SET_UP, `${US}/reporter`] }, { test: withReporter }],
      [{ setupFiles: [`${US}/vitest-reporter`] }, { test: { ...setUp, ...withReporter } }],
    ]),
  )('%j', (slip, advice) => {
    const { status, output } = run(slip);
    expect([status, adviceIn(output)]).toEqual([1, advice]);
    expect(/^.*Error: .*$/m.exec(output)[0].replaceAll(US, '')).not.toMatch(/jest/i);
  });

  test('the lines that are advised take effect', () => {
    const { status, output } = run({ ...options, ...setUp, ...withReporter, environment: 'jsdom' });
    expect([status, output]).toEqual([1, expect.stringMatching(/FAIL +a.test.js > a\n.*NoMatch/)]);
    expect(output).toMatch(/^resolve-with: /m);
  });

  test("other libraries' keys in provide are left alone", () => {
    const provide = { port: 3000, linter: { failOnUnused: true }, failOnUnmatched: ['/health'] };
    expect(run({ provide, ...withReporter }).status).toBe(0);
  });
});

test('an environment as a set-up file is refused on Vitest where Jest is installed too', () => {
  const files = { 'a.test.mjs': "import { test } from 'vitest'; test('a', () => {});" };
  const config = { setupFiles: [US], reporters: ['default'] };
  const { status, output } = createVitestProject('jest-30', files, config).vitest();
  expect([status, adviceIn(output)]).toEqual([1, { test: { setupFiles: [SET_UP] } }]);
});

describe.each(['jest-29.7', 'jest-30'])('%s', (install) => {
  const run = (config, files) =>
    createProject(
      install,
      { 'a.test.js': swallowsMiss('jest'), ...files },
      { transform: {}, ...config },
    ).jest(['-i']);
  const environment = { testEnvironment: US };
  const runner = { testRunner: `${US}/jest-circus` };
  const reporter = { reporters: ['default', `${US}/reporter`] };
  const options = { testEnvironmentOptions: { resolveWith: ON } };

  test.each(
    sampleOf(3, [
      [{ ...environment, globals: { resolveWith: ON } }, options],
      [{ ...runner, globals: { resolveWith: ON } }, options],
      [{ ...environment, testEnvironmentOptions: { 'resolve-with': ON } }, options],
      [{ reporters: ['default', `${US}/vitest-reporter`] }, reporter],
      [{ reporters: ['default', US] }, environment],
      [{ testEnvironment: `${US}/reporter` }, reporter],
      [{ testEnvironment: SET_UP }, environment],
      [{ setupFilesAfterEnv: [SET_UP] }, environment],
      [{ setupFilesAfterEnv: [US] }, environment],
      [{ setupFiles: [`${US}/jsdom`] }, { testEnvironment: `${US}/jsdom` }],
      [{ ...environment, setupFilesAfterEnv: [`${US}/reporter`] }, reporter],
      [{ runner: `${US}/jest-circus` }, runner],
    ]),
  )('%j', (slip, advice) => {
    const { status, output } = run(slip);
    expect([status, adviceIn(output)]).toEqual([1, advice]);
  });

  test('the lines that are advised take effect', () => {
    const { files, output } = run({ ...environment, ...runner, ...reporter, ...options });
    expect(files['a.test.js'].failures.a[0]).toContain('NoMatchingResponseError');
    expect(output).toMatch(/^resolve-with: /m);
  });

  test('the package may be loaded for its types, and a global may have the name of an option', () => {
    expectAllToPass(run({ ...environment, setupFilesAfterEnv: [US], globals: ON }));
    const files = {
      'set-up.js': `require('${US}');`,
      'b.test.js': `jest.resetModules(); require('${US}'); test('b', () => {});`,
    };
    expectAllToPass(run({ setupFiles: ['./set-up.js'] }, files));
  });
});
