/* eslint-disable @typescript-eslint/no-explicit-any -- suites written for jest-when lean on `any` for untyped mocks */
import type { EqualsFunction } from '@jest/expect-utils';
import type { AnyFunction } from '@resolve-with/core';

/** A predicate on a call's whole argument list, from `when.allArgs`. */
export type AllArgsMatcher<Args extends any[]> = ((
  args: Args,
  equals: EqualsFunction,
) => boolean) & {
  _isAllArgsFunctionMatcher?: true;
  _isFunctionMatcher?: true;
};

export type Resolvable<Result> = Result extends PromiseLike<infer Value> ? Value | Result : Result;

export type Rejectable<Result> = unknown extends Result
  ? unknown
  : Result extends PromiseLike<unknown>
    ? unknown
    : never;

/** The members of a Jest mock that `when` uses. */
export interface Trainable {
  readonly mock: object;
  getMockName(): string;
  getMockImplementation(): AnyFunction | undefined;
  mockImplementation(implementation: any): unknown;
  mockReset(): unknown;
}
