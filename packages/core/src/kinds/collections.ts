// Compares maps, sets and other iterables.
import { types } from '../runtime/node-modules';
import { looksLikeMatcher } from './jest-matchers';
import { type Fields, fieldsOf, isNative, pick } from '../values/objects';
import { ABSENT, EndlessValueError, type Walk } from './walk';

const MAX_ENTRIES = 1_000_000;

type Entry = readonly [key: unknown, value: unknown];
type Keyed = Fields & Iterable<Entry> & Pick<Map<unknown, unknown>, 'size' | 'has' | 'get'>;
type Unkeyed = Fields & Iterable<unknown> & Pick<Set<unknown>, 'size' | 'has'>;

/** Whether iterating over the value would use it up, as with a generator. */
export function isOneShot(value: Fields): boolean {
  if (Symbol.asyncIterator in value && typeof value.next === 'function') return true;
  const iterate = value[Symbol.iterator];
  if (typeof iterate !== 'function' || Array.isArray(value)) return false;
  try {
    return iterate.call(value) === iterate.call(value);
  } catch {
    return false;
  }
}

/**
 * Whether two iterables pass Jest's check that they have the same class. Jest skips that check
 * inside a matcher such as `expect.objectContaining`, so any two iterables pass there.
 */
function haveSameClass(
  walk: Walk,
  { constructor: left }: Fields,
  { constructor: right }: Fields,
): boolean {
  if (left === right || walk.isBare) return true;
  return isNative(left) && isNative(right) && left.name === right.name;
}

/**
 * Compares any extra fields that were assigned to a map or a set. Jest compares these fields only
 * inside a matcher such as `expect.objectContaining`, so elsewhere the result is true.
 */
function haveSameExtras(walk: Walk, expected: Fields, received: Fields): boolean {
  const isNativeCollection = types.isMap(expected) || types.isSet(expected);
  return !walk.isBare || !isNativeCollection || walk.fields(expected, received);
}

export function compareMaps(walk: Walk, left: Fields, right: Fields): boolean {
  // The casts are safe, because `kindOf` has found that both values are maps.
  const [expected, received] = [left, right] as [Keyed, Keyed];
  if (!haveSameClass(walk, expected, received)) return false;
  const taken = new Set<unknown>();
  const areEqual = (wanted: Entry, given: Entry): boolean =>
    walk.matchesUnrecorded(wanted[0], given[0]) && walk.matchesUnrecorded(wanted[1], given[1]);
  let isLoose = false;
  for (const entry of expected) {
    const [key, value] = entry;
    isLoose ||= looksLikeMatcher(key);
    const hasKey = received.has(key);
    const isSettled =
      hasKey && (typeof key !== 'object' || walk.matchesUnrecorded(value, received.get(key)));
    const twin = isSettled ? undefined : [...received].find((given) => areEqual(entry, given));
    const given = twin ?? (hasKey ? [key, received.get(key)] : undefined);
    if (given) taken.add(given[0]);
    const goesOn = given
      ? (twin ?? walk.member('map', key, value, given[1]))
      : walk.differs('map', key, value, ABSENT);
    if (!goesOn) return false;
  }
  for (const given of isLoose ? [] : received) {
    if (taken.has(given[0]) || [...expected].some((entry) => areEqual(entry, given))) continue;
    if (!walk.differs('map', given[0], ABSENT, given[1])) return false;
  }
  return expected.size === received.size && haveSameExtras(walk, expected, received);
}

export function compareSets(walk: Walk, left: Fields, right: Fields): boolean {
  // The casts are safe, because `kindOf` has found that both values are sets.
  const [expected, received] = [left, right] as [Unkeyed, Unkeyed];
  if (expected.size !== received.size || !haveSameClass(walk, expected, received)) return false;
  const [wanted, given] = [[...expected], [...received]];
  // We look for each set's members in the other set. Jest checks only one direction, and so wrongly
  // finds `Set { {a}, {a} }` equal to `Set { {a}, {b} }`.
  return (
    wanted.every(
      (member) => received.has(member) || given.some((it) => walk.matchesUnrecorded(member, it)),
    ) &&
    (wanted.some(looksLikeMatcher) ||
      given.every(
        (member) => expected.has(member) || wanted.some((it) => walk.matchesUnrecorded(it, member)),
      )) &&
    haveSameExtras(walk, expected, received)
  );
}

/**
 * Returns the first `max` entries of an iterable, or `undefined` if it throws before its first
 * entry.
 */
export function entriesOf(iterable: Fields, max: number): unknown[] | undefined {
  const entries: unknown[] = [];
  try {
    for (const entry of iterable as unknown as Iterable<unknown>) {
      if (entries.push(entry) === max) break;
    }
  } catch (error) {
    if (entries.length > 0) throw error;
    return undefined;
  }
  return entries;
}

/** Compares the entries of two iterables in order, and ignores their fields. */
export function compareEntries(walk: Walk, expected: Fields, received: Fields): boolean {
  if (!haveSameClass(walk, expected, received)) return false;
  const wanted = entriesOf(expected, MAX_ENTRIES);
  if (wanted?.length === MAX_ENTRIES) throw new EndlessValueError();
  const given = entriesOf(received, (wanted?.length ?? 0) + 20);
  if (wanted && given) return compareLists(walk, wanted, given);
  // If neither value can be iterated, only their fields can show that they are equal. We require
  // that there are fields, and `compareIterables` goes on to compare them.
  return !wanted && !given && fieldsOf(expected).length > 0;
}

/** Compares two lists member by member. Lists of different lengths are unequal. */
export function compareLists(
  walk: Walk,
  wanted: readonly unknown[],
  given: readonly unknown[],
): boolean {
  for (let at = 0; at < Math.max(wanted.length, given.length); at++) {
    const left = at < wanted.length ? wanted[at] : ABSENT;
    const right = at < given.length ? given[at] : ABSENT;
    const isAbsent = left === ABSENT || right === ABSENT;
    if (!walk[isAbsent ? 'differs' : 'member']('array', at, left, right)) return false;
  }
  return true;
}

/**
 * Compares both the entries and the fields of two iterables. As in Jest, the fields of an iterable
 * must also be in the same order.
 */
export function compareIterables(walk: Walk, expected: Fields, received: Fields): boolean {
  if (!compareEntries(walk, expected, received)) return false;
  if (!walk.isBare && Object.hasOwn(expected, Symbol.iterator)) {
    // Two object literals that each define `[Symbol.iterator]` usually hold different functions
    // there. Only Jest 30 counts that as a difference, so we skip symbol keys and ask Jest.
    const [wanted, given] = [expected, received].map((it) => pick(it, Object.keys(it))) as [
      Fields,
      Fields,
    ];
    return walk.fields(wanted, given) && !walk.jestTellsApart(expected, received);
  }
  if (!walk.fields(expected, received)) return false;
  if (walk.isBare || !entriesOf(expected, 1)) return true;
  return Object.keys(expected).join() === Object.keys(received).join();
}
