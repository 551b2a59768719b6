// The `/when` entry point, which offers the API of jest-when 4.
import assert from 'node:assert';
import type { EqualsFunction } from '@jest/expect-utils';
import { type AnyFunction, firstLines, isMatcher, printBrief } from '@resolve-with/core';
import { AllArgs } from './conditions';
import { trainers } from './trainer';
import { describeTraining } from './trainings';
import type { AllArgsMatcher, Trainable } from './types';
import { startChain, WhenMock, type WhenMockFor } from './when-mock';

export type { AllArgsMatcher } from './types';
export type { ArgumentOrMatcher, WhenMockWithMatchers } from './when-mock';
export { WhenMock };

function checkIsFunction(value: unknown, usage: string): asserts value is AnyFunction {
  if (typeof value !== 'function') throw new TypeError(`${usage}, but got ${printBrief(value)}.`);
}

function isMock(fn: object): fn is Trainable {
  return Boolean(Reflect.get(fn, '_isMockFunction'));
}

/**
 * Starts training a Jest mock. If `fn` is an ordinary function and not a mock, `when` marks it as a
 * predicate, which `calledWith` then uses to check an argument.
 * @example
 * when(getUser).calledWith(when((id: string) => id.startsWith('x'))).mockRejectedValue(notFound);
 */
export function when<Given>(fn: Given): WhenMockFor<Given>;
export function when(fn: unknown): unknown {
  checkIsFunction(fn, 'when takes a Jest mock, a spy or a predicate');
  if (isMock(fn)) return startChain(fn);
  return Object.assign(fn, { _isFunctionMatcher: true });
}

/**
 * Makes a matcher for a call's whole argument list. It must be `calledWith`'s only argument.
 * @example
 * when(sum).calledWith(when.allArgs((args) => args.length > 2)).mockReturnValue(0);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in jest-when's types
when.allArgs = <Args extends any[]>(
  given:
    | ((args: Args, equals: EqualsFunction) => boolean)
    | { asymmetricMatch(other: unknown): boolean },
): AllArgsMatcher<Args> => {
  // The return type describes a function, but an `AllArgs` is an object. The cast is safe, because
  // the result is only passed to `calledWith`, which recognises an `AllArgs`.
  if (isMatcher(given)) return new AllArgs(given) as unknown as AllArgsMatcher<Args>;
  checkIsFunction(
    given,
    'when.allArgs takes a function of the argument list, or an asymmetric matcher',
  );
  const marks = { _isFunctionMatcher: true, _isAllArgsFunctionMatcher: true } as const;
  return Object.assign(given, marks);
};

/** Removes the trainings of every mock, and gives each mock back its earlier implementation. */
export function resetAllWhenMocks(): void {
  for (const trainer of trainers) trainer.restore();
}

/** Throws if a training, or a default, has never answered a call. */
export function verifyAllWhenMocksCalled(): void {
  const uncalled = [...trainers].flatMap((trainer) => trainer.uncalled());
  if (uncalled.length === 0) return;
  assert.fail(
    [
      `Failed verifyAllWhenMocksCalled: ${uncalled.length} not called:`,
      ...firstLines(uncalled, 20, describeTraining),
    ].join('\n  '),
  );
}

export default { when, resetAllWhenMocks, verifyAllWhenMocksCalled, WhenMock };
