// A passing test cannot tell that the call log and the reporter watch it. SEED=<n> gives other cases.
const { createProject, expectTitlesToHold, fixture } = require('./harness/project');
const { randomFrom } = require('./harness/random');

const random = randomFrom(Number(process.env.SEED ?? 1));
const cases = Array.from({ length: Number(process.env.RUNS ?? 1500) }, () =>
  Array.from({ length: 2 + random(3) }, () => random(10_000)),
);

describe.each(['jest-29.7', 'jest-30'])('%s', (install) => {
  let run;
  beforeAll(() => {
    const files = {
      ...fixture('watching'),
      'touches.test.js': `require('./play')(${JSON.stringify(cases)});`,
    };
    const reporters = ['jest-environment-resolve-with/reporter'];
    const config = { testEnvironment: 'resolve-with', transform: {}, reporters };
    run = createProject(install, files, config).jest(['--runInBand']);
  });

  test('no getter, trap, iterator, toJSON or spied built-in runs', () => {
    const { failures, fileError } = run.files['touches.test.js'];
    expect([Object.values(failures).slice(0, 3), fileError]).toEqual([[], undefined]);
    expect(run.output).toContain('play.js:');
  });

  test('nothing of a test is kept', () => expectTitlesToHold(run.files['memory.test.js']));
});
