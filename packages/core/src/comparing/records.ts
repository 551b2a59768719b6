// Compares arrays, and the fields of ordinary objects.
import { compareLists } from '../kinds/collections';
import { COMPARE_INSIDE, isMatcher } from '../kinds/jest-matchers';
import { type Fields, fieldsOf, hasField, symbolFieldsOf } from '../values/objects';
import { ABSENT, type Container, type Walk } from '../kinds/walk';

/**
 * An array longer than this is compared by its keys instead of index by index, because it may
 * consist almost entirely of holes.
 */
const MAX_LENGTH_COUNTED = 10_000_000;

/**
 * Returns the fields of an array that are not elements, such as the `index` of a regular
 * expression's match, or `undefined` if there are none. JavaScript lists an array's indexes before
 * its other keys, so we take the keys that follow the last index.
 */
export function namedFieldsOf(array: Fields): Fields | undefined {
  const keys = fieldsOf(array);
  const first =
    keys.findLastIndex((key) => typeof key === 'string' && String(Number(key) >>> 0) === key) + 1;
  return first === keys.length
    ? undefined
    : Object.fromEntries(keys.slice(first).map((key) => [key, array[key]]));
}

export function compareArrays(walk: Walk, expected: unknown[], received: unknown[]): boolean {
  const mindsLength =
    walk.mode === 'strict' || walk.mode === 'partial' || walk.dialect.mindsArrayLength;
  const isLonger = received.length > expected.length && received.at(-1) !== undefined;
  if (expected.length !== received.length && (mindsLength || isLonger)) {
    // We already know that the arrays differ. This call lets a report show which element differs.
    void compareLists(walk, expected, received);
    return false;
  }
  // Jest compares an array like an object: a hole equals `undefined`, and named fields count too.
  const wanted = expected as unknown as Fields;
  const given = received as unknown as Fields;
  const length = Math.max(expected.length, received.length);
  if (length > MAX_LENGTH_COUNTED) return walk.fields(wanted, given);
  for (let at = 0; at < length; at++) {
    if (!(at in wanted)) {
      if (at in given && !compareExtraField(walk, 'array', at, wanted, given[at])) return false;
    } else if (!(at in given)) {
      if (!compareMissingField(walk, 'array', at, wanted[at], given)) return false;
    } else if (!compareMember(walk, 'array', at, wanted[at], given[at])) return false;
  }
  const [named, otherNamed] = [namedFieldsOf(wanted), namedFieldsOf(given)];
  return (!named && !otherNamed) || walk.fields(named ?? {}, otherNamed ?? {});
}

export function compareNamedFields(walk: Walk, expected: Fields, received: Fields): boolean {
  let shared = 0;
  const container = Array.isArray(expected) ? 'array' : 'object';
  // V8 runs `for…in` with `hasOwnProperty` faster than any other loop over an object's keys.
  for (const key in expected) {
    if (!Object.prototype.hasOwnProperty.call(expected, key)) continue;
    if (Object.prototype.hasOwnProperty.call(received, key)) {
      shared++;
      if (!compareMember(walk, container, key, expected[key], received[key])) return false;
    } else if (!compareMissingField(walk, container, key, expected[key], received)) return false;
  }
  const keys = Object.keys(expected);
  let visible = 0;
  for (const key in received) {
    if (!Object.prototype.hasOwnProperty.call(received, key)) continue;
    if (keys[visible] === key || hasField(expected, key)) visible++;
    else if (!compareExtraField(walk, container, key, expected, received[key])) return false;
  }
  // As in Jest, two objects differ if a field is enumerable in only one of them.
  return visible === shared;
}

export function compareSymbolFields(walk: Walk, expected: Fields, received: Fields): boolean {
  return (
    symbolFieldsOf(expected).every((key) =>
      Object.hasOwn(received, key)
        ? hasField(received, key) &&
          compareMember(walk, 'object', key, expected[key], received[key])
        : compareMissingField(walk, 'object', key, expected[key], received),
    ) &&
    symbolFieldsOf(received).every(
      (key) =>
        hasField(expected, key) || compareExtraField(walk, 'object', key, expected, received[key]),
    )
  );
}

function compareMember(
  walk: Walk,
  container: Container,
  key: PropertyKey,
  wanted: unknown,
  given: unknown,
): boolean {
  const isRefused =
    given === undefined &&
    !walk.dialect.triesMatcherOnNothing &&
    walk.mode !== 'strict' &&
    isMatcher(wanted) &&
    wanted[COMPARE_INSIDE] === undefined;
  return isRefused
    ? walk.differs(container, key, wanted, given)
    : walk.member(container, key, wanted, given);
}

/**
 * Compares a field that the expected object has, but that is not an own field of `received`. As in
 * Jest, the objects can still be equal if `wanted` is `undefined` or a matcher. `wanted` must then
 * match `received[key]`, which is either inherited or `undefined`.
 */
function compareMissingField(
  walk: Walk,
  container: Container,
  key: PropertyKey,
  wanted: unknown,
  received: Fields,
): boolean {
  const isOptional =
    walk.mode !== 'strict' &&
    (wanted === undefined || (isMatcher(wanted) && walk.dialect.triesMatcherOnNothing));
  return (
    (isOptional && walk.matchesUnrecorded(wanted, walk.read(received, key))) ||
    walk.differs(container, key, wanted, ABSENT)
  );
}

/**
 * Handles a received field that `expected` lacks. That is allowed only if its value is `undefined`.
 */
function compareExtraField(
  walk: Walk,
  container: Container,
  key: PropertyKey,
  expected: Fields,
  given: unknown,
): boolean {
  const isEmpty = walk.mode !== 'strict' && given === undefined && !Object.hasOwn(expected, key);
  return (
    (isEmpty && walk.matchesUnrecorded(expected[key], given)) ||
    walk.differs(container, key, ABSENT, given)
  );
}
