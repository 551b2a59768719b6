import type { JestEnvironment } from '@jest/environment';
import type { Circus, Config } from '@jest/types';
import { customTestersOf } from '@resolve-with/core';
import { Lifecycle, type Options, readOptions } from '@resolve-with/lifecycle';
import type { Mock } from 'jest-mock';
import { FileUsage } from './file-usage';
import { watchReturnedPromises } from './jest/call-watching';
import type { EventHandler } from './jest/circus';
import { mocksOf, upgradeMocker } from './jest/mocker';
import { watchLoads } from './jest/module-loading';
import { runnerOf } from './jest/runner-facts';
import { incompatibleJest, loadDefault, loadFromJest } from './jest/running-jest';
import { listeningPrefixes } from './record-files';
import { ScopeTracker } from './scope-tracker';

/** Shared by every copy of this package, so that no environment is upgraded twice. */
const UPGRADE = Symbol.for('jest-environment-resolve-with.upgrade');

/** Stands in where an environment has no `handleTestEvent`, so that a subclass can call `super`. */
export const ignoreEvent: EventHandler = () => undefined;

/** The part of a test environment that we use. */
export interface Upgradable extends Pick<JestEnvironment, 'global' | 'moduleMocker' | 'teardown'> {
  handleTestEvent?: EventHandler;
  getVmContext(): unknown;
}

export function optionsIn(environmentOptions: Record<string, unknown>): Options {
  return readOptions(environmentOptions, 'testEnvironmentOptions');
}

/** What gives one test file's environment `resolveWith`, scopes and verification. */
export class Upgrade {
  /** Gives the methods to a mock that was made before the upgrade. */
  readonly addMethods: (mock: Mock) => void;
  private readonly tracker: ScopeTracker;
  private readonly usage: FileUsage | undefined;
  private handler: EventHandler | undefined;
  /** Jest reads `handleTestEvent` once, before the first event. */
  private hasStarted = false;

  constructor(
    private readonly environment: Upgradable,
    { id, rootDir, runtime }: Config.ProjectConfig,
    options: Options,
  ) {
    const { moduleMocker, global } = environment;
    if (!moduleMocker) throw incompatibleJest('the test environment has no moduleMocker');
    watchLoads((runtime ? loadDefault(runtime) : loadFromJest('jest-runtime')) as typeof Object);
    const runner = runnerOf(global, rootDir);
    const prefixes = listeningPrefixes();
    if (prefixes.length > 0) this.usage = new FileUsage(prefixes, id, () => runner.testFile());
    const lifecycle = new Lifecycle(mocksOf(moduleMocker), runner, options, this.usage?.recorder);
    // A miss by a server that `beforeAll` started fails the running test, while a late miss of a
    // test that has timed out does not. Only an async context tells the two apart.
    const needsContexts = (): boolean =>
      (options.failOnUnmatched || options.failOnUnawaited !== false) && !runner.originTestFinder();
    this.tracker = new ScopeTracker(lifecycle, needsContexts);
    this.addMethods = upgradeMocker(moduleMocker, global, {
      method: (name, mock) => lifecycle.method(name, mock),
      created: (mock) => lifecycle.noteCreated(mock),
    });
    if (options.failOnUnawaited) {
      watchReturnedPromises(moduleMocker, (call) => lifecycle.notePromise(call, false));
      // jest-circus sends no event for a file that fails to load, but the promise hooks must go.
      const teardown = environment.teardown.bind(environment);
      environment.teardown = () => {
        lifecycle.endFile();
        return teardown();
      };
    }
    Object.defineProperty(environment, UPGRADE, { value: this });
  }

  static of(environment: Upgradable): Upgrade | undefined {
    return Reflect.get(environment, UPGRADE) as Upgrade | undefined;
  }

  /**
   * Puts our handler in front of whatever `handleTestEvent` the environment has by now, so that it
   * needs no `super` call, and so that the other handler sees our failures.
   */
  listen(): void {
    const { environment } = this;
    const other = Reflect.get(environment, 'handleTestEvent');
    if (this.hasStarted || (other && other === this.handler)) return;
    const handleResolveWith: EventHandler = (event, state) => {
      // A user's wrapper may call a handler that we installed earlier. Only the newest one acts.
      const isOutermost = this.handler === handleResolveWith;
      if (isOutermost) this.handle(event, state);
      return other?.call(environment, event, state);
    };
    this.handler = handleResolveWith;
    Object.defineProperty(environment, 'handleTestEvent', {
      value: this.handler,
      writable: true,
      configurable: true,
    });
  }

  private handle(event: Circus.Event, state: Circus.State): void {
    this.hasStarted = true;
    if (event.name === 'setup' && !Array.isArray(customTestersOf(this.environment.global))) {
      throw incompatibleJest('its custom equality testers cannot be found');
    }
    this.usage?.handle(event, state);
    this.tracker.handle(event, state);
  }
}
