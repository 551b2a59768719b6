/* eslint-disable @typescript-eslint/no-explicit-any -- merged declarations must repeat Jest's type parameters */
import type { DefaultFor, MockInspection, RulesFor } from '@resolve-with/core';
import type {} from 'jest-mock';

/** jest-mock says that a mocked class returns a mocked instance, but a real instance serves too. */
type InstanceOf<Mock> = Mock extends new (...args: never) => infer Instance ? Instance : never;

declare module 'jest-mock' {
  interface MockInstance<T> extends MockInspection {
    /**
     * Makes the mock answer according to its arguments. The first rule whose conditions all hold
     * answers; with none, the default does, or else the call throws. The rules end with the test
     * or block that declares them.
     * @example
     * getUser.resolveWith([{ args: ['123'], resolves: alice }], Promise.resolve(guest));
     */
    resolveWith<Self>(
      this: Self,
      rules: RulesFor<Self, this, Parameters<T>, ReturnType<T> | InstanceOf<this>, T>,
      defaultResponse?: DefaultFor<Self, ReturnType<T> | InstanceOf<this>, T>,
    ): this;
  }
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- that is where `@types/jest` has it
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- see the top of the file
    interface MockInstance<T, Y extends any[], C = any> extends MockInspection {
      /**
       * Makes the mock answer according to its arguments. The first rule whose conditions all hold
       * answers; with none, the default does, or else the call throws. The rules end with the test
       * or block that declares them.
       * @example
       * getUser.resolveWith([{ args: ['123'], resolves: alice }], Promise.resolve(guest));
       */
      resolveWith<Self>(
        this: Self,
        rules: RulesFor<Self, this, Y, T>,
        defaultResponse?: DefaultFor<Self, T>,
      ): this;
    }
  }
}
