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

/**
 * The key under which an environment stores its `Upgrade`. `Symbol.for` gives every installed copy
 * of this package the same key, so that no environment is upgraded twice.
 */
const UPGRADE = Symbol.for('jest-environment-resolve-with.upgrade');

/**
 * The `handleTestEvent` that we give to an environment class that has none, so that a subclass can
 * always call `super.handleTestEvent`.
 */
export const ignoreEvent: EventHandler = () => undefined;

/** The part of a test environment that we use. */
export interface Upgradable extends Pick<JestEnvironment, 'global' | 'moduleMocker' | 'teardown'> {
  handleTestEvent?: EventHandler;
  getVmContext(): unknown;
}

export function optionsIn(environmentOptions: Record<string, unknown>): Options {
  return readOptions(environmentOptions, 'testEnvironmentOptions');
}

/**
 * Connects one test file's environment to this package. It adds our methods to the mocks, and
 * listens to Jest's events so that rules are verified and ended at the right time.
 */
export class Upgrade {
  /** Adds `resolveWith` and our other methods to a mock that is older than this `Upgrade`. */
  readonly addMethods: (mock: Mock) => void;
  private readonly tracker: ScopeTracker;
  private readonly usage: FileUsage | undefined;
  private handler: EventHandler | undefined;
  /**
   * True once the first event has arrived. Jest reads `handleTestEvent` only once, before that
   * event, so replacing the handler later would have no effect.
   */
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
    // With `failOnUnmatched` or `failOnUnawaited`, a wrong call to a mock must fail the running
    // test if it comes from a server that `beforeAll` started, but not if it comes from an earlier
    // test that timed out. To tell the two apart, we have to track async contexts from the first
    // test on, unless Jest itself can tell us which test started the calling code.
    const needsContexts = (): boolean =>
      (options.failOnUnmatched || options.failOnUnawaited !== false) && !runner.originTestFinder();
    this.tracker = new ScopeTracker(lifecycle, needsContexts);
    this.addMethods = upgradeMocker(moduleMocker, global, {
      method: (name, mock) => lifecycle.method(name, mock),
      created: (mock) => lifecycle.noteCreated(mock),
    });
    if (options.failOnUnawaited) {
      watchReturnedPromises(moduleMocker, (call) => lifecycle.notePromise(call, false));
      // jest-circus sends no event if the test file fails to load. We still have to remove the
      // promise hooks that `failOnUnawaited` installed in Node, so we also end the file here.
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
   * Replaces the environment's `handleTestEvent` with a function that runs our handler first, and
   * then the previous handler. That way a subclass need not call `super.handleTestEvent`, and its
   * handler sees the failures that we add.
   */
  listen(): void {
    const { environment } = this;
    const other = Reflect.get(environment, 'handleTestEvent');
    if (this.hasStarted || (other && other === this.handler)) return;
    const handleResolveWith: EventHandler = (event, state) => {
      // The user's handler may wrap a handler that we installed earlier. Only our newest handler
      // acts, so that no event is handled twice.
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
