// Finds rules that can never answer, since an earlier rule provably takes all of their calls.
import { fingerprintOf } from '../comparing/fingerprint';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import { type CompiledRule, isBan, type List } from '../rules/model';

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
      const file = files.get(key) ?? [];
      if (file.length < MAX_RULES_TRIED) files.set(key, [...file, rule]);
    }
  }
  return files;
}

type ShadowFinder = (rule: CompiledRule) => CompiledRule | undefined;

interface Leniency {
  /** Leaves aside the calls that pass the later rule's very objects, which a look-alike lets through. */
  readonly ignoresLookAlikes?: boolean;
  /** Goes by the values as they are written, though a custom tester could make any two differ. */
  readonly ignoresTesters?: boolean;
}

/** Returns a function that finds the first of `rules` that comes before a rule and takes its every call. */
export function shadowFinder(
  rules: readonly CompiledRule[],
  leniency: Leniency = {},
): ShadowFinder {
  // A rule that can be used up, or that has `matchers`, may let any call pass.
  const files = fileByLeaf(rules.filter((it) => it.times === Infinity && it.matchers.length === 0));
  const places = new Map(rules.map((rule, place) => [rule, place]));
  const placeOf = (rule: CompiledRule): number => places.get(rule) ?? Infinity;
  return (later) => {
    const { equality } = later.list.context;
    const judge = leniency.ignoresTesters ? equality.withoutTesters() : equality;
    const shadows = (earlier: CompiledRule): boolean =>
      placeOf(earlier) < placeOf(later) &&
      earlier.conditions.every((condition) => condition.covers(earlier, later, judge)) &&
      (leniency.ignoresLookAlikes === true || !stepsAsideFor(earlier, later, later.args ?? []));
    const leaves = leavesOf(later);
    return [...new Set(['', leaves.join(), ...leaves])]
      .flatMap((key) => files.get(key)?.find(shadows) ?? [])
      .sort((a, b) => placeOf(a) - placeOf(b))[0];
  };
}

/**
 * The rules of a list that forbid calls, each with the earlier rule that shadows it. A ban without
 * conditions is not among them: it means "nothing else".
 */
export function shadowedBans({ rules }: List): Map<CompiledRule, CompiledRule> {
  const bans = rules.filter(isBan).filter((ban) => ban.conditions.length > 0 && ban.position > 0);
  const shadowOf = bans.length > 0 && shadowFinder(rules, { ignoresTesters: true });
  return new Map(
    bans.flatMap((ban) => {
      const shadow = shadowOf && shadowOf(ban);
      return shadow && !isBan(shadow) ? [[ban, shadow] as const] : [];
    }),
  );
}
