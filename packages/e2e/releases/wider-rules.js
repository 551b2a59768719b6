// Judges how the rules of a generated program relate, without the proofs that the package makes:
// a rule is wider than a ban if it takes every sample call that the ban takes, and at least one more.

const { createResponseResolver } = require('../../../build/core');
const matchers = require('../../../build/matchers');
const { createScope, evaluate } = require('../fixtures/releases/scope');
const TOPICS = require('./generating/topics');

const scope = { ...createScope(), ...matchers, expect };

/** Whether the rule's `args` fit a call. Its other conditions are not considered. */
function takes({ args, ignoreExtraArgs }, call) {
  if (!args) return true;
  const rule = evaluate(
    `{ args: ${args}, ignoreExtraArgs: ${ignoreExtraArgs}, response: true }`,
    scope,
  );
  const resolver = createResponseResolver({ resolverRules: [rule], defaultResponse: false });
  return resolver(...evaluate(`[${call}]`, scope));
}

/** These tell apart rules that all the calls of their topic fit alike. */
const MORE_CALLS = ['null', '0', "'other'", '{}', "{ name: 'admin', more: 1 }"];

function sampleCallsOf(topic) {
  const calls = [...Object.values(TOPICS[topic].calls).flat(), ...MORE_CALLS];
  return ['', ...calls.filter(Boolean).flatMap((call) => [call, `${call}, 'extra'`])];
}

/** Such a rule leaves some of the calls that fit its `args` to later rules. */
const isConditional = (rule) => ['times', 'matchers', 'after', 'until'].some((key) => key in rule);

function isWider(rule, ban, topic) {
  const calls = sampleCallsOf(topic);
  const includes = (wide, narrow) => calls.every((it) => takes(wide, it) || !takes(narrow, it));
  return includes(rule, ban) && !includes(ban, rule);
}

/**
 * Finds each ban that fits the call, and pairs it with each earlier rule of its list that could have
 * answered the call in its place.
 */
function rulesBeforeBans(rules, call) {
  const fitting = rules.filter((rule) => takes(rule, call));
  const firstSure = fitting.findIndex((rule) => !isConditional(rule));
  return fitting.flatMap((ban, at) =>
    ban.expectCalls === '0'
      ? fitting.slice(0, Math.min(at, firstSure + 1)).map((rule) => ({ rule, ban }))
      : [],
  );
}

const isBannedBehindWiderRule = (rules, call, topic) =>
  rulesBeforeBans(rules, call).some(({ rule, ban }) => !rule.times && isWider(rule, ban, topic));

const isBannedBehindException = (rules, call, topic) =>
  rulesBeforeBans(rules, call).some(
    ({ rule, ban }) => isConditional(rule) || !isWider(rule, ban, topic),
  );

module.exports = { isBannedBehindException, isBannedBehindWiderRule };
