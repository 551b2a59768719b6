import type { Tester } from '@jest/expect-utils';
import type { Realm } from '../host';
import { isObject } from '../values';
import { Comparison, type JestEquality } from './comparison';
import { customTestersOf } from './jest-matchers';
import { isUnreadable } from './special-values';

export interface Equality {
  /** Compares a value from a rule with one from a call. */
  equals(expected: unknown, received: unknown): boolean;
  /** Compares a rule's `args` with as many arguments of a call. */
  sameArguments(expected: readonly unknown[], received: readonly unknown[]): boolean;
  /** A custom tester can make anything equal, so it switches every short cut off. */
  hasTesters(): boolean;
  /** Whether this object from a call counts as a matcher, which allows no short cut either. */
  isWildcard(received: object): boolean;
}

const NO_TESTERS: readonly Tester[] = [];

/** The equality of `toHaveBeenCalledWith` in the test whose global object is `global`. */
export function createEquality(loadJest: () => JestEquality, global: Realm): Equality {
  // Jest only ever pushes to this array, and reading a sandbox's global is slow.
  let found: readonly Tester[] | undefined;
  const testers = (): readonly Tester[] => (found ??= customTestersOf(global)) ?? NO_TESTERS;

  function equals(expected: unknown, received: unknown): boolean {
    const custom = testers();
    if (custom.length === 0 && !isObject(expected)) return Object.is(expected, received);
    try {
      return new Comparison(loadJest(), global, custom).compare(expected, received);
    } catch (error) {
      // A value that cannot be read equals nothing. What a matcher or tester throws is its own.
      if (isStackOverflow(error) || isUnreadable([expected, received])) return false;
      throw error;
    }
  }

  function sameArguments(expected: readonly unknown[], received: readonly unknown[]): boolean {
    // Jest shows custom testers the two argument lists as a whole.
    if (testers().length > 0) {
      return equals(global.Array.from(expected), global.Array.from(received));
    }
    for (let position = 0; position < expected.length; position++) {
      if (!equals(expected[position], received[position])) return false;
    }
    return true;
  }

  return { equals, sameArguments, hasTesters: () => testers().length > 0, isWildcard: () => false };
}

function isStackOverflow(error: unknown): boolean {
  return isObject(error) && error.message === 'Maximum call stack size exceeded';
}
