// Turns the arguments of `calledWith` into the conditions of a rule.
import assert from 'node:assert';
import { types } from 'node:util';
import { equals, iterableEquality } from '@jest/expect-utils';
import {
  type AnyFunction,
  type Equality,
  isObject,
  looksLikeMatcher,
  printBrief,
  type Rule,
} from '@resolve-with/core';

/** Holds the place in `args` of an argument that a function decides on. */
const ANY_ARGUMENT = { asymmetricMatch: () => true, toAsymmetricMatcher: () => '…' };

/** What a training waits for. */
export interface Pattern {
  readonly matchers: readonly unknown[];
  /** From `expectCalledWith`: other arguments are an assertion error. */
  readonly isStrict: boolean;
}

/** jest-when takes any two maps, or any two sets, for equal. */
function collectionEquality(a: unknown, b: unknown): boolean | undefined {
  const isCollection = (value: unknown): boolean => types.isMap(value) || types.isSet(value);
  return isCollection(a) && isCollection(b) ? iterableEquality(a, b) : undefined;
}

function areEqual(expected: unknown, received: unknown): boolean {
  if (!isObject(expected) && !isObject(received)) return Object.is(expected, received);
  return expected === ANY_ARGUMENT || equals(received, expected, [collectionEquality]);
}

/** As in jest-when: no custom testers, and a matcher counts on either side. */
export const equality: Equality = {
  equals: areEqual,
  sameArguments: (expected, received) =>
    expected.every((value, position) => areEqual(value, received[position])),
  hasTesters: () => false,
  isWildcard: looksLikeMatcher,
};

/** The marks are jest-when's own, so that predicates made by either library work. */
function hasMark(value: unknown, mark: string): value is AnyFunction {
  return typeof value === 'function' && Object.hasOwn(value, mark);
}

function isPredicate(value: unknown): value is AnyFunction {
  return hasMark(value, '_isFunctionMatcher');
}

function ask(predicate: AnyFunction, value: unknown, isStrict: boolean): unknown {
  const verdict: unknown = predicate(value, equals);
  if (verdict || !isStrict) return verdict;
  return assert.fail(
    'Failed function matcher within expectCalledWith: ' +
      `${predicate.name}(${printBrief(value)}) did not return true`,
  );
}

/** Through the test's `expect`, since jest-when's checks count towards `expect.assertions`. */
function assertEqual(expected: unknown, received: unknown): boolean {
  const { expect } = globalThis as {
    expect?: (received: unknown) => { toEqual(expected: unknown): void };
  };
  if (expect) expect(received).toEqual(expected);
  else if (!areEqual(expected, received)) {
    assert.fail(`expectCalledWith: expected ${printBrief(expected)}, got ${printBrief(received)}`);
  }
  return true;
}

function refuseCompany(): never {
  throw new Error(
    'When using when.allArgs, it must be the one and only matcher provided to calledWith. ' +
      'Check the other arguments inside its function.',
  );
}

export function conditionsOf({ matchers, isStrict }: Pattern): Rule {
  const [first] = matchers;
  if (hasMark(first, '_isAllArgsFunctionMatcher')) {
    const askOfAll = (...args: unknown[]): unknown => ask(first, args, isStrict);
    return { matchers: [matchers.length > 1 ? refuseCompany : askOfAll] };
  }
  return {
    args: matchers.map((matcher) => (isStrict || isPredicate(matcher) ? ANY_ARGUMENT : matcher)),
    matchers: matchers.flatMap((matcher, at): AnyFunction[] => {
      if (isPredicate(matcher)) return [(...args) => ask(matcher, args[at], isStrict)];
      return isStrict ? [(...args) => assertEqual(matcher, args[at])] : [];
    }),
  };
}
