// Finds rules that can never answer. Each "yes" here is a proof; where there is none, it says no.
import type { Equality } from '../matching/equality';
import { builtInName, looksLikeMatcher, type Matcher } from '../matching/jest-matchers';
import { RuleIndex } from '../matching/rule-index';
import type { RuleSet } from '../rule-set';
import type { CompiledRule } from '../rules/rule';
import { fieldsOf, hasField, isObject, isPlainObject, isRecord } from '../values';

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

/** Returns a function that finds the first earlier rule or default that takes a rule's every call. */
export function shadowFinder(set: RuleSet): (rule: CompiledRule) => CompiledRule | undefined {
  const { equality } = set.host;
  // A rule that can be used up, or that has matchers, may let any call pass.
  const candidates = set
    .inOrder()
    .filter((it) => it.times === Infinity && it.matchers.length === 0);
  const index = new RuleIndex(equality);
  for (const candidate of candidates.toReversed()) index.add(candidate);

  return (rule) => {
    const args = rule.args ?? [];
    const endsSearch = (it: CompiledRule): boolean =>
      it.priority <= rule.priority || takesEveryCall(it, rule, equality);
    const buckets = index.bucketsFor(args);
    const found = buckets ? index.search(buckets, args, endsSearch) : candidates.find(endsSearch);
    return found && found.priority > rule.priority ? found : undefined;
  };
}
