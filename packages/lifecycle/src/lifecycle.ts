import {
  type AnyFunction,
  Equality,
  hasTooFewCalls,
  OBSERVER,
  withoutSpies,
} from '@resolve-with/core';
import type { Mock, Mocks } from './host/mocks';
import type { Runner, Test } from './host/runner';
import { createMockMethods, type MethodName } from './mock-methods';
import { Declaration } from './mocks/declaration';
import type { MockContext } from './mocks/installation';
import { DeclarationRegistry } from './ownership/declaration-registry';
import type { Ownership } from './ownership/ownership';
import { logEntryFor } from './reporting/log-entry';
import type { Options } from './reporting/options';
import { Symptoms } from './reporting/symptoms';
import {
  type BlockResult,
  type EndingScope,
  failuresOf,
  failuresOfBlock,
  safely,
  swallowedErrorsOf,
} from './reporting/verification';
import { Retries } from './scopes/retries';
import { Scope } from './scopes/scope';
import type { UsageRecorder } from './usage/usage-recorder';

/** How one attempt at a test has ended. A test that is expected to fail, and does, is neither. */
export type Verdict = 'passed' | 'failed' | 'neither';

/**
 * The rules of one test file. A runner tells it when each block and test begins and ends, and adds
 * the errors that it returns to the report. A fault in a check or a report is one more such error.
 */
export class Lifecycle {
  readonly ownership: Ownership;
  /** What the rules need, and what `/when` finds on the test's global object. */
  readonly context: MockContext;
  private readonly registry: DeclarationRegistry;
  private readonly retries: Retries;
  private readonly methods: ReturnType<typeof createMockMethods>;

  constructor(
    private readonly mocks: Mocks,
    private readonly runner: Runner,
    private readonly options: Options,
    private readonly usage?: UsageRecorder,
  ) {
    const registry = new DeclarationRegistry(runner, mocks, options.shareConcurrentRules, usage);
    this.registry = registry;
    this.ownership = registry.ownership;
    this.retries = new Retries(registry.copies);
    this.context = {
      mocks,
      realm: runner.comparison.realm,
      equality: new Equality(runner.comparison),
      names: registry.names,
      rootDir: runner.rootDir,
      diffLines: runner.diffLines,
      originalOf: (spy) => mocks.spiedOf(spy)?.original,
      visibility: () => {
        runner.catchUp?.();
        return registry.isolation.visibility();
      },
      otherStarter: () => registry.ownership.otherStarter(),
      loggerFor: (mock, rules) => registry.logging.loggerFor(mock as Mock, rules),
      noteTraining: (training, mock) => registry.noteTraining(training, mock as Mock),
      noteEffect: (rule) => usage?.noteUsed(rule),
      onMatcherThrow: (rule) => usage?.noteUsed(rule),
      onMiss: (miss) => registry.noteMiss(miss),
      onExcessCall: (error, list) => registry.noteExcess(list, { error, wasThrown: true }),
      onBehalfOfCaller: (callback) => registry.onBehalfOfCaller(callback),
    };
    Object.defineProperty(runner.comparison.realm, OBSERVER, {
      value: this.context,
      configurable: true,
    });
    this.methods = createMockMethods(this.context, registry);
  }

  method(name: MethodName, mock: Mock): AnyFunction {
    return this.methods[name](mock);
  }

  noteCreated(mock: Mock): void {
    this.registry.noteCreated(mock);
  }

  hasRules(mock: Mock): boolean {
    return Declaration.on(mock).length > 0;
  }

  /** A `describe` body begins. At its end, call the scope's `setAside`. */
  defineBlock(parent: Scope, title: string): Scope {
    const scope = new Scope('describe', parent, title);
    scope.advance('start body');
    return scope;
  }

  /** The block's turn has come. */
  startBlock(scope: Scope): void {
    if (scope.parent) scope.earlierCalls = this.mocks.callsSoFar();
    scope.resume();
  }

  /** An attempt at a test begins, before its hooks. */
  startTest(parent: Scope, test: Test, isConcurrent: boolean): Scope {
    const scope = new Scope(isConcurrent ? 'concurrent test' : 'test', parent, test.name, test);
    scope.earlierCalls = this.mocks.callsSoFar();
    if (!isConcurrent) this.ownership.current = scope;
    return scope;
  }

  /** A hook that follows may reset the mocks, so what a report needs of them is kept now. */
  finishBody(scope: Scope, hasFailed: boolean): Error[] {
    scope.advance('finish body');
    return safely(() => {
      for (const declaration of scope.declarations) declaration.remember();
      // To read the records of all mocks is slow, so it is only for a test that is failing.
      if (hasFailed || scope.declarations.some(({ list }) => list.rules.some(hasTooFewCalls)))
        scope.callsOfAllMocks = this.registry.roll.callsAfter(scope.earlierCalls);
    });
  }

  /** Why a test fails that would pass but for its rules. One that has failed gets no second error. */
  verifyTest(scope: Scope, hasStopped: boolean): Error[] {
    if (scope.test) this.retries.restoreSaved(scope.test, scope);
    return hasStopped ? [] : safely(() => failuresOf(this.endingOf(scope)));
  }

  /** The entries that follow a failed test's errors: what it swallowed, its call log and its notes. */
  explainTest(scope: Scope, thrown: readonly unknown[], hasFailedByItself: boolean): Error[] {
    const { mocks, runner, ownership, registry } = this;
    const explain = (): Error[] => {
      const isTimeout = thrown.some((it) => runner.isTimeout(it));
      const symptoms = hasFailedByItself ? new Symptoms(thrown, isTimeout) : undefined;
      const test = { scope, isConcurrent: ownership.isConcurrent, roll: registry.roll, symptoms };
      return logEntryFor(test, runner, mocks);
    };
    return [
      ...safely(() => swallowedErrorsOf(scope, thrown, hasFailedByItself)),
      ...safely(() => withoutSpies(explain)),
    ];
  }

  /** `failures` are those that `verifyTest` gave. */
  endTest(scope: Scope, verdict: Verdict, failures: readonly Error[]): Error[] {
    const { ownership, retries } = this;
    if (verdict === 'passed') this.usage?.notePassed(scope);
    if (scope.test && verdict === 'failed') retries.saveForRetry(scope.test, scope, failures);
    else if (scope.test) retries.forget(scope.test);
    const faults = safely(() => scope.end());
    this.registry.roll.forgetThoseOfTest();
    ownership.concurrent.delete(scope);
    if (scope.kind === 'test') this.returnFrom(scope);
    return faults;
  }

  /** For a runner that retries a test without running it: the failures of its last attempt. */
  earlierFailuresOf(test: Test): readonly Error[] {
    return this.retries.failuresOf(test);
  }

  verifyBlock(scope: Scope, result: BlockResult): Error[] {
    const isSwallowed = !scope.mockFailures.isEmpty && result.thrown().length === 0;
    if (isSwallowed) this.usage?.notePassed(scope);
    return safely(() => failuresOfBlock(this.endingOf(scope), result));
  }

  /** With `mayRunAgain`, the rules of its body are kept for another run. */
  endBlock(scope: Scope, mayRunAgain = false): Error[] {
    const faults = safely(() => (mayRunAgain ? scope.rewind() : scope.end()));
    if (this.ownership.current === scope) this.returnFrom(scope);
    return faults;
  }

  private returnFrom({ parent }: Scope): void {
    if (!parent) return;
    this.ownership.current = parent;
    parent.advance('finish child');
  }

  private endingOf(scope: Scope): EndingScope {
    return {
      scope,
      visibility: this.registry.isolation.visibilityFor(scope),
      options: this.options,
    };
  }
}
