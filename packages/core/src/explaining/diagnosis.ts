// Why each rule did not answer a call, as data.
import type { Differ } from '../differences/difference';
import { ARGS, ARGS_DIFFER, compareArgs } from '../rules/conditions/args';
import {
  type CompiledRule,
  isUsedUp,
  NEARNESS,
  nearnessOf,
  type Reason,
  type Wording,
} from '../rules/model';
import { type FixedReason, withFix } from './fix';

/** A diagnosis stops looking for a nearer rule after this much work. */
const MAX_RULES_COMPARED = 20_000;
const MAX_VALUES_READ = 500_000;

/** A call that none of these rules answered. */
export interface Unanswered {
  readonly args: readonly unknown[];
  /** The reasons that were found at the call, for the rules whose `args` held. */
  readonly refusals: readonly Reason[];
  /** The rules that were tried, in that order. */
  readonly rules: readonly CompiledRule[];
}

const USED_UP: Wording = {
  explain: (_detail, rule) => `used up (times: ${rule.times})`,
  remedy: () => 'If this call is intended, raise or remove times.',
  nearness: (_detail, rule) => nearnessOf(rule, 'wrongTime'),
};

export const explain = ({ rule, wording, detail }: Reason): string => wording.explain(detail, rule);
export const remedyOf = ({ rule, wording, detail }: Reason): string => wording.remedy(detail, rule);

export function nearestFirst<Found extends FixedReason>(reasons: readonly Found[]): Found[] {
  const rank = (reason: Found): number =>
    reason.fix ? NEARNESS.hasFix : reason.wording.nearness(reason.detail, reason.rule);
  // Of two that are equally near, one that nothing has used is more likely to be meant.
  const isUsed = ({ rule }: Found): number => Number(rule.calls > 0);
  return reasons.toSorted((a, b) => rank(b) - rank(a) || isUsed(a) - isUsed(b));
}

/** For a rule whose `args` hold now, and that no condition refused at the call. */
function remainingReason(rule: CompiledRule): Reason {
  return { rule, wording: isUsedUp(rule) ? USED_UP : ARGS, detail: ARGS_DIFFER };
}

/** Nearest first. With very many rules, those tried last may be left out. */
export function diagnose({ args, refusals, rules }: Unanswered, differ: Differ): FixedReason[] {
  const known = new Map(refusals.map((reason) => [reason.rule, reason]));
  const differing = new Set<Reason>();
  const reasons: Reason[] = [];
  for (const rule of rules) {
    const refusal = known.get(rule);
    if (refusal) reasons.push(refusal);
    else if (reasons.length < MAX_RULES_COMPARED && differ.valuesRead < MAX_VALUES_READ) {
      const difference = compareArgs(rule, args, differ);
      if (difference) differing.add(difference);
      reasons.push(difference ?? remainingReason(rule));
    }
  }
  return nearestFirst(
    withFix(nearestFirst(reasons), { args, rules }, differ, (it) => differing.has(it)),
  );
}
