import { equals, iterableEquality } from '@jest/expect-utils';
import { Comparison, Equality, isMatcher, ComparisonContext } from '@resolve-with/core';

/** Holds the place in `args` of an argument that a function decides on. */
export const ANY_ARGUMENT = {
  asymmetricMatch: (): boolean => true,
  toAsymmetricMatcher: (): string => '…',
};

/** As in jest-when: a matcher counts on either side, and two matchers compare by their fields. */
class EitherSide extends Comparison {
  /** jest-when uses Jest's bare `equals`, as the containing matchers do. */
  override mode: Comparison['mode'] = 'containing';

  override compare(expected: unknown, received: unknown): boolean {
    if (expected === ANY_ARGUMENT || !isMatcher(received)) return super.compare(expected, received);
    if (!isMatcher(expected)) return super.compare(received, expected);
    const [wanted, given] = [expected, received] as unknown as Parameters<Comparison['fields']>;
    // `same(a)` and `same(copyOfA)` have equal fields, yet differ. So one is tried on the other's value.
    const isExact =
      wanted.name === given.name && (wanted.name === 'same' || wanted.name === 'strict');
    if (isExact) return super.compare(expected, given.sample);
    return (
      expected === received ||
      (wanted.constructor === given.constructor && this.fields(wanted, given))
    );
  }
}

/** Compares two trainings while they are declared, when no predicate of `satisfying` may run. */
class BetweenTrainings extends EitherSide {
  override satisfies(): never {
    // `Equality` takes the two trainings for different, even inside an `expect.not`.
    throw new Error('A predicate does not run at set-up.');
  }
}

const withoutTesters = new ComparisonContext(
  globalThis,
  () => ({ equals, iterableEquality }),
  () => [],
);

export const equality: Equality = new Equality(withoutTesters, EitherSide);
export const trainingEquality: Equality = new Equality(withoutTesters, BetweenTrainings);
