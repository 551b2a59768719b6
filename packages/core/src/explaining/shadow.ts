// Finds rules that can never answer, since an earlier rule provably takes all of their calls.
import { fingerprintOf } from '../comparing/fingerprint';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import type { CompiledRule } from '../rules/model';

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

export type ShadowFinder = (rule: CompiledRule) => CompiledRule | undefined;

/**
 * Returns a function that finds the first of `rules` that comes before a rule and takes its every
 * call. With `'fresh objects'`, that leaves aside the calls that pass the rule's very objects.
 */
export function shadowFinder(
  rules: readonly CompiledRule[],
  calls: 'all' | 'fresh objects' = 'all',
): ShadowFinder {
  // A rule that can be used up lets calls pass in the end.
  const files = fileByLeaf(rules.filter((it) => it.times === Infinity && it.matchers.length === 0));
  return (rule) => {
    const leaves = leavesOf(rule);
    return [...new Set(['', leaves.join(), ...leaves])]
      .flatMap((key) => files.get(key)?.find((it) => shadows(it, rule, calls)) ?? [])
      .sort((a, b) => b.priority - a.priority)[0];
  };
}

function shadows(
  earlier: CompiledRule,
  later: CompiledRule,
  calls: 'all' | 'fresh objects',
): boolean {
  return (
    earlier.priority > later.priority &&
    earlier.conditions.every((condition) => condition.covers(earlier, later)) &&
    (calls === 'fresh objects' || !stepsAsideFor(earlier, later, later.args ?? []))
  );
}
