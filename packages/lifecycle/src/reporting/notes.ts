// A note follows a failed test's call log, and names the remedy for a likely mistake.
import {
  type CompiledRule,
  describeRule,
  droppedRemedy,
  explainShadow,
  fitsAny,
  isUnused,
  labelOf,
  type List,
  rulesOf,
  safeName,
  shadowFinder,
  withoutGetters,
} from '@resolve-with/core';
import type { LoggedCall } from '../log/call-log';
import type { LogStyle } from '../log/call-log-text';
import type { Scope } from '../scopes/scope';
import { mistakeIn } from './mistakes';
import type { Symptoms } from './symptoms';
import type { MockCalls } from './test-calls';

const MAX_NOTES = 3;
const MAX_RULES_SEARCHED = 1_000;
const MAY_BE_WHY = 'This may be why the test failed.';

export interface Note {
  /** The list that it is about. */
  readonly list: List;
  readonly finding: string;
  readonly remedy: string;
}

type PlaceOf = LogStyle['placeOf'];

export function locate(rule: CompiledRule, placeOf: PlaceOf): string {
  const args = withoutGetters(rule.args);
  return `${describeRule(rule, args)} at ${placeOf(rule.list)}`;
}

function couldNotAnswer(name: string, rule: CompiledRule, why: string, placeOf: PlaceOf): Note {
  const finding = `${name} was called, but ${locate(rule, placeOf)} could not answer. ${MAY_BE_WHY}`;
  return { list: rule.list, finding, remedy: why };
}

/** A call that dropped rules would have had, unless the mock has been given new ones. */
function droppedRules(
  { implementation, name, declarations, unseen }: MockCalls,
  placeOf: PlaceOf,
): Note | undefined {
  for (const declaration of implementation === 'rules' ? [] : declarations.toReversed()) {
    const calls = unseen
      .filter(({ order, nextSeen }) => order > declaration.declaredAt && nextSeen === undefined)
      .map(({ args }) => args);
    if (calls.length === 0 || declaration.mockState().state !== 'dropped') continue;
    const rules = rulesOf(declaration.list).slice(0, MAX_RULES_SEARCHED);
    const rule =
      rules.find((it) => fitsAny(it, calls)) ?? (implementation === 'other' ? undefined : rules[0]);
    if (rule)
      return couldNotAnswer(
        name(),
        rule,
        `The rules of ${name()} were dropped.\n${droppedRemedy(rule.list.context)}`,
        placeOf,
      );
  }
  return undefined;
}

/** A test overrides an older list by shadowing it, so only a shadow within one list is a mistake. */
function shadowedRule({ name, logged }: MockCalls, placeOf: PlaceOf): Note | undefined {
  const lists = new Set(
    logged.flatMap(({ rule }) => (rule && rule.list.rules.length > 1 ? rule.list : [])),
  );
  for (const { rules } of lists) {
    const shadowOf = shadowFinder(rules, { ignoresLookAlikes: true });
    for (const rule of rules.slice(0, MAX_RULES_SEARCHED)) {
      const shadow = isUnused(rule) && shadowOf(rule);
      const taken = (it: LoggedCall): boolean =>
        it.rule === shadow && fitsAny(rule, [it.args.restore()]);
      if (shadow && logged.some(taken))
        return couldNotAnswer(name(), rule, explainShadow(rule, shadow), placeOf);
    }
  }
  return undefined;
}

function mistakenOutcome(
  { name, logged }: MockCalls,
  symptoms: Symptoms,
  placeOf: PlaceOf,
): Note | undefined {
  for (const call of logged.toReversed()) {
    const { rule, outcome } = call;
    const found = rule && outcome && mistakeIn({ symptoms, call, rule, outcome, others: logged });
    if (!found) continue;
    const finding = `${name()} was answered by ${locate(rule, placeOf)}, ${found[0]}. ${MAY_BE_WHY}`;
    return { list: rule.list, finding, remedy: found[1] };
  }
  return undefined;
}

/** A rule of this test answered a concurrent one, which changes its counts. */
export function lentRuleNotes({ lentRules }: Scope): Note[] {
  return [...(lentRules ?? [])].slice(0, MAX_NOTES).map(([rule, title]) => ({
    list: rule.list,
    finding: `${labelOf(rule)} of ${rule.list.target.name()} answered a call from the concurrent test "${safeName(title)}". ${MAY_BE_WHY}`,
    remedy: 'If that call was wrong, set shareConcurrentRules: false, and it fails its own test.',
  }));
}

/** At most one note for each mock that was called. */
export function notesOnCalls(
  mocks: readonly MockCalls[],
  symptoms: Symptoms,
  placeOf: PlaceOf,
): Note[] {
  const notes: Note[] = [];
  for (const calls of mocks) {
    if (notes.length === MAX_NOTES) break;
    const found =
      droppedRules(calls, placeOf) ??
      shadowedRule(calls, placeOf) ??
      mistakenOutcome(calls, symptoms, placeOf);
    if (found) notes.push(found);
  }
  return notes;
}
