// The differences from earlier releases that are meant. `row` quotes the changelog of `version`, and
// `explains` must excuse no more than that row says. An entry applies to every earlier release, or
// to those in `from`.
const { isBannedBehindException, isBannedBehindWiderRule } = require('./wider-rules');

const stepsBefore = ({ steps, now }) => steps.slice(0, now.step);
const rulesIn = (steps) => steps.flatMap(({ rules = [] }) => rules);
const isVerdict = ({ steps, before, now }) =>
  [before, now].every(
    ({ step }) => step === undefined || steps[step].source === 'mock.verifyRules()',
  );
const isFailure = ({ value }) => value === 'an ExpectationError' || value === 'failed';
const outcomeOf = ({ event, value }) => `${event} ${value}`;

/** The calls that follow a reset. Such a call counts against a dropped limit, and throws nothing. */
function callsAfterReset(steps) {
  const at = steps.findIndex((step) => step.reset);
  return at < 0 ? [] : steps.slice(at).filter((step) => 'call' in step);
}

/** Whether `isBanned` holds for a call that can have caused the difference. */
function hasBannedCall(difference, isBanned) {
  const { steps, now, topic } = difference;
  const calls = isVerdict(difference) ? callsAfterReset(steps) : [steps[now.step] ?? {}];
  const lists = stepsBefore(difference).filter((step) => step.rules);
  return calls.some(
    ({ call }) => call !== undefined && lists.some(({ rules }) => isBanned(rules, call, topic)),
  );
}

const banNowCounts = (it) => isFailure(it.now) && hasBannedCall(it, isBannedBehindWiderRule);

/** Whether the event is a miss, or the answer of a default. */
const isUnanswered = ({ steps }, { value }) =>
  value === 'a miss' || steps.some(({ fallback }) => String(fallback) === value);

/**
 * Whether a rule answers the call on one `side`, 'before' or 'now'. The patterns say what the source
 * of some rule's `args`, and the source of the call, must hold.
 */
function isMatched(side, difference, inArgs, inCall) {
  const { steps, before, now } = difference;
  return (
    before.step === now.step &&
    !isUnanswered(difference, difference[side]) &&
    inCall.test(steps[now.step]?.call ?? '') &&
    rulesIn(stepsBefore(difference)).some(({ args = '' }) => inArgs.test(args))
  );
}

/** The steps that ran before the difference. A `beforeEach` runs again before the second test. */
function stepsRunBefore(difference) {
  const steps = stepsBefore(difference);
  if (difference.steps[difference.now.step]?.place !== 'second test') return steps;
  const stepsAt = (place) => steps.filter((step) => step.place === place);
  const earlier = steps.filter((step) => step.place !== 'second test');
  return [...earlier, ...stepsAt('beforeEach'), ...stepsAt('second test')];
}

/** What last emptied a spy's implementation: 'reset', 'silenced', or nothing. */
function howSpyWasEmptied(difference) {
  if (!/sp(y|ied)/.test(difference.subject)) return undefined;
  const last = stepsRunBefore(difference).findLast(isDrop);
  if (!last) return difference.subject.startsWith('silenced') ? 'silenced' : undefined;
  if (last.reset.includes('mockImplementation')) return 'silenced';
  return /reset|restore/i.test(last.reset) ? 'reset' : undefined;
}

/** Whether `explainRules()` gives the same rules and counts in another order, for a list with a ban. */
function listsBanElsewhere(difference) {
  const { steps, before, now } = difference;
  const sorted = ({ value }) => String(JSON.parse(value).map(String).sort());
  return (
    steps[now.step]?.source.includes('explainRules().rules') &&
    before.step === now.step &&
    rulesIn(stepsBefore(difference)).some((rule) => rule.expectCalls === '0') &&
    sorted(before) === sorted(now)
  );
}

const noLongerThrows = ({ before, now }) =>
  outcomeOf(before) === 'throws TypeError' && outcomeOf(now) === 'returns undefined';

/** Whether the call passes an object that a rule holds itself, behind another rule of its list. */
function passesLookAlike(difference, names) {
  const { call = '' } = difference.steps[difference.now.step] ?? {};
  const holdsItLater = ({ rules = [] }) => rules.slice(1).some(({ args }) => args === `[${call}]`);
  return names.test(call) && stepsBefore(difference).some(holdsItLater);
}

const usesWhen = ({ source }) => /when/i.test(source);
const isTraining = ({ source }) => /^void (when|new WhenMock)\(/.test(source);
const isDrop = ({ reset }) => reset !== undefined && !/Clear|Once/.test(reset);
const isEmptying = (step) => isDrop(step) && !step.reset.includes('mockReturnValue');

/** Whether the steps before the difference include steps of these kinds, in this order. */
function followsInOrder(difference, ...kinds) {
  const found = stepsBefore(difference).reduce(
    (count, step) => count + Number(Boolean(kinds[count]?.(step))),
    0,
  );
  return found === kinds.length;
}

const resolvesDelayedDoes = ({ steps, now }) =>
  now.event === 'resolves' &&
  rulesIn(steps).some(({ does, delay }) => delay && does === `async () => ${now.value}`);

const ranNothing = ({ event, value }) =>
  event === 'returns' && /^(undefined|\{\}|made by nobody, .*)$/.test(value);

/** Whether a verdict, or a call of `verifyRules()`, has stopped being a failure. */
const noLongerFails = (it) => isVerdict(it) && isFailure(it.before) && !isFailure(it.now);

/**
 * Whether the call with the tight spacing `(1,2)` now goes to the rule for `(1, 2)`. That can show at
 * the call itself, when the call's promise settles, or in a verdict.
 */
function tightSpacingNowMatches(difference) {
  const { steps, now } = difference;
  const isTight = ({ call = '' } = {}) => call.includes('(1,2)');
  const inArgs = /text\(.*\(1, 2\)/;
  if (isMatched('now', difference, inArgs, /\(1,2\)/)) return true;
  const hasRule = rulesIn(stepsBefore(difference)).some(({ args = '' }) => inArgs.test(args));
  const showsLater = noLongerFails(difference)
    ? stepsBefore(difference).some(isTight)
    : isTight(steps[now.from]);
  return hasRule && showsLater;
}

/** Whether the answer is now that of a training from before the mock's implementation was emptied. */
function isAnsweredByEarlierTraining(difference) {
  const steps = stepsBefore(difference);
  const earlier = steps.slice(0, Math.max(steps.findLastIndex(isEmptying), 0));
  return earlier.some((it) => isTraining(it) && it.source.includes(`(${difference.now.value})`));
}
const ranOriginal = ({ value }) => /^real$|by the real class/.test(value);

/**
 * `explains` gets the program, and the first events of its two traces that differ, `before` and
 * `now`. An event has the index of its `step`, unless it is the verdict of a test.
 */
exports.traces = [
  {
    version: '0.2.0',
    row: 'a mock was called after a reset dropped its `expectCalls`',
    explains: (it) =>
      isVerdict(it) &&
      isFailure(it.now) &&
      callsAfterReset(it.steps).length > 0 &&
      rulesIn(it.steps).some((rule) => rule.expectCalls),
  },
  {
    version: '0.2.0',
    row: 'Give equal objects, such as two React contexts',
    explains: (it) => passesLookAlike(it, /^(theme|language|admin)$/),
  },
  {
    version: '0.3.0',
    row: 'brought back dropped rules, or lost new ones',
    explains: (it) =>
      followsInOrder(it, isTraining, isDrop, usesWhen) && rulesIn(stepsBefore(it)).length > 0,
  },
  {
    version: '0.3.0',
    row: 'a call passed the very object of a later rule with equal data',
    explains: (it) =>
      passesLookAlike(it, /^settings$/) ||
      (passesLookAlike(it, /^admin$/) &&
        rulesIn(stepsBefore(it)).some(({ args }) => args === "[{ name: 'admin' }]")),
  },
  {
    version: '0.3.0',
    row: '`url` with an escaped path',
    explains: (it) => isMatched('now', it, /url\(.*@/, /%40/),
  },
  {
    version: '0.3.0',
    row: 'a `mockReturnValue` after the first `when(mock)` served as the fallback of later trainings',
    explains: (it) =>
      it.before.value === 'replaced' &&
      followsInOrder(
        it,
        isTraining,
        ({ reset }) => reset?.includes('mockReturnValue('),
        isTraining,
      ),
  },
  {
    version: '0.3.0',
    row: "now brings back the mock's first implementation",
    explains: (it) =>
      /^(own|real|stub|a promise)$/.test(it.now.value) &&
      followsInOrder(it, isTraining, isEmptying, usesWhen),
  },
  {
    version: '0.3.0',
    row: 'also brings back its earlier trainings',
    explains: (it) =>
      followsInOrder(it, isTraining, isEmptying, isTraining) && isAnsweredByEarlierTraining(it),
  },
  {
    version: '0.3.0',
    row: 'Follow a dropped `expectCalls` with `mockReturnValue`',
    explains: (it) =>
      noLongerFails(it) &&
      it.steps.some(({ reset }) => reset?.includes('mockReturnValue')) &&
      rulesIn(it.steps).some((rule) => rule.expectCalls),
  },
  {
    version: '0.3.0',
    row: '`callThrough` on a spied class',
    explains: ({ subject, before, now }) =>
      subject?.endsWith('spied class') && before.value === 'TypeError' && ranOriginal(now),
  },
  { version: '0.4.0', row: 'a call fits a ban behind a wider rule', explains: banNowCounts },
  {
    version: '0.4.0',
    from: ['0.3.0'],
    row: 'an earlier rule that is equal, narrower or only overlapping answers first',
    explains: (it) => isFailure(it.before) && hasBannedCall(it, isBannedBehindException),
  },
  {
    version: '0.4.0',
    from: ['0.3.0'],
    row: 'changes no prototype that you set or share',
    explains: ({ subject, before, now }) =>
      /parent|shared/.test(subject) &&
      before.value === 'made by the fake, with [close]' &&
      now.value.startsWith('made by the fake, with [on'),
  },
  {
    version: '0.4.0',
    row: '`callThrough` on a spy that a reset has emptied',
    explains: (it) =>
      howSpyWasEmptied(it) === 'reset' && ranNothing(it.before) && ranOriginal(it.now),
  },
  {
    version: '0.4.0',
    row: 'a space after a comma or before a bracket',
    explains: tightSpacingNowMatches,
  },
  {
    version: '0.4.0',
    row: 'two microtasks sooner',
    explains: (it) =>
      resolvesDelayedDoes(it) &&
      (outcomeOf(it.before) !== outcomeOf(it.now) || it.before.turn === it.now.turn + 2),
  },
  {
    version: '0.4.0',
    row: '`explainRules()` lists a ban where it is tried',
    explains: listsBanElsewhere,
  },
  {
    version: '0.4.0',
    row: '`yieldsAsync` also starts a timer of that library',
    explains: (it) =>
      it.replacedGlobal?.includes('Promise') &&
      it.steps[it.now.step]?.source === 'jest.getTimerCount()' &&
      Number(it.now.value) > Number(it.before.value) &&
      rulesIn(stepsBefore(it)).some(({ yieldsAsync, delay }) => yieldsAsync && !delay),
  },
  {
    version: '0.5.0',
    row: 'a ban behind a wider rule',
    explains: (it) => banNowCounts(it) || listsBanElsewhere(it),
  },
  {
    version: '0.5.0',
    from: ['0.4.0'],
    row: 'silenced with `mockImplementation()`',
    explains: (it) =>
      howSpyWasEmptied(it) === 'silenced' && ranOriginal(it.before) && ranNothing(it.now),
  },
  {
    version: '0.5.0',
    row: 'keeps the methods of the fake class',
    explains: ({ before, now }) =>
      before.value.startsWith('made by the fake') &&
      now.value !== before.value &&
      now.value.replace(/,?close/, '') === before.value,
  },
  {
    version: '0.5.0',
    row: 'escaped quotes',
    explains: (it) =>
      isMatched('now', it, /text\(.*\\'/, /\\'.*\\n/) ||
      isMatched('before', it, /text\(.*\\'/, /\\'.*'a {2}b'/),
  },
  {
    version: '0.5.0',
    from: ['0.1.0', '0.4.0'],
    row: 'a getter of an argument is read once',
    explains: (it) => isUnanswered(it, it.before) && isMatched('now', it, /id: 1/, /counter\(/),
  },
  {
    version: '0.5.0',
    from: ['0.4.0'],
    row: 'your own `resolveWith`',
    explains: (it) =>
      it.subject === 'mock with its own resolveWith' &&
      noLongerThrows(it) &&
      'rules' in it.steps[it.now.step],
  },
  {
    version: '0.5.0',
    from: ['0.4.0'],
    row: 'replaces `Promise` or `WeakRef`',
    explains: (it) =>
      it.replacedGlobal?.includes('WeakRef')
        ? noLongerThrows(it) && usesWhen(it.steps[it.now.step])
        : it.replacedGlobal?.includes('Promise') &&
          (it.now.event === 'calls back' || resolvesDelayedDoes(it)),
  },
  {
    version: '0.5.0',
    from: ['0.4.0'],
    row: 'with an `explanation` field',
    explains: ({ theme, before, now }) =>
      theme === 'thrown values' &&
      (before.value === 'stopped' || /declined|shows what was thrown/.test(now.value)),
  },
];

/** `explains` gets a typed program that compiles on the release and not on the candidate, and its `error`. */
exports.types = [
  {
    version: '0.3.0',
    from: ['0.2.0'],
    row: 'a list in a variable without a type no longer compiles',
    explains: ({ way, when }) => way === 'bare constant' && when.includes('ignoreExtraArgs'),
  },
  {
    version: '0.4.0',
    from: ['0.1.0', '0.3.0'],
    row: '`satisfies Rule<F>`',
    explains: ({ way, error }) =>
      way === 'response used' && /'rule.response' is possibly/.test(error),
  },
];

const nowPasses = ({ before, now }) =>
  before === 'failed with a report' && now === 'passed with a report';

/** `explains` gets a project with a reporter, and how its run ended `before` and `now`. */
exports.reporter = [
  {
    version: '0.4.0',
    row: 'gate ignores lists from a variable',
    explains: (it) => it.suite === 'a rule in a variable is unused' && nowPasses(it),
  },
  {
    version: '0.5.0',
    row: '`--modulePathIgnorePatterns`',
    explains: (it) =>
      /modulePathIgnorePatterns|"roots"/.test(it.script ?? it.args) && nowPasses(it),
  },
  {
    version: '0.5.0',
    row: 'subclass of the reporter',
    // The suite has an unused rule, so the reporter itself fails the run with a report.
    explains: ({ reporter, now }) =>
      reporter === 'subclass with its own members' && now === 'failed with a report',
  },
];
