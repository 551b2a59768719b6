/* eslint-disable @typescript-eslint/no-explicit-any -- suites written for jest-when lean on `any` for untyped mocks */
import type { EqualsFunction } from '@jest/expect-utils';
import type { AnyFunction, Loosened } from '@resolve-with/core';
import type { WhenMock } from './when-mock';

/** A predicate on a call's whole argument list, from `when.allArgs`. */
export type AllArgsMatcher<Args extends any[]> = ((
  args: Args,
  equals: EqualsFunction,
) => boolean) & {
  _isAllArgsFunctionMatcher?: true;
  _isFunctionMatcher?: true;
};

/** For each argument: a value, an asymmetric matcher, or a predicate from `when(predicate)`. */
export type ArgumentOrMatcher<Args extends any[]> = {
  [Position in keyof Args]:
    Args[Position] | { asymmetricMatch(other: any): boolean } | WhenMock<boolean, [Args[Position]]>;
};

/** What `calledWith` returns: the outcomes for those arguments. */
export type WhenMockWithMatchers<Result = any, Args extends any[] = any[]> = WhenMock<Result, Args>;

export type Resolvable<Result> = Result extends PromiseLike<infer Value> ? Value | Result : Result;

export type Rejectable<Result> = unknown extends Result
  ? unknown
  : Result extends PromiseLike<unknown>
    ? unknown
    : never;

/** A spy is not callable in Jest's types, so its signature is read off `mockImplementation`. */
type SignatureOf<Given> = Given extends { mockImplementation(fn: infer Implementation): unknown }
  ? NonNullable<Implementation>
  : Given;

export type WhenMockFor<Given> = 0 extends 1 & Given
  ? WhenMock
  : SignatureOf<NonNullable<Given>> extends infer Signature extends AnyFunction
    ? WhenMock<
        unknown extends ReturnType<Signature> ? any : ReturnType<Signature>,
        Loosened<Parameters<Signature>>
      >
    : never;

/** The part of a Jest mock that training needs. */
export interface Trainable {
  readonly mock: object;
  getMockName(): string;
  getMockImplementation(): AnyFunction | undefined;
  mockImplementation(implementation: any): unknown;
  mockReset(): unknown;
}
