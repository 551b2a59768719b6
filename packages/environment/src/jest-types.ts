/* eslint-disable @typescript-eslint/no-explicit-any -- merged declarations must repeat Jest's type parameters */
import type { AnyFunction, ResultOf, Rule, RuleInspection } from '@resolve-with/core';
import type {} from 'jest-mock';

/** `@types/jest` keeps a function's overloads only in the call signatures of the mock itself. */
type MockedFunctionOf<Self, Fallback> = Self extends AnyFunction ? Self : Fallback;

declare module 'jest-mock' {
  interface MockInstance<T> extends RuleInspection {
    /**
     * Makes the mock answer according to its arguments. The first rule whose conditions all hold
     * answers; with none, the default does, or else the call throws. The rules end with the test
     * or block that declares them.
     * @example
     * getUser.resolveWith([{ args: ['123'], resolves: alice }], Promise.resolve(guest));
     */
    resolveWith(rules: readonly Rule<T>[], defaultResponse?: ResultOf<T>): this;
  }
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- that is where `@types/jest` has it
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- see the top of the file
    interface MockInstance<T, Y extends any[], C = any> extends RuleInspection {
      /**
       * Makes the mock answer according to its arguments. The first rule whose conditions all hold
       * answers; with none, the default does, or else the call throws. The rules end with the test
       * or block that declares them.
       * @example
       * getUser.resolveWith([{ args: ['123'], resolves: alice }], Promise.resolve(guest));
       */
      resolveWith<Self>(
        this: Self,
        rules: readonly Rule<MockedFunctionOf<NoInference<Self>, (...args: Y) => T>>[],
        defaultResponse?: ResultOf<MockedFunctionOf<NoInference<Self>, (...args: Y) => T>>,
      ): this;
    }
  }
}

/** `NoInfer`, for TypeScript before 5.4. */
type NoInference<T> = [T][T extends unknown ? 0 : never];
