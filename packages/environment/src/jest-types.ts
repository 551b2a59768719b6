/* eslint-disable @typescript-eslint/no-explicit-any -- merged declarations must repeat Jest's type parameters */
/* eslint-disable @typescript-eslint/no-empty-object-type -- an empty interface adds a base to Jest's */
import type { DefaultFor, Mockable, MockInspection, RulesFor } from '@resolve-with/core';
import type {} from 'jest-mock';

/**
 * The type of a real instance of a mocked class. jest-mock's types say that a mocked class returns
 * a mocked instance, and we add this type so that a rule may also answer with a real instance. With
 * `@types/jest`, `F` and this type are `never`, because the mock's result type is already the real
 * instance.
 */
type RealInstance<Mock, F> = [F] extends [never]
  ? never
  : Mock extends new (...args: never) => infer Instance
    ? Instance
    : never;

// The mock types of jest-mock and of `@types/jest` both extend this one interface. When TypeScript
// compares two mock types, it skips the types of their rules only if both get `resolveWith` from
// the same declaration.
interface MockWithRules<Args extends unknown[], Result, F extends Mockable> extends MockInspection {
  /**
   * Makes the mock answer according to its arguments. The first rule whose conditions all hold
   * answers the call. If no rule matches, the mock returns the default, or throws if there is no
   * default. The rules are removed when the test or `describe` block that declared them ends.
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
