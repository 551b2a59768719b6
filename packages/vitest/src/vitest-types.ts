// Declares the types of the `/vitest` entry point. An `import` of that entry point runs
// `entry.mjs`. This file runs only if someone uses `require` instead, and then throws an error.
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

// We publish this interface twice, for ES modules and for CommonJS. A project may load both copies,
// and TypeScript then requires them to be identical. Two copies of a type that uses `infer` do not
// count as identical, so define such types in the core package, which both share.
//
// `resolveWith` uses a type parameter `Self` instead of the type `this`. A method of a partly
// mocked class has a union of mock types, and TypeScript can call a generic method on a union only
// if its signature is the same in every member.
interface MockWithRules<T extends Mockable, Instance> extends MockInspection {
  /**
   * Makes the mock answer according to its arguments. The first rule whose conditions all hold
   * answers the call. If no rule matches, the mock returns the default, or throws if there is no
   * default. The rules are removed when the test or `describe` block that declared them ends.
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

// Vitest 5 has its own copy of `MockInstance`, while libraries such as Suites use the original in
// `@vitest/spy`. We add our methods to both, because otherwise a mock of one type could not be
// assigned to the other. On Vitest 4, the two are the same interface.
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
      /**
       * Fails a test if a rule that its own function declared (not a hook) never answered a call.
       */
      failOnUnused?: boolean;
      /**
       * With `true`, a test fails if a mock returned a promise that nothing awaited. With `'deep'`,
       * it also fails if an async function awaited that promise, and nothing awaited the function.
       * For a call that is meant to be left running, give its rule `fireAndForget: true`.
       */
      failOnUnawaited?: boolean | 'deep';
      /**
       * Whether the rules that one concurrent test declares may answer calls from another
       * concurrent test. The default is `true`.
       */
      shareConcurrentRules?: boolean;
    };
  }
}

throw new Error(
  process.env.JEST_WORKER_ID && !('__vitest_worker__' in globalThis)
    ? "jest-environment-resolve-with/vitest is for Vitest. On Jest, remove it and write testEnvironment: 'jest-environment-resolve-with'."
    : "jest-environment-resolve-with/vitest cannot be required. List it in Vitest's test.setupFiles.",
);
