import type { JestEnvironmentConfig } from '@jest/environment';
import { isObject, printBrief } from '@resolve-with/core';
import { checkJestVersion } from './jest/running-jest';
import { wrongEntry } from './jest/wrong-entry';
import { refuseMisplacedJestOptions } from './misplaced-options';
import { ignoreEvent, optionsIn, type Upgradable, Upgrade } from './upgrade';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a mixin needs `any[]` here
type AnyClass<Instance = object> = new (...args: any[]) => Instance;

/**
 * Part of the return type of `withResolveWith`. It declares `handleTestEvent`, so that a user's
 * subclass can call `super.handleTestEvent` without a type error.
 */
type EventHandling = AnyClass<{
  handleTestEvent(event: { name: string }, state: object): void | Promise<void>;
}>;

type EnvironmentClass = new (config: JestEnvironmentConfig, context: unknown) => Upgradable;

/**
 * Extends any Jest environment class so that its mocks have `resolveWith`, and so that their rules
 * are verified and ended with each test. Pass the class, or a module whose default export is the
 * class.
 * @example
 * module.exports = withResolveWith(require('jest-fixed-jsdom'));
 */
export function withResolveWith<Base extends AnyClass>(
  environment: Base | { default: Base },
): Base & EventHandling;
export function withResolveWith(given: unknown): AnyClass {
  const Base = typeof given === 'function' ? given : isObject(given) && given.default;
  if (typeof Base !== 'function') {
    throw new TypeError(
      'withResolveWith takes an environment class, or a module whose default export is one, but ' +
        `got ${printBrief(given)}. Write withResolveWith(require('the-environment')), with no .default.`,
    );
  }

  // The given class may be typed with another copy of Jest's types. So the public signature accepts
  // any class, and we cast it here.
  class ResolveWithEnvironment extends (Base as EnvironmentClass) {
    constructor(config: JestEnvironmentConfig, context: unknown) {
      checkJestVersion();
      // Jest passes `projectConfig` to every environment. Without it, the config must list this
      // class under the wrong key, such as `reporters`.
      if (!('projectConfig' in config)) throw wrongEntry('environment');
      const { testEnvironmentOptions, testRunner } = config.projectConfig;
      if (testRunner.includes('jest-jasmine2')) {
        throw new Error(
          'jest-environment-resolve-with needs jest-circus to end and verify rules, but the ' +
            'testRunner is jest-jasmine2. Remove testRunner from the Jest config.',
        );
      }
      const options = optionsIn(testEnvironmentOptions);
      refuseMisplacedJestOptions(testEnvironmentOptions, config.projectConfig);
      super(config, context);
      (Upgrade.of(this) ?? new Upgrade(this, config.projectConfig, options)).listen();
    }

    /**
     * A subclass may define `handleTestEvent` as a field, which replaces our handler after our
     * constructor has run. Jest calls `getVmContext` before it reads the handler, so we install
     * ours again here.
     */
    override getVmContext(): unknown {
      Upgrade.of(this)?.listen();
      return super.getVmContext();
    }
  }
  ResolveWithEnvironment.prototype.handleTestEvent ??= ignoreEvent;
  return ResolveWithEnvironment;
}
