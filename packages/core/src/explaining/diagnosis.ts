// Why each rule did not answer a call, as data.
import { type CompiledRule, isUsedUp } from '../rules/model';
import type { Refusal } from '../rules/conditions/conditions';
import type { Refusals } from '../selecting/selector';
import { type Difference, Differ, similarityOf } from '../differences/difference';
import type { VisibleRules } from './visible-rules';

/** A diagnosis stops looking for a nearer rule after this much work. */
const MAX_RULES_COMPARED = 20_000;
const MAX_VALUES_READ = 200_000;

export interface Miss {
  readonly args: readonly unknown[];
  readonly refusals: Refusals;
  readonly visibleRules: VisibleRules;
}

export type Reason =
  | Refusal
  | { kind: 'argument'; position: number; difference: Difference }
  | { kind: 'arity'; wanted: number; given: number; othersMatch: boolean }
  | { kind: 'usedUp' }
  | { kind: 'changedSince' };

export interface Finding {
  readonly rule: CompiledRule;
  readonly reason: Reason;
  /** The higher, the more likely it is the rule that the user meant for the call. */
  readonly nearness: number;
}

/** How a call differs from a rule's `args`, if it does. */
export function compareArgs(
  rule: CompiledRule,
  args: readonly unknown[],
  differ: Differ,
): Finding | undefined {
  if (!rule.args) return undefined;
  const wanted = rule.args.length;
  const given = args.length;
  const differences = rule.args
    .slice(0, given)
    .map((expected, position) => differ.differenceOf(expected, args[position]));
  const position = differences.findIndex(({ kind }) => kind !== 'same');
  const difference = differences[position];
  const surplus = given > wanted && rule.ignoreExtraArgs ? 0 : Math.abs(given - wanted);
  const sum = differences.reduce((total, it) => total + similarityOf(it), 0);
  const nearness = sum / (differences.length + surplus / 2);
  if (surplus > 0) {
    return { rule, nearness, reason: { kind: 'arity', wanted, given, othersMatch: !difference } };
  }
  return difference && { rule, nearness, reason: { kind: 'argument', position, difference } };
}

/** A rule whose `args` hold is nearer than any other. One with only matchers may be for anything. */
function refused(rule: CompiledRule, reason: Reason): Finding {
  const passed = reason.kind === 'matcher' ? reason.position / rule.matchers.length : 1;
  // One that stepped aside is less near than the rule that it did so for.
  if (reason.kind === 'lookAlike') return { rule, reason, nearness: 1 };
  return { rule, reason, nearness: (rule.args ? 1.1 : 0.5) + passed / 10 };
}

/** Nearest first. With very many rules, those tried last may be left out. */
export function diagnose({ args, refusals, visibleRules: { rules, context } }: Miss): Finding[] {
  const differ = new Differ(context.equality.context);
  const refusalsByRule = new Map(refusals);
  const findings: Finding[] = [];
  for (const rule of rules) {
    const refusal = refusalsByRule.get(rule);
    if (refusal) {
      findings.push(refused(rule, refusal));
    } else if (findings.length < MAX_RULES_COMPARED && differ.valuesRead < MAX_VALUES_READ) {
      findings.push(
        compareArgs(rule, args, differ) ??
          refused(rule, { kind: isUsedUp(rule) ? 'usedUp' : 'changedSince' }),
      );
    }
  }
  return findings.sort((a, b) => b.nearness - a.nearness);
}
