// failOnUnawaited fails no right async test, and names the call when one `await` is left out.
// PROGRAMS=<n> runs that many programs in each file, from the seed in SEED.
const { asyncPrograms } = require('./harness/async-programs');
const { createProject, expectTitlesToHold, MATRIX } = require('./harness/project');
const { IS_FULL_RUN } = require('./harness/versions');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const count = Number(process.env.PROGRAMS ?? (IS_FULL_RUN ? 25 : 6));
let nextSeed = Number(process.env.SEED ?? 1);

/** Each case gets programs of its own. */
function programsFor(runner, level) {
  const sources = asyncPrograms({ runner, level, firstSeed: nextSeed, count });
  nextSeed += Object.keys(sources).length * count;
  return sources;
}

function expectProgramsToHold(sources, { files }) {
  expect(Object.keys(files).sort()).toEqual(Object.keys(sources).sort());
  for (const file of Object.values(files)) {
    expectTitlesToHold(file);
    expect(file.passed.length + Object.keys(file.failures).length).toBe(2 * count);
  }
}

describe.each([true, 'deep'])('failOnUnawaited: %j', (level) => {
  const resolveWith = { failOnUnawaited: level };

  for (const [install, node] of MATRIX) {
    const sources = programsFor('jest', level);
    test(`on ${install} and Node ${node}`, () => {
      const config = {
        testEnvironment: 'jest-environment-resolve-with',
        testEnvironmentOptions: { resolveWith },
        transform: {},
      };
      expectProgramsToHold(sources, createProject(install, sources, config).jest(['-i'], { node }));
    });
  }

  for (const install of VITESTS) {
    const sources = programsFor('vi', level);
    test(`on ${install}`, () => {
      const config = { provide: { resolveWith }, maxWorkers: 1 };
      expectProgramsToHold(sources, createVitestProject(install, sources, config).vitest());
    });
  }
});
