// Compares arguments in the way that jest-when does, which differs a little from `resolveWith`.
import { equals, iterableEquality } from '@jest/expect-utils';
import { Comparison, Equality, isMatcher, ComparisonContext } from '@resolve-with/core';

/**
 * A placeholder in a rule's `args` that matches anything. It stands at each position where a
 * function in the rule's `matchers` checks the argument, such as a predicate from `when(fn)`.
 */
export const ANY_ARGUMENT = {
  asymmetricMatch: (): boolean => true,
  toAsymmetricMatcher: (): string => '…',
};

/**
 * Follows jest-when in two ways. An asymmetric matcher is applied even if it is the received value,
 * and two matchers are equal if they have the same class and equal fields.
 */
class EitherSide extends Comparison {
  /**
   * jest-when calls Jest's `equals` without any equality testers. We get the same behaviour from
   * the `'containing'` mode, which imitates `expect.objectContaining` and so uses no testers
   * either.
   */
  override mode: Comparison['mode'] = 'containing';

  override compare(expected: unknown, received: unknown): boolean {
    if (expected === ANY_ARGUMENT || !isMatcher(received)) return super.compare(expected, received);
    if (!isMatcher(expected)) return super.compare(received, expected);
    const [wanted, given] = [expected, received] as unknown as Parameters<Comparison['fields']>;
    // The matchers `same(a)` and `same(copyOfA)` have equal fields, but they accept different
    // values. For `same` and `strict` we therefore apply one matcher to the value inside the other.
    const isExact =
      wanted.name === given.name && (wanted.name === 'same' || wanted.name === 'strict');
    if (isExact) return super.compare(expected, given.sample);
    return (
      expected === received ||
      (wanted.constructor === given.constructor && this.fields(wanted, given))
    );
  }
}

/**
 * Compares the arguments of a new `calledWith` with those of an earlier `calledWith`, to see
 * whether the new stub replaces the old. The mock is not being called at that time, so the user's
 * predicate in a `satisfying` matcher must not run.
 */
class BetweenTrainings extends EitherSide {
  override satisfies(): never {
    // `Equality` catches this error and treats the two trainings as different. Returning false
    // would not do, because a surrounding `expect.not` would turn it into true.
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
