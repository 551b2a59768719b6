// Turns the arguments of `calledWith` into the conditions of a rule.
import assert from 'node:assert';
import { equals } from '@jest/expect-utils';
import { type AnyFunction, printBrief, type Rule } from '@resolve-with/core';
import { ANY_ARGUMENT, equality } from './comparison';

/** The arguments that the user passed to `calledWith` or `expectCalledWith`. */
export interface Pattern {
  readonly matchers: readonly unknown[];
  /**
   * True for `expectCalledWith`, where a call with different arguments throws an assertion error.
   */
  readonly isStrict: boolean;
}

/**
 * Whether `value` is a function that has the marker property `mark`. We use the same property names
 * as jest-when, so that a predicate made by either library works here.
 */
function hasMark(value: unknown, mark: string): value is AnyFunction {
  return typeof value === 'function' && Object.hasOwn(value, mark);
}

function isPredicate(value: unknown): value is AnyFunction {
  return hasMark(value, '_isFunctionMatcher');
}

function runPredicate(predicate: AnyFunction, value: unknown, isStrict: boolean): unknown {
  const verdict: unknown = predicate(value, equals);
  if (verdict || !isStrict) return verdict;
  return assert.fail(
    'Failed function matcher within expectCalledWith: ' +
      `${predicate.name}(${printBrief(value)}) did not return true`,
  );
}

/**
 * Throws if the values differ. Like jest-when, we use the global `expect` if there is one, so that
 * each comparison counts towards the test's `expect.assertions`.
 */
function assertEqual(expected: unknown, received: unknown): boolean {
  const { expect } = globalThis as {
    expect?: (received: unknown) => { toEqual(expected: unknown): void };
  };
  if (expect) expect(received).toEqual(expected);
  else if (!equality.equals(expected, received)) {
    assert.fail(`expectCalledWith: expected ${printBrief(expected)}, got ${printBrief(received)}`);
  }
  return true;
}

/**
 * Stores the user's predicate on our wrapper around it, so that a report can show the user's code.
 */
function shownAs(predicate: AnyFunction, wrapper: AnyFunction): AnyFunction {
  return Object.assign(wrapper, { predicate });
}

function refuseFurtherMatchers(): never {
  throw new Error(
    'When using when.allArgs, it must be the one and only matcher provided to calledWith. ' +
      'Check the other arguments inside its function.',
  );
}

/**
 * The result of `when.allArgs(matcher)` for an asymmetric matcher. We use an object because objects
 * are compared by their fields, and functions by identity. A later `calledWith` with an equal
 * matcher is thus seen as equal to the earlier `calledWith`, and replaces it.
 */
export class AllArgs {
  constructor(readonly matcher: object) {}
}

function allArgsPredicateOf(value: unknown): unknown {
  if (!(value instanceof AllArgs)) return value;
  const allArgs = (args: unknown): boolean => equality.equals(value.matcher, args);
  return Object.assign(allArgs, { _isAllArgsFunctionMatcher: true });
}

export function conditionsOf({ matchers, isStrict }: Pattern): Rule {
  const first = allArgsPredicateOf(matchers[0]);
  if (hasMark(first, '_isAllArgsFunctionMatcher')) {
    const checkAllArgs = (...args: unknown[]): unknown => runPredicate(first, args, isStrict);
    return {
      matchers: [matchers.length > 1 ? refuseFurtherMatchers : shownAs(first, checkAllArgs)],
    };
  }
  return {
    args: matchers.map((matcher) => (isStrict || isPredicate(matcher) ? ANY_ARGUMENT : matcher)),
    matchers: matchers.flatMap((matcher, at): AnyFunction[] => {
      if (isPredicate(matcher))
        return [shownAs(matcher, (...args) => runPredicate(matcher, args[at], isStrict))];
      return isStrict ? [(...args) => assertEqual(matcher, args[at])] : [];
    }),
  };
}
