// Finds rules that can never answer. Each "yes" here is a proof; where there is none, it says no.
import type { CompiledRule } from '../rules/model';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import type { Equality } from '../comparing/equality';
import { builtInName, looksLikeMatcher, type Matcher } from '../comparing/jest-matchers';
import { isRecord } from '../comparing/kinds';
import { fieldsOf, hasField, isObject, isPlainObject } from '../comparing/objects';
import { fingerprintOf } from '../comparing/fingerprint';

const MAX_DEPTH = 8;

function isData(value: unknown): boolean {
  return (Array.isArray(value) || isPlainObject(value)) && !looksLikeMatcher(value);
}

function matcherCovers(wide: Matcher, narrow: unknown, equality: Equality, depth: number): boolean {
  const name = builtInName(wide);
  if (name === undefined) return false;
  // Only that very primitive equals a primitive, so it is the one call to try.
  if (!isObject(narrow)) return equality.equals(wide, narrow);
  if (looksLikeMatcher(narrow)) {
    if (builtInName(narrow) !== 'Any') return name === 'Anything' && builtInName(narrow) === name;
    // `expect.any(Object)` takes `null`, which `expect.anything()` does not.
    if (name === 'Anything') return !equality.equals(narrow, null);
    return name === 'Any' && wide.sample === narrow.sample;
  }
  if (name === 'Anything') return true;
  const { sample } = wide;
  if (name !== 'ObjectContaining' || wide.inverse || !isObject(sample)) return false;
  const isRequired = (value: unknown): boolean => value !== undefined && !looksLikeMatcher(value);
  return (
    isPlainObject(narrow) &&
    fieldsOf(sample).every(
      (key) =>
        hasField(narrow, key) &&
        isRequired(narrow[key]) &&
        covers(sample[key], narrow[key], equality, depth + 1),
    )
  );
}

/** Whether every argument that equals `narrow` equals `wide` too. */
function covers(wide: unknown, narrow: unknown, equality: Equality, depth: number): boolean {
  if (Object.is(wide, narrow)) return true;
  if (equality.hasTesters() || depth > MAX_DEPTH) return false;
  if (looksLikeMatcher(wide)) return matcherCovers(wide, narrow, equality, depth);
  if (!isRecord(wide) || !isRecord(narrow) || !isData(wide) || !isData(narrow)) return false;
  const keys = fieldsOf(wide);
  return (
    Array.isArray(wide) === Array.isArray(narrow) &&
    keys.length === fieldsOf(narrow).length &&
    keys.every(
      (key) => hasField(narrow, key) && covers(wide[key], narrow[key], equality, depth + 1),
    )
  );
}

function takesEveryCall(earlier: CompiledRule, later: CompiledRule, equality: Equality): boolean {
  const hasSameState = earlier.after === later.after && earlier.until === later.until;
  if (earlier.until !== undefined && !hasSameState) return false;
  if (earlier.after !== undefined && earlier.after !== later.after) return false;
  if (!earlier.args) return true;
  const { args } = later;
  if (!args) return earlier.ignoreExtraArgs && earlier.args.length === 0;
  const fitsEveryCount = earlier.ignoreExtraArgs
    ? earlier.args.length <= args.length
    : earlier.args.length === args.length && !later.ignoreExtraArgs;
  try {
    return fitsEveryCount && earlier.args.every((wide, at) => covers(wide, args[at], equality, 0));
  } catch {
    return false;
  }
}

/** Up to this many rules with one leaf are tried, which keeps the search linear. */
const MAX_RULES_TRIED = 50;

function leavesOf(rule: CompiledRule): readonly string[] {
  try {
    return fingerprintOf(rule.args).leaves;
  } catch {
    return [];
  }
}

/** A rule covers only rules that have all of its leaves, so it is filed under its rarest. */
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
  // A rule that can be used up, or that has matchers, may let any call pass.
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
  if (
    earlier.priority <= later.priority ||
    !takesEveryCall(earlier, later, later.list.context.equality)
  )
    return false;
  return calls === 'fresh objects' || !stepsAsideFor(earlier, later, later.args ?? []);
}
