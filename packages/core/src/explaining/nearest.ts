// Finds the rule that the author meant for a call. A miss and the call log offer one call to many
// rules, and an unmet expectation offers many calls to one rule.
import type { Differ } from '../differences/difference';
import { FixSearch } from '../differences/fix-search';
import {
  ARGS,
  ARGS_DIFFER,
  compareArgs,
  hasSteppedAside,
  mismatchIn,
} from '../rules/conditions/args';
import { type CompiledRule, isBan, isUsedUp, likenessOf, type Reason } from '../rules/model';
import { type Fix, fixFor } from './fix';

/** The search stops after this much work. */
const MAX_PAIRS_COMPARED = 20_000;
const MAX_VALUES_READ = 500_000;
const MAX_VALUES_REWRITTEN = 300_000;

/** A call, and a rule that did not answer it. */
export interface Pair {
  readonly rule: CompiledRule;
  readonly args: readonly unknown[];
  /** The reason that was found at the call, if the rule's `args` held. */
  readonly refusal?: Reason | undefined;
  /** Whether another rule answered the call. */
  readonly isTaken?: boolean;
}

export interface Candidate extends Pair, Reason {
  /** The call has the rule's values in another form, such as JSON text for an object. */
  readonly differsOnlyInForm?: boolean;
  /** Of the candidates whose `args` differ, only the nearest can have a fix. */
  readonly fix?: Fix | undefined;
}

const USED_UP: Reason['wording'] = {
  explain: (_detail, rule) => `used up (times: ${rule.times})`,
  remedy: () => 'If this call is intended, raise or remove times.',
  likeness: (_detail, rule) => likenessOf(rule, 'wrongTime'),
};

export const explain = ({ rule, wording, detail }: Reason): string => wording.explain(detail, rule);

/** Pairs one call with each rule that was tried on it. */
export function pairsFor(
  args: readonly unknown[],
  rules: readonly CompiledRule[],
  refusals: readonly Reason[],
): Pair[] {
  const known = new Map(refusals.map((reason) => [reason.rule, reason]));
  return rules.map((rule) => ({ rule, args, refusal: known.get(rule) }));
}

/** Two swapped arguments count as less than one wrong argument, since no value is wrong. */
function wrongArgumentsIn(candidate: Candidate): number {
  const mismatch = mismatchIn(candidate);
  if (candidate.differsOnlyInForm) return 0;
  if (mismatch) return mismatch.isSwapped ? 0.5 : mismatch.positions.length + mismatch.surplus;
  // Nothing shows that a rule was meant for the call unless its `args` are known to hold.
  const isKnownToHold = candidate.rule.args && candidate.detail !== ARGS_DIFFER;
  return isKnownToHold ? 0 : Math.min(candidate.args.length, 1);
}

function nearestFirst(candidates: readonly Candidate[]): Candidate[] {
  const isUnlikely = (it: Candidate): boolean =>
    it.isTaken === true || isBan(it.rule) || hasSteppedAside(it);
  // Fields decide only among the candidates that differ in the same argument.
  const leastDistances = new Map<string, number>();
  const measured = candidates.map((candidate) => {
    const [wrong, mismatch] = [wrongArgumentsIn(candidate), mismatchIn(candidate)];
    const { first = -1, distance = 0, surplus = 0 } = (wrong > 0 && mismatch) || {};
    const group = [isUnlikely(candidate), wrong, first].join();
    leastDistances.set(group, Math.min(leastDistances.get(group) ?? Infinity, distance));
    return { candidate, wrong, group, first, distance, surplus };
  });
  const ranked = measured.map(({ candidate, wrong, group, first, distance, surplus }) => {
    const { rule, wording, detail } = candidate;
    // The first number that differs decides, and the lower number is the nearer.
    const rank = [
      Number(isUnlikely(candidate)),
      wrong,
      distance - (leastDistances.get(group) ?? 0),
      Number(rule.calls > 0),
      Number(surplus > 0),
      Number(first === 0 || !rule.args),
      -wording.likeness(detail, rule),
    ];
    return { candidate, rank };
  });
  ranked.sort((a, b) => a.rank.reduce((order, it, at) => order || it - Number(b.rank[at]), 0));
  return ranked.map((it) => it.candidate);
}

/** Compares again with the rule's `args` in the form that the call has, to see which values differ. */
function inFormOfCall(candidate: Candidate, differ: Differ, maxValuesRead: number): Candidate {
  const { rule, args } = candidate;
  if (!mismatchIn(candidate) || differ.valuesRead > maxValuesRead) return candidate;
  const search = new FixSearch(differ, rule.list.context.equality.context, maxValuesRead, 'exact');
  const rewritten = differ.readable(rule.args)?.map((it, at) => search.rewrite(it, args[at]));
  if (!search.changesForm) return candidate;
  const reason = compareArgs(rule, args, differ, rewritten);
  return { ...candidate, ...(reason ?? { differsOnlyInForm: true }) };
}

/**
 * The pairs with their reasons, nearest first. Of very many pairs, the last may be left out.
 * `rules` are the rules in force, none of whose calls a fix may take.
 */
export function findNearest(
  pairs: readonly Pair[],
  rules: readonly CompiledRule[],
  differ: Differ,
): Candidate[] {
  const compared = pairs.flatMap((pair, at): Candidate[] => {
    const { rule, args, refusal } = pair;
    if (!refusal && (at >= MAX_PAIRS_COMPARED || differ.valuesRead > MAX_VALUES_READ)) return [];
    const reason = refusal ?? compareArgs(rule, args, differ);
    const usedUp = isUsedUp(rule) && { wording: USED_UP, detail: undefined };
    return [{ ...pair, ...(reason ?? (usedUp || { wording: ARGS, detail: ARGS_DIFFER })) }];
  });
  differ.startFixSearch();
  const limit = differ.valuesRead + MAX_VALUES_REWRITTEN;
  const reshaped = nearestFirst(compared).map((it) => inFormOfCall(it, differ, limit));
  const candidates = nearestFirst(reshaped);
  const nearest = candidates.find(mismatchIn);
  if (!nearest || nearest.isTaken) return candidates;
  const fix = fixFor(nearest.rule, nearest.args, rules, differ);
  return candidates.map((it) => (it === nearest ? { ...it, fix } : it));
}
