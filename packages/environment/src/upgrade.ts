import type { JestEnvironment } from '@jest/environment';
import type { Circus, Config } from '@jest/types';
import {
  type Colours,
  customTestersOf,
  testFileOf,
  Equality,
  type JestEquality,
  ComparisonContext,
  OBSERVER,
} from '@resolve-with/core';
import type * as JestDiff from 'jest-diff';
import type { Mock } from 'jest-mock';
import type { EventHandler } from './jest/circus';
import { originalOf, upgradeMocker } from './jest/mocker';
import { watchLoads } from './jest/module-loading';
import { incompatibleJest, loadDefault, loadFromJest } from './jest/running-jest';
import type { MockContext } from './mocks/installation';
import { createMockMethods } from './mock-methods';
import { DeclarationRegistry } from './ownership/declaration-registry';
import type { Options } from './reporting/options';
import { ScopeTracker } from './scope-tracker';
import { FileUsage } from './file-usage';
import { listeningPrefixes } from './record-files';

/** Shared by every copy of this package, so that no environment is upgraded twice. */
const UPGRADE = Symbol.for('jest-environment-resolve-with.upgrade');

/** Stands in where an environment has no `handleTestEvent`, so that a subclass can call `super`. */
export const ignoreEvent: EventHandler = () => undefined;

/** The part of a test environment that we use. */
export interface Upgradable extends Pick<JestEnvironment, 'global' | 'moduleMocker'> {
  handleTestEvent?: EventHandler;
  getVmContext(): unknown;
}

/** Loaded at first use: a suite without rules needs neither. */
const fromSnapshot = (name: string): unknown => loadFromJest('jest-runtime', 'jest-snapshot', name);
let loadedEquality: JestEquality | undefined;
const jestEquality = (): JestEquality =>
  (loadedEquality ??= fromSnapshot('@jest/expect-utils') as JestEquality);

function colours(): Colours {
  const utils = fromSnapshot('jest-matcher-utils') as Record<string, Colours['bold']>;
  return {
    expected: utils.EXPECTED_COLOR,
    received: utils.RECEIVED_COLOR,
    bold: utils.BOLD_WEIGHT,
  } as Colours;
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
    const prefixes = listeningPrefixes();
    if (prefixes.length > 0) this.usage = new FileUsage(prefixes, id, () => testFileOf(global));
    const registry = new DeclarationRegistry(
      global,
      moduleMocker,
      options.shareConcurrentRules,
      this.usage?.recorder,
    );
    const context = createContext(global, rootDir, registry);
    this.tracker = new ScopeTracker(registry, options, {
      context,
      colours,
      testFile: () => testFileOf(global),
    });
    const methods = createMockMethods(context, registry);
    Object.defineProperty(global, OBSERVER, { value: context, configurable: true });
    this.addMethods = upgradeMocker(moduleMocker, global, {
      method: (name, mock) => methods[name](mock),
      created: (mock) => registry.noteCreated(mock),
    });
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

function createContext(
  global: typeof globalThis,
  rootDir: string,
  registry: DeclarationRegistry,
): MockContext {
  const { isolation, names, usage } = registry;
  return {
    realm: global,
    equality: new Equality(new ComparisonContext(global, jestEquality)),
    names,
    rootDir,
    originalOf,
    noteTraining: (training, mock) => registry.noteTraining(training, mock as Mock),
    noteEffect: (rule) => usage?.noteUsed(rule),
    otherStarter: () => registry.ownership.otherStarter(),
    onMatcherThrow: (rule) => usage?.noteUsed(rule),
    loggerFor: (mock, rules) => registry.logging.loggerFor(mock as Mock, rules),
    diffLines: (expected, received) =>
      (fromSnapshot('jest-diff') as typeof JestDiff).diffLinesUnified(expected, received),
    visibility: () => isolation.visibility(),
    onMiss: (miss) => registry.noteMiss(miss),
    onExcessCall: (error, list) => registry.noteExcess(list, { error, wasThrown: true }),
    onBehalfOfCaller: (callback) => registry.onBehalfOfCaller(callback),
  };
}
