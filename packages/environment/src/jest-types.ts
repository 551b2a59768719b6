/* eslint-disable @typescript-eslint/no-explicit-any -- merged declarations must repeat Jest's type parameters */
/* eslint-disable @typescript-eslint/no-empty-object-type -- an empty interface adds a base to Jest's */
import type { DefaultFor, Mockable, MockInspection, RulesFor } from '@resolve-with/core';
import type {} from 'jest-mock';

/**
 * jest-mock says that a mocked class returns a mocked instance, but a real instance serves too.
 * `@types/jest`, which keeps no `F`, has the real instance as the result already.
 */
type RealInstance<Mock, F> = [F] extends [never]
  ? never
  : Mock extends new (...args: never) => infer Instance
    ? Instance
    : never;

// Both kinds of Jest's types share this declaration. The compiler ignores the rules when it compares
// two mocks only if their `resolveWith` is the same method.
interface MockWithRules<Args extends unknown[], Result, F extends Mockable> extends MockInspection {
  /**
   * Makes the mock answer according to its arguments. The first rule whose conditions all hold
   * answers; with none, the default does, or else the call throws. The rules end with the test
   * or block that declares them.
   * @example
   * getUser.resolveWith([{ args: ['123'], resolves: alice }], Promise.resolve(guest));
   */
  resolveWith<Self>(
    this: Self,
    rules: RulesFor<Self, this, Args, Result | RealInstance<this, F>, F>,
    defaultResponse?: DefaultFor<Self, Result | RealInstance<this, F>, F>,
  ): this;
}

declare module 'jest-mock' {
  interface MockInstance<T> extends MockWithRules<Parameters<T>, ReturnType<T>, T> {}
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- that is where `@types/jest` has it
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- see the top of the file
    interface MockInstance<T, Y extends any[], C = any> extends MockWithRules<Y, T, never> {}
  }
}
