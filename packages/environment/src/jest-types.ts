/* eslint-disable @typescript-eslint/no-explicit-any -- merged declarations must repeat Jest's type parameters */
import type {
  Loosened,
  ResultBy,
  ResultOf,
  MockInspection,
  RulesBy,
  Rule,
  Checked,
  ListOf,
  EntryFor,
} from '@resolve-with/core';
import type {} from 'jest-mock';

// A mock's overloads may be only in its own call signatures, which take a generic `this` to reach.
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
      rules: RulesBy<
        Self,
        Checked<Rule<T>> | ListOf<Loosened<Parameters<T>>, ReturnType<T>>
      >[EntryFor<Self>],
      defaultResponse?: ResultBy<Self, ResultOf<T>>[EntryFor<Self>],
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
        rules: RulesBy<Self, ListOf<Loosened<Y>, T>>[EntryFor<Self>],
        defaultResponse?: ResultBy<Self, T>[EntryFor<Self>],
      ): this;
    }
  }
}
