// The differences from earlier releases that are meant. Each is a row of the changelog.
// Whether one rule is wider than another is judged by trying both on every argument.
const ours = require('../../../build/matchers');
const { ARGUMENTS } = require('./programs');
const { valueOf } = require('../fixtures/releases/values');

function takes({ expected }, argument) {
  try {
    if (expected) expect(valueOf(argument)).toEqual(valueOf(expected, ours));
    return true;
  } catch {
    return false;
  }
}

const includes = (wide, narrow) => ARGUMENTS.every((it) => takes(wide, it) || !takes(narrow, it));
const isBan = (rule) => rule.expectCalls === 0;

/** Whether a ban fits the call, and so do such earlier rules. */
function isBannedBehind(lists, call, areSuch) {
  return lists.some(({ rules }) => {
    const fitting = rules.filter((it) => takes(it, call));
    return fitting.some((ban, at) => at > 0 && isBan(ban) && areSuch(fitting.slice(0, at), ban));
  });
}

/** A rule without `args` also takes calls with more arguments, or none. */
const isWider = (rule, ban) =>
  rule.expected ? includes(rule, ban) && !includes(ban, rule) : Boolean(ban.expected);

const isWiderFirst = (rules, ban) =>
  rules
    .filter((it) => !it.times)
    .slice(0, 1)
    .some((it) => isWider(it, ban));
const isExceptionFirst = ([first], ban) => Boolean(first.times) || !isWider(first, ban);

/**
 * `explains` gets the first step at which a program differs, or none if only its verdict does:
 * its `call`, its answer `before` and `now`, and the `lists` and `resets` that came before it.
 */
module.exports = [
  {
    version: '0.2.0',
    row: 'a mock was called after a reset dropped its `expectCalls`',
    explains: ({ call, lists, resets, now }) =>
      !call &&
      now === 'failed' &&
      resets.length > 0 &&
      lists.some(({ rules }) => rules.some((it) => 'expectCalls' in it)),
  },
  {
    version: '0.3.0',
    row: 'Follow a dropped `expectCalls` with `mockReturnValue`',
    explains: ({ call, resets, now }) =>
      !call && now === 'passed' && resets.includes('mockReturnValue'),
  },
  {
    version: '0.3.0',
    row: '`callThrough` on a spied class',
    explains: ({ subject, before, now }) =>
      subject === 'spied class' && before === 'TypeError' && now === 'made real, with a parent',
  },
  {
    version: '0.4.0',
    row: 'a call fits a ban behind a wider rule',
    explains: ({ call, calls, lists, now }) =>
      /ExpectationError|failed/.test(now) &&
      (call ? [call] : calls).some((it) => isBannedBehind(lists, it, isWiderFirst)),
  },
  {
    version: '0.4.0',
    only: '0.3.0',
    row: 'an earlier rule that is equal, narrower or only overlapping answers first',
    explains: ({ call, calls, lists, before }) =>
      /ExpectationError|failed/.test(before) &&
      (call ? [call] : calls).some((it) => isBannedBehind(lists, it, isExceptionFirst)),
  },
  {
    version: '0.4.0',
    only: '0.3.0',
    row: 'changes no prototype that you set or share',
    explains: ({ subject, before, now }) =>
      /parent|shared/.test(subject) && now === before.replace('without', 'with'),
  },
  {
    version: '0.4.0',
    row: '`callThrough` on a spy that a reset has emptied',
    explains: ({ resets, before, now }) =>
      resets.some((it) => /reset/i.test(it)) &&
      before.includes('undefined') &&
      now.includes('real'),
  },
];
