import { types } from 'node:util';
import type { EqualsFunction, Tester } from '@jest/expect-utils';
import type { Realm } from '../host';
import { type Fields, fieldsOf, isError, isObject, isRecord, tagOf } from '../values';
import { isMatcher, looksLikeMatcher, runMatcher } from './jest-matchers';
import { compareContent, comparesByIdentity } from './special-values';

export interface JestEquality {
  readonly equals: EqualsFunction;
  readonly iterableEquality: Tester;
}

/**
 * One deep comparison. Jest's `equals` does the work, with a tester that steps in only where
 * `args` differs from `toHaveBeenCalledWith` on purpose.
 */
export class Comparison {
  private readonly testers: Tester[];
  /** The pairs being compared outside Jest's `equals`, which therefore cannot see their cycles. */
  private readonly open: [Fields, Fields][] = [];

  constructor(
    private readonly jest: JestEquality,
    private readonly realm: Realm,
    private readonly custom: readonly Tester[],
    private readonly iterates = true,
  ) {
    this.testers = [...custom, (expected, received) => this.stepIn(expected, received)];
    if (iterates) this.testers.push(jest.iterableEquality);
  }

  compare(expected: unknown, received: unknown): boolean {
    if (looksLikeMatcher(expected)) {
      if (expected === received) return true;
      // Jest's containing matchers compare without `iterableEquality`.
      const inside = (sample: unknown, other: unknown): boolean =>
        new Comparison(this.jest, this.realm, this.custom, false).compare(sample, other);
      return isMatcher(expected) && runMatcher(expected, received, inside);
    }
    return !looksLikeMatcher(received) && this.equals(expected, received, this.testers);
  }

  /** Jest's `equals`, right about the test's errors even when a tester calls it with no testers. */
  private readonly equals: EqualsFunction = (expected, received, testers = [], strict) => {
    const context = { equals: this.equals };
    const ask = (left: unknown, right: unknown): boolean | undefined => {
      for (const tester of testers) {
        const verdict = tester.call(context, left, right, testers);
        if (verdict !== undefined) return verdict;
      }
      return isError(left) && isError(right) ? left.message === right.message : undefined;
    };
    return this.jest.equals(expected, received, [ask], strict);
  };

  private stepIn(expected: unknown, received: unknown): boolean | undefined {
    if (!isObject(expected) || !isObject(received)) return undefined;
    if (expected === received) return true;
    if (typeof expected === 'function' || typeof received === 'function') return false;
    if (comparesByIdentity(expected) || comparesByIdentity(received)) return false;
    if (differInLength(expected, received)) return false;

    if (isRecord(expected) && isRecord(received)) {
      if (lacksField(expected, received)) return false;
      if (!holdsMatcher(expected) && !holdsMatcher(received)) return undefined;
      return tagOf(expected) === tagOf(received) && this.sameFields(expected, received);
    }
    const { Error: TestError } = this.realm;
    if (expected instanceof TestError && received instanceof TestError) {
      return expected.message === received.message;
    }
    if (tagOf(expected) !== tagOf(received)) return false;
    if (isError(expected) && isError(received)) {
      // Node's own errors are not the test's, so Jest compares their fields, and only those.
      return expected.message === received.message && this.sameFields(expected, received);
    }
    return compareContent(expected, received) ?? this.stepInCollection(expected, received);
  }

  private stepInCollection(expected: Fields, received: Fields): boolean | undefined {
    if (isMapOrSet(expected) && isMapOrSet(received)) {
      if (!this.iterates) return undefined;
      if (expected.size !== received.size) return false;
      const [wanted, given] = [[...expected], [...received]];
      if (![...wanted, ...given].flat().some(looksLikeMatcher)) return undefined;
      const isGiven = (member: unknown): boolean => given.some((it) => this.compare(member, it));
      return (
        expected.constructor.name === received.constructor.name &&
        this.once(expected, received, () => wanted.every(isGiven))
      );
    }
    // Jest compares the fields of these too, but for iterables with no testers. It leaves alone
    // the fields of Immutable's collections, which differ between equal ones.
    const isComparedByFields =
      !ArrayBuffer.isView(expected) &&
      !types.isBoxedPrimitive(expected) &&
      !(types.isDate(expected) || types.isRegExp(expected) || 'isEqualNode' in expected) &&
      !('@@__IMMUTABLE_ITERABLE__@@' in expected || '@@__IMMUTABLE_RECORD__@@' in expected);
    if (!isComparedByFields) return undefined;
    const isIterable = Symbol.iterator in expected && this.iterates;
    if (!isIterable) return this.sameFields(expected, received);
    const plain = new Comparison(this.jest, this.realm, [], false);
    return plain.sameFields(expected, received, Object.keys) ? undefined : false;
  }

  /** Jest's rule for fields, but an argument's field is never asked to match anything. */
  private sameFields(expected: Fields, received: Fields, keysOf = fieldsOf): boolean {
    const isWanted = (key: PropertyKey): boolean => {
      const value = expected[key];
      return (
        (mayBeAbsent(value) || Object.hasOwn(received, key)) && this.compare(value, received[key])
      );
    };
    const isAllowed = (key: PropertyKey): boolean =>
      Object.hasOwn(expected, key) ||
      (received[key] === undefined && this.compare(expected[key], undefined));
    return this.once(
      expected,
      received,
      () => keysOf(received).every(isAllowed) && keysOf(expected).every(isWanted),
    );
  }

  /** As in Jest, two cycles are equal when they close at the same place. */
  private once(expected: Fields, received: Fields, compare: () => boolean): boolean {
    const earlier = this.open.findLast(([left, right]) => left === expected || right === received);
    if (earlier) return earlier[0] === expected && earlier[1] === received;
    this.open.push([expected, received]);
    const verdict = compare();
    this.open.pop();
    return verdict;
  }
}

/** Spares Jest from listing every key of a huge argument of quite another shape. */
function lacksField(expected: Fields, received: Fields): boolean {
  return fieldsOf(expected).some(
    (key) => !Object.hasOwn(received, key) && !mayBeAbsent(expected[key]),
  );
}

function mayBeAbsent(expected: unknown): boolean {
  return expected === undefined || isMatcher(expected);
}

function holdsMatcher(record: Fields): boolean {
  return fieldsOf(record).some((key) => looksLikeMatcher(record[key]));
}

function isMapOrSet(value: unknown): value is Fields & Iterable<unknown> & { size: number } {
  return types.isMap(value) || types.isSet(value);
}

/** Spares Jest from listing every index of a huge array only to find it unequal. */
function differInLength(expected: unknown, received: unknown): boolean {
  if (types.isTypedArray(expected) && types.isTypedArray(received)) {
    return expected.length !== received.length;
  }
  if (!Array.isArray(expected) || !Array.isArray(received)) return false;
  return received.length > expected.length && received.at(-1) !== undefined;
}
