// Validates one rule as the user wrote it, and turns it into a `CompiledRule`.
import { type AllowedKeys, readKeys, readName } from './bad-input';
import { CONDITIONS } from './conditions/conditions';
import { readExpectation, readTimes } from './counts';
import { asFireAndForget, readFireAndForget } from './fire-and-forget';
import type { CompiledRule, Condition, List, MatcherFunction } from './model';
import { OUTCOME_KEYS, OUTCOME_SYNONYMS, readOutcome } from './outcomes';

export const RULE_KEYS: AllowedKeys = {
  keys: [
    ...CONDITIONS.flatMap(({ keys }) => keys),
    ...OUTCOME_KEYS,
    'times',
    'expectCalls',
    'name',
    'fireAndForget',
  ],
  synonyms: new Map([
    ...OUTCOME_SYNONYMS,
    ...CONDITIONS.flatMap(({ synonyms }) => Object.entries(synonyms)),
    ['once', 'times'],
  ]),
  example: "{ args: ['id'], response: value }",
};

const NO_MATCHERS: readonly MatcherFunction[] = [];

export function compileRule(given: unknown, position: number, list: List): CompiledRule {
  const fields = readKeys('it', given, RULE_KEYS);
  const times = readTimes(fields.times);
  const name = readName('name', fields.name);
  const expectation = readExpectation(fields.expectCalls, times);
  const isLeftRunning = readFireAndForget(fields.fireAndForget);
  const outcome = readOutcome('it', fields);
  const hasOnlyAnswer = times === Infinity && !expectation && name === undefined && !isLeftRunning;
  const conditions: Condition[] = [];
  // With thousands of rules, most of a call's time goes to CPU cache misses. The fields that every
  // call uses come first, so that they lie close together in memory.
  const rule: CompiledRule = {
    holdsByKey: false,
    calls: 0,
    lastCall: undefined,
    isPlain: hasOnlyAnswer && 'response' in fields,
    response: fields.response,
    priority: 0,
    list,
    position,
    name,
    conditions,
    args: undefined,
    ignoreExtraArgs: false,
    matchers: NO_MATCHERS,
    after: undefined,
    until: undefined,
    times,
    expectation,
    outcome: isLeftRunning ? asFireAndForget(outcome) : outcome,
    callsSinceDrop: 0,
    lateCaller: undefined,
  };
  for (const condition of CONDITIONS) {
    const values = condition.read(fields);
    if (!values) continue;
    Object.assign(rule, values);
    conditions.push(condition);
  }
  return rule;
}
