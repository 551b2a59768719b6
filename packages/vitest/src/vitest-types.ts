// The types of the `/vitest` entry point. `entry.mjs` is its code, so only `require` runs this file.
/* eslint-disable @typescript-eslint/no-empty-object-type -- an empty interface adds a base to Vitest's */
import type {
  AsClass,
  AsFunction,
  DefaultFor,
  Mockable,
  MockInspection,
  Rule,
  RulesFor,
} from '@resolve-with/core';
import type {} from 'vitest';

export type { Rule };

/**
 * Stands in for Vitest's `Mock<T>`. These types are published as CommonJS too, where the compiler
 * reports an import from Vitest as an error.
 */
type MockOf<T, Instance> = Instance &
  T &
  (new (...args: Parameters<AsFunction<T>>) => ReturnType<AsFunction<T>>) &
  AsFunction<T>;

// A project may load both published copies of this interface, and then they must be identical. So any
// type with an `infer` in it belongs in the core package, which the copies share.
// The signature uses `Self` and never the type `this`. A partly mocked class is a union of mocks, and
// a generic method can be called on a union only if its signature is the same in every member.
interface MockWithRules<T extends Mockable, Instance> extends MockInspection {
  /**
   * Makes the mock answer according to its arguments. The first rule whose conditions all hold
   * answers; with none, the default does, or else the call throws. The rules end with the test
   * or block that declares them.
   * @example
   * getUser.resolveWith([{ args: ['123'], resolves: alice }], Promise.resolve(guest));
   */
  resolveWith<Self>(
    this: Self,
    rules: RulesFor<
      Self,
      Self,
      Parameters<AsFunction<T>>,
      ReturnType<AsFunction<T>>,
      T | AsClass<T>
    >,
    defaultResponse?: DefaultFor<Self, ReturnType<AsFunction<T>>, T>,
  ): Self extends object ? Self : MockOf<T, Instance>;
}

// Vitest 5 bundles a copy of `MockInstance`, while libraries such as Suites use the original. A mock of
// one kind fits the other only if both have our methods. On Vitest 4, the two are one interface.
// @ts-expect-error -- this package does not resolve from our source, and need not from a declaration file
declare module '@vitest/spy' {
  interface MockInstance<T extends Mockable> extends MockWithRules<T, MockInstance<T>> {}
}

declare module 'vitest' {
  interface MockInstance<T extends Mockable> extends MockWithRules<T, MockInstance<T>> {}

  interface ProvidedContext {
    /** The options of jest-environment-resolve-with. */
    resolveWith?: {
      /** A call that no rule answers fails its test, even if the error was caught. */
      failOnUnmatched?: boolean;
      /** A rule of a test's body that never answered fails that test. */
      failOnUnused?: boolean;
      /**
       * With `true`, a test fails if a mock returned a promise that nothing awaited. With `'deep'`,
       * it also fails if an async function awaited that promise, and nothing awaited the function.
       * For a call that is meant to be left running, give its rule `fireAndForget: true`.
       */
      failOnUnawaited?: boolean | 'deep';
      /** A concurrent test's rules may answer the calls of another. The default is `true`. */
      shareConcurrentRules?: boolean;
    };
  }
}

throw new Error(
  process.env.JEST_WORKER_ID && !('__vitest_worker__' in globalThis)
    ? "jest-environment-resolve-with/vitest is for Vitest. On Jest, remove it and write testEnvironment: 'jest-environment-resolve-with'."
    : "jest-environment-resolve-with/vitest cannot be required. List it in Vitest's test.setupFiles.",
);
