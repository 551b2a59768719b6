// Finds rules that cannot answer while an earlier rule is in force, which provably takes all of their calls.
import { fingerprintOf } from '../proving/fingerprint';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import { type CompiledRule, isBan, type List, rulesOf } from '../rules/model';
import { append } from '../values/grouping';

/** Up to this many rules with one leaf are tried, which keeps the search linear. */
const MAX_RULES_TRIED = 50;

function leavesOf(rule: CompiledRule): readonly string[] {
  try {
    return fingerprintOf(rule.args).leaves;
  } catch {
    return [];
  }
}

/**
 * A leaf is a primitive in `args`, with its path. A rule can shadow only rules that have all of its
 * leaves, so it is filed under its rarest leaf, and under all of them together.
 */
function fileByLeaf(candidates: readonly CompiledRule[]): Map<string, CompiledRule[]> {
  const withLeaves = candidates.map((rule) => [rule, leavesOf(rule)] as const);
  const counts = new Map<string, number>();
  for (const leaf of withLeaves.flatMap(([, leaves]) => leaves))
    counts.set(leaf, (counts.get(leaf) ?? 0) + 1);
  const files = new Map<string, CompiledRule[]>();
  for (const [rule, leaves] of withLeaves) {
    const [rarest = ''] = leaves.toSorted((a, b) => Number(counts.get(a)) - Number(counts.get(b)));
    for (const key of new Set([rarest, leaves.join()])) {
      if ((files.get(key)?.length ?? 0) < MAX_RULES_TRIED) append(files, key, rule);
    }
  }
  return files;
}

type ShadowFinder = (rule: CompiledRule) => CompiledRule | undefined;

interface Terms {
  /** Leaves aside the calls that pass the later rule's very objects, which a look-alike lets through. */
  readonly ignoresLookAlikes?: boolean;
  /** Goes by the values as they are written, though a custom tester could make any two differ. */
  readonly ignoresTesters?: boolean;
  /** Takes only a rule that is no ban, and that takes other calls too. */
  readonly mustBeWider?: boolean;
}

/** Returns a function that finds the first of `rules` that comes before a rule and takes its every call. */
export function shadowFinder(rules: readonly CompiledRule[], terms: Terms = {}): ShadowFinder {
  // A rule that can be used up, or that has `matchers`, may let any call pass.
  const files = fileByLeaf(rules.filter((it) => it.times === Infinity && it.matchers.length === 0));
  const places = new Map(rules.map((rule, place) => [rule, place]));
  const placeOf = (rule: CompiledRule): number => places.get(rule) ?? Infinity;
  return (later) => {
    const { equality } = later.list.context;
    const judge = terms.ignoresTesters ? equality.withoutTesters() : equality;
    const takesAllOf = (wide: CompiledRule, narrow: CompiledRule): boolean =>
      wide.conditions.every((condition) => condition.covers(wide, narrow, judge));
    const shadows = (earlier: CompiledRule): boolean =>
      placeOf(earlier) < placeOf(later) &&
      takesAllOf(earlier, later) &&
      (!terms.mustBeWider || (!isBan(earlier) && !takesAllOf(later, earlier))) &&
      (terms.ignoresLookAlikes === true || !stepsAsideFor(earlier, later, later.args ?? []));
    const leaves = leavesOf(later);
    return [...new Set(['', leaves.join(), ...leaves])]
      .flatMap((key) => files.get(key)?.find(shadows) ?? [])
      .sort((a, b) => placeOf(a) - placeOf(b))[0];
  };
}

/** The bans of a list that stand behind a wider rule, each with the first such rule. */
export function bansBehindWiderRules({ rules }: List): Map<CompiledRule, CompiledRule> {
  const bans = rules.filter(
    (rule) => isBan(rule) && rule.position > 0 && rule.conditions.length > 0,
  );
  if (bans.length === 0) return new Map();
  const widerOf = shadowFinder(rules, { ignoresTesters: true, mustBeWider: true });
  const pairs = bans.map((ban) => [ban, widerOf(ban)] as const);
  return new Map(
    pairs.filter((pair): pair is [CompiledRule, CompiledRule] => pair[1] !== undefined),
  );
}

/** The rules and the default as they are tried: such a ban goes just before its wider rule. */
export function inOrderTried(list: List): readonly CompiledRule[] {
  const widerRules = bansBehindWiderRules(list);
  if (widerRules.size === 0) return rulesOf(list);
  const placeOf = (rule: CompiledRule): number => (widerRules.get(rule) ?? rule).position;
  const movedFirst = [...new Set([...widerRules.keys(), ...rulesOf(list)])];
  return movedFirst.sort((a, b) => placeOf(a) - placeOf(b));
}
