// Finds shadowed rules. A rule is shadowed if we can prove that an earlier rule matches all of its
// calls. This file also decides the order in which a list's rules are tried, because a ban (a rule
// with `expectCalls: 0`) is moved in front of an earlier rule that matches its calls and more.
import { fingerprintOf } from '../proving/fingerprint';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import { type CompiledRule, isBan, type List, rulesOf } from '../rules/model';
import { append } from '../values/grouping';

/**
 * The most rules that `fileByLeaf` stores under one key. The limit keeps the search time linear.
 */
const MAX_RULES_TRIED = 50;

function leavesOf(rule: CompiledRule): readonly string[] {
  try {
    return fingerprintOf(rule.args).leaves;
  } catch {
    return [];
  }
}

/**
 * Builds an index for finding the rules that may shadow a given rule. The keys are "leaves": a leaf
 * is a primitive in `args` together with its path, such as `.0.id=number:7`. A rule can shadow only
 * rules that have all of its leaves, so it is enough to store the rule under its rarest leaf. We
 * also store the rule under one key that joins all its leaves, to find exact duplicates.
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
  /**
   * A rule whose `args` equal those of an earlier rule can still answer a call that passes its very
   * own objects (see `look-alikes.ts`). If this option is true, such a rule counts as shadowed
   * anyway.
   */
  readonly ignoresLookAlikes?: boolean;
  /**
   * If true, the proof ignores custom equality testers. Otherwise almost nothing can be proved in a
   * test that has a tester, because a tester can change the result for any two values.
   */
  readonly ignoresTesters?: boolean;
  /**
   * If true, an earlier rule counts only if it matches more calls than the later rule does, and
   * does not itself forbid its calls with `expectCalls: 0`.
   */
  readonly mustBeWider?: boolean;
}

/**
 * Returns a function that takes a rule, and finds the first earlier rule in `rules` that shadows
 * it.
 */
export function shadowFinder(rules: readonly CompiledRule[], terms: Terms = {}): ShadowFinder {
  // A rule with `times` or `matchers` may let any call through to later rules, so it shadows
  // nothing.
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

/**
 * Finds each ban (a rule with `expectCalls: 0`) that is written after a rule that matches the ban's
 * calls and more. That wider rule would answer the forbidden calls before the ban is reached. The
 * result maps each such ban to the first of its wider rules.
 */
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

/**
 * Returns a list's rules and its default in the order in which they are tried. That is the written
 * order, with one exception. If a rule with `expectCalls: 0` follows a rule that matches its calls
 * and more, it is moved to just before that wider rule.
 */
export function inOrderTried(list: List): readonly CompiledRule[] {
  const widerRules = bansBehindWiderRules(list);
  if (widerRules.size === 0) return rulesOf(list);
  const placeOf = (rule: CompiledRule): number => (widerRules.get(rule) ?? rule).position;
  const movedFirst = [...new Set([...widerRules.keys(), ...rulesOf(list)])];
  return movedFirst.sort((a, b) => placeOf(a) - placeOf(b));
}
