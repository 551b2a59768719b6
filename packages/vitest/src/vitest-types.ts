// The types of the `/vitest` entry point. `entry.mjs` is its code, so only `require` runs this file.
import type {
  Checked,
  EntryFor,
  ListOf,
  Loosened,
  MockInspection,
  ResultBy,
  ResultOf,
  Rule,
  RulesBy,
} from '@resolve-with/core';
import type {} from 'vitest';

export type { Rule };

/** A mocked class answers `new` as a function answers a call. */
type AsFunction<T> = T extends (...args: never[]) => unknown
  ? T
  : T extends new (...args: infer Args) => infer Instance
    ? (...args: Args) => Instance
    : never;

declare module 'vitest' {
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
        | Checked<Rule<AsFunction<T>>>
        | ListOf<Loosened<Parameters<AsFunction<T>>>, ReturnType<AsFunction<T>>>
      >[EntryFor<Self>],
      defaultResponse?: ResultBy<Self, ResultOf<AsFunction<T>>>[EntryFor<Self>],
    ): this;
  }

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
  "jest-environment-resolve-with/vitest cannot be required. List it in Vitest's test.setupFiles.",
);
