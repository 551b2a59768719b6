// Generates small programs of the kinds that people write. fixtures/releases/play.js runs them.
const { banPrograms } = require('./ban-programs');
const { createChoices, shareOf } = require('./choices');
const {
  ANSWERS,
  CALL_THROUGHS,
  CONSTRUCTIONS,
  PROMISES,
  RESOLUTIONS,
  RESOLVER_OUTCOMES,
  RESPONSES,
} = require('./rules');
const { SETUPS } = require('./setups');
const steps = require('./steps');
const { CLASSES, FUNCTIONS, PLAIN } = require('./subjects');
const { throwingPrograms } = require('./throwing-programs');
const TOPICS = require('./topics');

const { call, callAndIgnore, declare, endTrainings, inspect, passTime, reset, train } = steps;

const VALUE_TOPICS = ['PATHS', 'DATA', 'INSTANCES', 'BUILT_INS', 'TEXTS', 'REQUESTS'];
const ONE_TEST = ['first test'];
const MANY_PLACES = ['beforeAll', 'beforeEach', 'first test', 'second test', 'afterEach'];

/** Source that replaces a global for the length of a test. */
const REPLACED_GLOBALS = [
  "replaceGlobal('Promise', TimerPromise)",
  "replaceGlobal('WeakRef', undefined)",
  "replaceGlobal('queueMicrotask', () => {})",
  "replaceGlobal('Date', undefined)",
];

const DEFAULTS = {
  subjects: PLAIN,
  topics: ['PATHS'],
  outcomes: RESPONSES,
  places: ONE_TEST,
  opening: [declare],
  later: [call],
};

/**
 * A theme says what a program is about. The program has the steps of `opening`, and then steps that
 * are picked from `later`.
 */
const THEMES = {
  '0.1.0': [
    { theme: 'matching', topics: VALUE_TOPICS, later: [...Array(9).fill(call), declare] },
    { theme: 'bans', topics: VALUE_TOPICS, banEvery: 2, maxRules: 3 },
    { theme: 'getters', topics: ['GETTERS'], maxRules: 1 },
    {
      theme: 'outcomes',
      subjects: FUNCTIONS,
      outcomes: ANSWERS,
      later: [...Array(6).fill(call), declare, reset, inspect],
    },
    ...[
      [FUNCTIONS, CALL_THROUGHS],
      [CLASSES, CONSTRUCTIONS],
    ].map(([subjects, outcomes]) => ({
      theme: 'calling through',
      subjects,
      outcomes,
      opening: [(choices) => (choices.oneIn(3) ? reset(choices) : []), declare],
      later: [...Array(8).fill(call), declare, reset],
    })),
    ...[false, true].map((replacesGlobals) => ({
      theme: 'promises',
      // Vitest shares its globals with the test, and hangs if they are replaced.
      runner: replacesGlobals ? 'jest' : undefined,
      replacesGlobals,
      subjects: FUNCTIONS,
      topics: ['CALLBACKS'],
      outcomes: PROMISES,
      banEvery: 30,
      later: [call, call, passTime],
    })),
    {
      theme: 'ignored promises',
      topics: ['CALLBACKS'],
      outcomes: RESOLUTIONS,
      banEvery: 30,
      later: [call, call, passTime, callAndIgnore],
    },
    {
      theme: 'lifetimes',
      subjects: FUNCTIONS,
      outcomes: ANSWERS,
      places: MANY_PLACES,
      later: [...Array(6).fill(call), declare, declare, declare, reset],
    },
    {
      theme: '/core',
      topics: [...VALUE_TOPICS, 'CALLBACKS'],
      outcomes: RESOLVER_OUTCOMES,
      opening: [steps.makeResolver],
      later: [...Array(5).fill(call), passTime, steps.inspectResolver],
    },
    ...[false, true].map((replacesGlobals) => ({
      theme: '/when',
      runner: 'jest',
      replacesGlobals,
      subjects: FUNCTIONS,
      topics: ['PATHS', 'DATA', 'INSTANCES'],
      opening: [train],
      later: [...Array(9).fill(call), train, train, train, declare, reset, endTrainings],
    })),
  ],
  '0.2.0': [
    {
      theme: 'concurrent tests',
      isConcurrent: true,
      places: ['beforeAll', 'first test', 'second test'],
      later: [call, call, call, declare],
    },
  ],
};

/** Returns two functions that give argument lists as source: one for rules, and one for calls. */
function argumentsOf({ among, pick, several, oneIn }, { calls, expected }) {
  // A few lists serve for most of a program, so that rules repeat and calls meet them.
  const mostlyFrom = (favourites, all) => () => pick(oneIn(4) ? all : favourites);
  const favourites = several(2, 4, () => pick(expected));
  return { expected: mostlyFrom(favourites, expected), passed: () => pick(among(calls)) };
}

/** Gives each step a place. Hooks and sequential tests get one run of steps each. */
function placed(all, { places, isConcurrent }, { pick }) {
  return all.map((step, at) => {
    const place = places[Math.floor((at * places.length) / all.length)];
    return {
      ...step,
      place: isConcurrent && place !== 'beforeAll' ? pick(places.slice(1)) : place,
    };
  });
}

/** The program for a seed. It uses only what `version` has. */
function programOf(seed, version) {
  const choices = createChoices(seed, version);
  const { among, pick, several, oneIn } = choices;
  const theme = { ...DEFAULTS, ...pick(THEMES) };
  const topic = pick(theme.topics);
  const { subject, source, isClass } = pick(theme.subjects);
  const setup = pick(among(SETUPS).filter(({ runner }) => runner === (theme.runner ?? runner)));
  // Real timers would make the trace of several tests depend on how fast the runner is.
  const hasFakeTimers = theme.places.length > 1 || oneIn(2);
  const plan = { ...theme, ...argumentsOf(choices, TOPICS[topic]), isClass, hasFakeTimers };

  const replacedGlobal = theme.replacesGlobals ? pick(REPLACED_GLOBALS) : undefined;
  const ending = hasFakeTimers
    ? [{ source: 'void jest.advanceTimersByTime(LONG)' }]
    : [steps.SLEEP];
  const all = [
    ...(replacedGlobal ? [{ source: replacedGlobal }] : []),
    { source: `void (mock = ${source})` },
    ...theme.opening.flatMap((make) => make(choices, plan)),
    ...several(10, 14, () => pick(theme.later)(choices, plan)),
    ...[steps.WAIT, ...ending, steps.WAIT],
  ];
  return {
    id: `program ${seed}`,
    file: 'programs',
    setup: setup.name,
    theme: theme.theme,
    topic,
    subject,
    replacedGlobal,
    hasFakeTimers,
    isConcurrent: theme.isConcurrent,
    steps: placed(all, theme, choices),
  };
}

const programsOf = (version, sample) => [
  ...Array.from({ length: sample.count }, (_, at) => programOf(sample.firstSeed + at, version)),
  ...shareOf(banPrograms(version), sample),
  ...throwingPrograms(version),
];

module.exports = { programsOf };
