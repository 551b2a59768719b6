// The same generated programs run on each release and on the checkout, and must do the same there.
// plan.js has the environment variables that choose the versions and the sample.
const { readFile } = require('../harness/project');
const { errorsOn } = require('./compiling');
const CORRECTIONS = require('./corrections');
const { shareOf } = require('./generating/choices');
const { programsOf } = require('./generating/programs');
const { reporterProgramsOf } = require('./generating/reporter-programs');
const { PAIRS, typedFilesOf } = require('./generating/typed-programs');
const { correctionFor } = require('./judging');
const { CANDIDATE, RELEASES, SAMPLE } = require('./plan');
const { verdictOn } = require('./reporting');
const { firstDifference, refusedSteps, tracesOn } = require('./tracing');

/** Fails unless each difference is a correction. It shows the first few of each group. */
function expectOnlyCorrections(kind, release, differences, { groupOf, describe }) {
  const unexplained = differences.filter((it) => !correctionFor(kind, it, release, CANDIDATE));
  if (unexplained.length === 0) return;
  const groups = [...new Set(unexplained.map(groupOf))].map((group) => {
    const members = unexplained.filter((it) => groupOf(it) === group);
    return [`${group} (${members.length})`, ...members.slice(0, 2).map(describe)].join('\n\n');
  });
  throw new Error(
    `${unexplained.length} programs differ from ${release}. Mend the package, or else add a row to ` +
      `the changelog and an entry to corrections.js.\n\n${groups.join('\n\n')}`,
  );
}

function describeTrace({ id, setup, hasFakeTimers, steps, before, now }) {
  const lastStep = Math.max(before.step ?? Infinity, now.step ?? Infinity);
  return [
    `${id}, in the set-up "${setup}", with ${hasFakeTimers ? 'fake' : 'real'} timers`,
    ...steps.slice(0, lastStep + 1).map(({ place, source }, at) => `  ${at} (${place}) ${source}`),
    `  before: ${JSON.stringify(before)}`,
    `  now:    ${JSON.stringify(now)}`,
  ].join('\n');
}

describe.each(RELEASES)(`${CANDIDATE} against %s`, (release) => {
  test('programs give the same answers, in the same order, and the same verdicts', () => {
    const programs = programsOf(release, SAMPLE);
    const [before, now] = [release, CANDIDATE].map((it) => tracesOn(it, release, programs));
    const differences = programs.flatMap((program) => {
      const difference = firstDifference(before.get(program.id), now.get(program.id));
      return difference ? { ...program, ...difference } : [];
    });
    expectOnlyCorrections('traces', release, differences, {
      groupOf: ({ theme }) => `Programs about ${theme}`,
      describe: describeTrace,
    });
    // A step that both versions refuse would pass the comparison, and test nothing.
    expect(refusedSteps(programs, now)).toEqual([]);
  });

  // Every pair of a way to declare and a way to use occurs at least once in each file.
  const typedSample = { ...SAMPLE, count: Math.max(PAIRS, Math.round(SAMPLE.count / 5)) };

  test.each(typedFilesOf(release, typedSample))(
    'what compiled with $name still compiles',
    (file) => {
      const [before, now] = [release, CANDIDATE].map((it) => errorsOn(it, file));
      const compiled = file.programs
        .map((program, at) => ({ ...program, error: now[at] }))
        .filter((_, at) => !before[at]);
      expect(compiled.length).toBeGreaterThan(file.programs.length / 2);
      const broken = compiled.filter(({ error }) => error);
      expectOnlyCorrections('types', release, broken, {
        groupOf: ({ way = 'other' }) => `Way to declare: ${way}`,
        describe: ({ source, error }) => `${source}\n${error}`,
      });
    },
  );

  const projects = shareOf(reporterProgramsOf(release), SAMPLE);
  if (projects.length === 0) return;

  test('the reporter passes and fails the same runs', () => {
    const differences = projects
      .map((it) => ({ ...it, before: verdictOn(release, it), now: verdictOn(CANDIDATE, it) }))
      .filter(({ before, now }) => before !== now);
    expectOnlyCorrections('reporter', release, differences, {
      groupOf: ({ runner, reporter, suite }) => `On ${runner}, ${suite}, reporter: ${reporter}`,
      describe: ({ args, script, before, now }) =>
        `${script ?? `arguments: [${args}]`}\n  before: ${before}\n  now:    ${now}`,
    });
  });
});

test.each(Object.values(CORRECTIONS).flat())(
  'the changelog of $version says: $row',
  ({ version, row }) => {
    const sections = readFile('CHANGELOG.md').split(/^## /m);
    expect(sections.find((it) => it.startsWith(version))).toContain(row);
  },
);
