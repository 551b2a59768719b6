import { BadInput, mustBe, readArray, readKeys, type AllowedKeys } from './bad-input';
import { readExpectation, readTimes } from './counts';
import type { CompiledRule, List, MatcherFunction } from './model';
import { compileOutcome, OUTCOME_KEYS, OUTCOME_SYNONYMS } from './outcomes';

const RULE_KEYS: AllowedKeys = {
  keys: [
    ...['args', 'ignoreExtraArgs', 'matchers', 'after', 'until'],
    ...OUTCOME_KEYS,
    ...['times', 'expectCalls', 'name'],
  ],
  synonyms: new Map([
    ...OUTCOME_SYNONYMS,
    ['arguments', 'args'],
    ['calledWith', 'args'],
    ['params', 'args'],
    ['when', 'args'],
    ['once', 'times'],
    ['before', 'until'],
  ]),
  example: "{ args: ['id'], response: value }",
};

const NO_MATCHERS: readonly MatcherFunction[] = [];

function readMatchers(value: unknown): readonly MatcherFunction[] {
  if (value === undefined) return NO_MATCHERS;
  const matchers = readArray('matchers', value, 'Write matchers: [(id) => id > 0].');
  return matchers.map((matcher, position) => {
    if (typeof matcher === 'function') return matcher as MatcherFunction;
    const remedy = 'Values and asymmetric matchers such as expect.any() go in args.';
    throw mustBe(`matchers[${position}]`, 'a function', matcher, remedy);
  });
}

function readName(key: string, value: unknown): string | undefined {
  if (value === undefined || (typeof value === 'string' && value !== '')) return value;
  throw mustBe(key, "a rule's name", value, `Write ${key}: 'open'.`);
}

function readIgnoreExtraArgs(value: unknown, hasArgs: boolean): boolean {
  if (value === undefined) return false;
  if (typeof value !== 'boolean')
    throw mustBe('ignoreExtraArgs', 'true or false', value, 'Write ignoreExtraArgs: true.');
  if (value && !hasArgs) {
    throw new BadInput(
      'ignoreExtraArgs needs args. Add args, or leave both out to take any arguments.',
    );
  }
  return value;
}

export function compileRule(rule: unknown, position: number, list: List): CompiledRule {
  const fields = readKeys('it', rule, RULE_KEYS);
  const args =
    fields.args === undefined
      ? undefined
      : readArray('args', fields.args, 'Put even a single argument in one: args: [value].');
  const times = readTimes(fields.times);
  const name = readName('name', fields.name);
  const ignoreExtraArgs = readIgnoreExtraArgs(fields.ignoreExtraArgs, args !== undefined);
  const matchers = readMatchers(fields.matchers);
  const after = readName('after', fields.after);
  const until = readName('until', fields.until);
  if (until !== undefined && until === after) {
    throw new BadInput(
      'after and until have the same name, so it can never hold. Give until the name of the rule that ends the state.',
    );
  }
  const expectation = readExpectation(fields.expectCalls, times);
  const { outcome, outcomeKey, delay, isAsync } = compileOutcome('it', fields);
  // With thousands of rules, a call's cost is its cache misses. What each call reads comes first.
  return {
    holdsByKey: false,
    calls: 0,
    lastCall: undefined,
    isPlain: times === Infinity && !expectation && name === undefined && 'response' in fields,
    response: fields.response,
    priority: 0,
    list,
    position,
    name,
    args,
    ignoreExtraArgs,
    matchers,
    after,
    until,
    times,
    expectation,
    outcome,
    outcomeKey,
    delay,
    isAsync,
    callsSinceDrop: 0,
  };
}
