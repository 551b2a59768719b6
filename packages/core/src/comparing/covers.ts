// Proofs that one expected value takes every argument that another does. Without a proof, it says no.
import type { Equality } from './equality';
import { builtInName, looksLikeMatcher, type Matcher } from './jest-matchers';
import { isRecord } from './kinds';
import { fieldsOf, hasField, isObject, isPlainObject } from './objects';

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
export function covers(wide: unknown, narrow: unknown, equality: Equality, depth = 0): boolean {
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
