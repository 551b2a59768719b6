// Writes the notes that follow the call log of a failed test. Each note names a likely mistake and
// its remedy.
import {
  type CompiledRule,
  describeRule,
  droppedRemedy,
  explainShadow,
  fitsAny,
  isUnused,
  labelOf,
  rulesOf,
  safeName,
  shadowFinder,
  withoutGetters,
} from '@resolve-with/core';
import type { Mocks } from '../host/mocks';
import type { LoggedCall } from '../recording/call-log';
import type { LogStyle } from './call-log-text';
import { implementationOf } from '../mocks/implementation-slot';
import { Installation } from '../mocks/installation';
import type { Scope } from '../scopes/scope';
import { mistakeIn } from './mistakes';
import type { Symptoms } from './symptoms';
import type { MockCalls } from './test-calls';

const MAX_NOTES = 3;
const MAX_RULES_SEARCHED = 1_000;
const MAY_BE_WHY = 'This may be why the test failed.';

export interface Note {
  /** The rule that the note is about. */
  readonly rule: CompiledRule;
  readonly finding: string;
  readonly remedy: string;
}

/** Returns a rule's label, arguments and place, such as `rule 0 ('42') at shop.test.js:8`. */
export function locate(rule: CompiledRule, style: LogStyle): string {
  return `${describeRule(rule, withoutGetters(rule.args))} at ${style.placeOf(rule.list)}`;
}

function couldNotAnswer(name: string, rule: CompiledRule, why: string, style: LogStyle): Note {
  const finding = `${name} was called, but ${locate(rule, style)} could not answer. ${MAY_BE_WHY}`;
  return { rule, finding, remedy: why };
}

/**
 * Returns a note if the mock was called after a reset or a new implementation had removed its
 * rules, and those rules would probably have answered the call. There is no note if the mock has
 * been given new rules since.
 */
function droppedRules(ofMock: MockCalls, style: LogStyle, mocks: Mocks): Note | undefined {
  const { mock, name, declarations, unseen } = ofMock;
  for (const declaration of Installation.on(mock, mocks) ? [] : declarations.toReversed()) {
    const calls = unseen
      .filter(({ order, nextSeen }) => order > declaration.declaredAt && nextSeen === undefined)
      .map(({ args }) => args);
    if (calls.length === 0 || declaration.mockState().state !== 'dropped') continue;
    const rules = rulesOf(declaration.list).slice(0, MAX_RULES_SEARCHED);
    const fitting = rules.find((it) => fitsAny(it, calls));
    const rule = fitting ?? (implementationOf(mock, mocks) ? undefined : rules[0]);
    const why = `The rules of ${name()} were dropped.\n${droppedRemedy(declaration.list.context)}`;
    if (rule) return couldNotAnswer(name(), rule, why, style);
  }
  return undefined;
}

/**
 * Returns a note if a rule never answered because an earlier rule in the same `resolveWith` call
 * matched first. There is no note if the rule that matched first came from a later `resolveWith`
 * call, because that is how a test deliberately overrides shared rules.
 */
function shadowedRule({ name, log: { calls } }: MockCalls, style: LogStyle): Note | undefined {
  for (const { rules } of new Set(calls.flatMap(({ rule }) => rule?.list ?? []))) {
    const shadowOf = shadowFinder(rules, { ignoresLookAlikes: true });
    for (const rule of rules.slice(0, MAX_RULES_SEARCHED)) {
      const shadow = isUnused(rule) && shadowOf(rule);
      const wasTaken = (it: LoggedCall): boolean =>
        it.rule === shadow && fitsAny(rule, [it.args.restore()]);
      if (shadow && calls.some(wasTaken))
        return couldNotAnswer(name(), rule, explainShadow(rule, shadow), style);
    }
  }
  return undefined;
}

function mistakenOutcome(ofMock: MockCalls, style: LogStyle, symptoms: Symptoms): Note | undefined {
  const others = ofMock.log.calls;
  for (const call of others.toReversed()) {
    const { rule, outcome } = call;
    const found = rule && outcome && mistakeIn({ symptoms, call, rule, outcome, others });
    if (!found) continue;
    const finding = `${ofMock.name()} was answered by ${locate(rule, style)}, ${found[0]}. ${MAY_BE_WHY}`;
    return { rule, finding, remedy: found[1] };
  }
  return undefined;
}

/**
 * Returns a note for each rule of this test that answered a call from another concurrent test. Such
 * a call counts towards the rule's `times` and `expectCalls`, and so can make this test fail.
 */
export function notesOnOtherTests({ rulesUsedByOtherTests }: Scope): Note[] {
  return [...(rulesUsedByOtherTests ?? [])].slice(0, MAX_NOTES).map(([rule, title]) => ({
    rule,
    finding: `${labelOf(rule)} of ${rule.list.target.name()} answered a call from the concurrent test "${safeName(title)}". ${MAY_BE_WHY}`,
    remedy: 'If that call was wrong, set shareConcurrentRules: false, and it fails its own test.',
  }));
}

/** Returns the notes about mocks that were called, with at most one note for each mock. */
export function notesOnCalls(
  byMock: readonly MockCalls[],
  symptoms: Symptoms,
  style: LogStyle,
  mocks: Mocks,
): Note[] {
  const notes: Note[] = [];
  for (const calls of byMock) {
    const found =
      droppedRules(calls, style, mocks) ??
      shadowedRule(calls, style) ??
      mistakenOutcome(calls, style, symptoms);
    if (found && notes.push(found) === MAX_NOTES) break;
  }
  return notes;
}
