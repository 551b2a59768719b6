import type { JestEnvironmentConfig } from '@jest/environment';
import { isObject, printBrief } from '@resolve-with/core';
import { checkJestVersion } from './jest/running-jest';
import { wrongEntry } from './jest/wrong-entry';
import { refuseMisplacedJestOptions } from './misplaced-options';
import { ignoreEvent, optionsIn, type Upgradable, Upgrade } from './upgrade';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin
type AnyClass<Instance = object> = new (...args: any[]) => Instance;

/** Lets a subclass call `super.handleTestEvent`. */
type EventHandling = AnyClass<{
  handleTestEvent(event: { name: string }, state: object): void | Promise<void>;
}>;

type EnvironmentClass = new (config: JestEnvironmentConfig, context: unknown) => Upgradable;

/**
 * Adds `resolveWith`, scopes and verification to any test environment class.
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

  // The parameter's type is loose because an environment may be built on another copy of Jest's types.
  class ResolveWithEnvironment extends (Base as EnvironmentClass) {
    constructor(config: JestEnvironmentConfig, context: unknown) {
      checkJestVersion();
      // The config lists this class as a reporter, or as something else.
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

    /** Jest calls this before it reads `handleTestEvent`, which a subclass's field may have replaced. */
    override getVmContext(): unknown {
      Upgrade.of(this)?.listen();
      return super.getVmContext();
    }
  }
  ResolveWithEnvironment.prototype.handleTestEvent ??= ignoreEvent;
  return ResolveWithEnvironment;
}
