// A note follows a failed test's call log, and names the remedy for a likely mistake.
import {
  type CompiledRule,
  DROPPED_REMEDY,
  explainShadow,
  firstLines,
  fitsAny,
  labelOf,
  type List,
  locateRule,
  type LoggedCall,
  rulesOf,
  safeName,
  shadowFinder,
  Snapshot,
} from '@resolve-with/core';
import { implementationOf } from '../mocks/implementation-slot';
import { Installation } from '../mocks/installation';
import type { Scope } from '../scopes/scope';
import { mistakeIn, type Suspect } from './mistakes';
import type { MockCalls } from './test-calls';

const MAX_NOTES = 3;
const MAX_RULES_SEARCHED = 1_000;
const MAY_BE_WHY = 'This may be why the test failed.';

export type Failure = Pick<Suspect, 'messages' | 'thrown'>;

/** An entry for the report, whose code frame points to the list. */
function note(list: List, finding: string, remedy: string): Error {
  const text = `Note: ${finding}\n\n${remedy}`;
  return Object.assign(new list.context.realm.Error(text), { stack: list.site.stack(text) });
}

const locate = (rule: CompiledRule): string =>
  locateRule(rule, new Snapshot(rule.args, 100).restore('without getters'));

function couldNotAnswer(name: string, rule: CompiledRule, why: string): Error {
  return note(
    rule.list,
    `${name} was called, but ${locate(rule)} could not answer. ${MAY_BE_WHY}`,
    why,
  );
}

/** A call that dropped rules would have had, unless the mock has been given new ones. */
function droppedRules({ mock, name, declarations, unseen }: MockCalls): Error | undefined {
  for (const declaration of Installation.on(mock) ? [] : declarations.toReversed()) {
    const calls = unseen
      .filter(({ order }) => order > declaration.declaredAt)
      .map(({ args }) => args);
    if (calls.length === 0 || declaration.mockState().state !== 'dropped') continue;
    const rules = rulesOf(declaration.list).slice(0, MAX_RULES_SEARCHED);
    const rule =
      rules.find((it) => fitsAny(it, calls)) ?? (implementationOf(mock) ? undefined : rules[0]);
    if (rule)
      return couldNotAnswer(
        name(),
        rule,
        `The rules of ${name()} were dropped.\n${DROPPED_REMEDY}`,
      );
  }
  return undefined;
}

/** A test overrides an older list by shadowing it, so only a shadow within one list is a mistake. */
function shadowedRule({ name, logged }: MockCalls): Error | undefined {
  const lists = new Set(
    logged.flatMap(({ rule }) => (rule && rule.list.rules.length > 1 ? rule.list : [])),
  );
  for (const { rules } of lists) {
    const shadowOf = shadowFinder(rules, { ignoresLookAlikes: true });
    for (const rule of rules.slice(0, MAX_RULES_SEARCHED)) {
      const shadow = rule.calls === 0 && rule.expectation?.max !== 0 && shadowOf(rule);
      const taken = (it: LoggedCall): boolean =>
        it.rule === shadow && fitsAny(rule, [it.args.restore()]);
      if (shadow && logged.some(taken))
        return couldNotAnswer(name(), rule, explainShadow(rule, shadow));
    }
  }
  return undefined;
}

function mistakenOutcome({ name, logged }: MockCalls, failure: Failure): Error | undefined {
  for (const call of logged.toReversed()) {
    const { rule, outcome } = call;
    const found = rule && outcome && mistakeIn({ ...failure, call, rule, outcome, others: logged });
    if (found)
      return note(
        rule.list,
        `${name()} was answered by ${locate(rule)}, ${found[0]}. ${MAY_BE_WHY}`,
        found[1],
      );
  }
  return undefined;
}

/** One note for all, since a test that stops early leaves every later mock uncalled. */
function neverCalled(scope: Scope): Error[] {
  const idle = [...scope.fromBody].filter((declaration) => {
    const { rules } = declaration.list;
    const isIdle = rules.length > 0 && rules.every((rule) => rule.calls === 0 && !rule.expectation);
    return (
      isIdle && !scope.callLogs?.has(declaration.mock) && declaration.mockState().calls.length === 0
    );
  });
  const lines = firstLines(
    idle,
    3,
    ({ list }) =>
      `${safeName(list.target.name())} has rules at ${list.location()}, but was never called.`,
  );
  const remedy =
    'If the test came that far, check that the rules are on the function that the code calls.';
  return idle[0] ? [note(idle[0].list, lines.join('\n'), remedy)] : [];
}

/** A rule of this test answered a concurrent one, which changes its counts. */
export function lentRuleNotes({ lentRules }: Scope): Error[] {
  return [...(lentRules ?? [])]
    .slice(0, MAX_NOTES)
    .map(([rule, title]) =>
      note(
        rule.list,
        `${labelOf(rule)} of ${safeName(rule.list.target.name())} answered a call from the concurrent test "${safeName(title)}". ${MAY_BE_WHY}`,
        'If that call was wrong, set shareConcurrentRules: false, and it fails its own test.',
      ),
    );
}

/** At most one note for each mock. */
export function notesFor(scope: Scope, mocks: readonly MockCalls[], failure: Failure): Error[] {
  const notes: Error[] = [];
  for (const calls of mocks) {
    if (notes.length === MAX_NOTES) break;
    const found = droppedRules(calls) ?? shadowedRule(calls) ?? mistakenOutcome(calls, failure);
    if (found) notes.push(found);
  }
  // A mock that threw has stopped the test already, and is the better lead.
  return notes.length > 0 || !scope.mockFailures.isEmpty ? notes : neverCalled(scope);
}
