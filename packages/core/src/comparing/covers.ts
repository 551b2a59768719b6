// Proofs that one expected value takes every argument that another does. Without a proof, it says no.
import { types } from '../text/node-modules';
import type { Equality } from './equality';
import { builtInName, looksLikeMatcher, type Matcher } from './jest-matchers';
import { isRecord } from './kinds';
import { fieldsOf, hasField, isNative, isObject, isPlainObject } from './objects';
import { ownMatcherOf } from './own-matchers';

const MAX_DEPTH = 8;

function isData(value: unknown): boolean {
  return (Array.isArray(value) || isPlainObject(value)) && !looksLikeMatcher(value);
}

/** The matchers of `/matchers` that go by an argument's value, and not by its class or identity. */
const BY_VALUE = /^(?:partial|json|url|text|anyValue)$/;

/** The name of one of Jest's matchers or ours. What others match cannot be known without running them. */
function nameOf(matcher: Matcher): string | undefined {
  return ownMatcherOf(matcher)?.name ?? builtInName(matcher);
}

/** Whether a value holds only primitives, dates, literals and arrays. Matchers cannot tell equal ones apart. */
function isPureData(value: unknown, depth: number): boolean {
  if (!isObject(value) || types.isDate(value)) return value !== undefined;
  return (
    depth < MAX_DEPTH &&
    isData(value) &&
    fieldsOf(value).every((key) => isPureData(value[key], depth + 1))
  );
}

/** Whether a matcher, and each one inside it, gives one verdict for all arguments that are equal. */
function goesByValue(value: unknown, depth: number): boolean {
  if (!looksLikeMatcher(value)) {
    if (!isObject(value) || !isData(value)) return true;
    return depth < MAX_DEPTH && fieldsOf(value).every((key) => goesByValue(value[key], depth + 1));
  }
  const isKnown = builtInName(value) !== undefined || BY_VALUE.test(nameOf(value) ?? '');
  return isKnown && !value.inverse && goesByValue(value.sample, depth + 1);
}

/** A field with such a matcher may be missing from the argument. */
function mayTakeUndefined(value: unknown, equality: Equality): boolean {
  return (
    looksLikeMatcher(value) && (nameOf(value) === undefined || equality.equals(value, undefined))
  );
}

/** Whether `narrow` requires each field of `sample`, with the same or a narrower value. */
function coversFields(
  sample: unknown,
  narrow: unknown,
  equality: Equality,
  depth: number,
): boolean {
  return (
    isPlainObject(sample) &&
    isPlainObject(narrow) &&
    fieldsOf(sample).every(
      (key) =>
        hasField(narrow, key) &&
        narrow[key] !== undefined &&
        !mayTakeUndefined(narrow[key], equality) &&
        covers(sample[key], narrow[key], equality, depth + 1),
    )
  );
}

function matcherCovers(wide: Matcher, narrow: unknown, equality: Equality, depth: number): boolean {
  const name = nameOf(wide);
  if (name === undefined || name === 'anyValue') return name !== undefined;
  if (!isObject(narrow) || isPureData(narrow, depth)) {
    // Every argument that equals such a value gets the verdict that the value itself gets.
    const isDecided = !isObject(narrow) && builtInName(wide) !== undefined;
    if (isDecided || goesByValue(wide, depth)) return equality.equals(wide, narrow);
  }
  const containsFields = (name === 'ObjectContaining' || name === 'partial') && !wide.inverse;
  if (!looksLikeMatcher(narrow)) {
    if (name === 'Anything') return isObject(narrow);
    if (name === 'Any') return typeof narrow === 'object' && nameOfClass(wide) === 'Object';
    return containsFields && coversFields(wide.sample, narrow, equality, depth);
  }
  const narrowName = nameOf(narrow);
  if (narrowName === undefined || narrow.inverse || wide.inverse) return false;
  // `expect.any(Object)` takes `null`, which `expect.anything()` does not.
  if (name === 'Anything')
    return !equality.equals(narrow, null) && !equality.equals(narrow, undefined);
  const takesObjects = /^(?:ObjectContaining|partial|instanceOf)$/.test(narrowName);
  if (name === 'Any' && narrowName !== 'Any') {
    const takesStrings = /^(?:String\w+|text|json)$/.test(narrowName);
    return nameOfClass(wide) === (takesObjects ? 'Object' : takesStrings && 'String');
  }
  if (name !== narrowName) return false;
  if (containsFields) return coversFields(wide.sample, narrow.sample, equality, depth);
  return Object.is(wide.sample, narrow.sample);
}

function nameOfClass(any: Matcher): unknown {
  return isNative(any.sample) && (any.sample as () => void).name;
}

/** Whether every argument that equals `narrow` equals `wide` too. */
export function covers(wide: unknown, narrow: unknown, equality: Equality, depth = 0): boolean {
  if (Object.is(wide, narrow)) return true;
  if (equality.hasTesters() || depth > MAX_DEPTH) return false;
  if (looksLikeMatcher(wide)) return matcherCovers(wide, narrow, equality, depth);
  if (types.isDate(wide) && types.isDate(narrow)) return wide.getTime() === narrow.getTime();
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
