// Ranks pairs of a rule and a call by how nearly they match, to find the pair that the user meant
// to match. To explain why a call matched no rule, we pair that call with each rule. To explain why
// a rule got too few calls, we pair that rule with each call.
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

/** These three limits keep the search fast when there are very many rules or very large values. */
const MAX_PAIRS_COMPARED = 20_000;
const MAX_VALUES_READ = 500_000;
const MAX_VALUES_REWRITTEN = 300_000;

/** A call, and a rule that did not answer it. */
export interface Pair {
  readonly rule: CompiledRule;
  readonly args: readonly unknown[];
  /**
   * Why the rule did not answer although its `args` matched, as recorded during the call. For
   * example, a function in the rule's `matchers` may have returned false.
   */
  readonly refusal?: Reason | undefined;
  /** Whether another rule answered the call. */
  readonly isTaken?: boolean;
}

export interface Candidate extends Pair, Reason {
  /** True if the call has the rule's values in another form, such as JSON text for an object. */
  readonly differsOnlyInForm?: boolean;
  /**
   * Looser conditions with which the rule would match the call. Among the candidates whose `args`
   * differ from the call, only the nearest one can have this property.
   */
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

/**
 * Counts the arguments that are wrong, extra or missing. Two swapped arguments count as 0.5, which
 * is less than one wrong argument, since neither of their values is wrong.
 */
function wrongArgumentsIn(candidate: Candidate): number {
  const mismatch = mismatchIn(candidate);
  if (candidate.differsOnlyInForm) return 0;
  if (mismatch) return mismatch.isSwapped ? 0.5 : mismatch.positions.length + mismatch.surplus;
  // We have no list of wrong arguments here, usually because a condition other than `args` rejected
  // the call. If the rule has `args` and they matched, no argument is wrong. Otherwise nothing
  // shows that the rule was meant for this call, so we count one wrong argument.
  const isKnownToHold = candidate.rule.args && candidate.detail !== ARGS_DIFFER;
  return isKnownToHold ? 0 : Math.min(candidate.args.length, 1);
}

function nearestFirst(candidates: readonly Candidate[]): Candidate[] {
  const isUnlikely = (it: Candidate): boolean =>
    it.isTaken === true || isBan(it.rule) || hasSteppedAside(it);
  // `distance` says how much of an argument is wrong, so it is only meaningful to compare it
  // between candidates that fail on the same argument. We therefore group the candidates by their
  // first wrong argument, and rank each by how far it exceeds the smallest distance in its group.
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
    // Two ranks are compared element by element. At the first difference, the lower number wins.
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

/**
 * If the call has the rule's values in another form, such as JSON text for an object, converts the
 * rule's `args` to that form and compares again. The report can then say which values differ.
 */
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
 * Returns the pairs, each with the reason why its rule did not answer its call. The pair that came
 * nearest to matching is first. If there are too many pairs to compare, those at the end of `pairs`
 * are left out. `rules` must be all the rules of the mock, so that we do not suggest loosening one
 * rule until it matches the calls of another.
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
