import {
  type AnyFunction,
  Equality,
  hasTooFewCalls,
  OBSERVER,
  withoutSpies,
} from '@resolve-with/core';
import type { Mock, Mocks } from './host/mocks';
import type { ReturnedPromise } from './host/returned-promises';
import type { Block, Runner, Test } from './host/runner';
import { createMockMethods, type MethodName } from './mock-methods';
import { Declaration } from './mocks/declaration';
import type { MockContext } from './mocks/installation';
import type { Runnable } from './ownership/async-context';
import { DeclarationRegistry } from './ownership/declaration-registry';
import type { FixtureScope, Ownership } from './ownership/ownership';
import { logEntryFor } from './reporting/log-entry';
import type { Options } from './options/options';
import { Symptoms } from './reporting/symptoms';
import {
  type BlockResult,
  type EndingScope,
  failuresOf,
  failuresOfBlock,
  safely,
  swallowedErrorsOf,
} from './verdicts/verification';
import { Retries } from './scopes/retries';
import { Scope } from './scopes/scope';
import { UnawaitedCalls } from './unawaited/unawaited-calls';
import { unawaitedErrors } from './unawaited/unawaited-error';
import type { UsageRecorder } from './usage/usage-recorder';

/**
 * How one run of a test has ended. A `test.failing` that threw as expected gets 'expected to fail'
 * and not 'passed', because its body stopped before the end.
 */
export type Verdict = 'passed' | 'failed' | 'skipped' | 'expected to fail';

/**
 * Gives `endAttempt` access to the runner's result for an attempt, which is one run of a test.
 * `endAttempt` calls the methods in the order in which they are listed here.
 */
export interface AttemptResult {
  /** True if the test has already failed or skipped itself. Its rules are then not verified. */
  readonly hasStopped: boolean;
  /** Fails the test with the errors that we found in its rules, such as an unmet expectation. */
  fail(failures: readonly Error[]): void;
  /** Returns the errors that the runner will print for this run of the test. */
  reportedErrors(): readonly unknown[];
  /**
   * Adds our explanations to the report of the failed test: the errors from mocks that the code
   * under test caught, the list of calls to mocks, and the notes about likely mistakes.
   */
  explain(entries: readonly Error[]): void;
  verdict(): Verdict;
}

/**
 * Decides when the rules of a test file start and end, and verifies them. The code for Jest or
 * Vitest calls a method here at each event of the run, such as the start of a test, and passes the
 * runner's own object for the test or block.
 * Some methods return errors, which the caller must add to the runner's report. An unexpected
 * exception in our own checks is returned in the same way, and is not thrown.
 */
export class Lifecycle {
  private readonly ownership: Ownership;
  /** Maps each block, and the latest run of each test, to the `Scope` that holds its rules. */
  private readonly scopes = new WeakMap<Block | Test, Scope>();
  private readonly registry: DeclarationRegistry;
  private readonly retries: Retries;
  private readonly context: MockContext;
  /** Finds promises that nothing awaited. It is `undefined` unless `failOnUnawaited` is on. */
  private unawaited: UnawaitedCalls<Scope> | undefined;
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
    this.unawaited = this.watchPromises();
    // The rules of every mock share this context. It is also stored on the test's global object,
    // because `/when` is loaded inside the test and has no other way to reach it.
    this.context = {
      mocks,
      realm: runner.comparison.realm,
      equality: new Equality(runner.comparison),
      names: registry.names,
      rootDir: runner.rootDir,
      diffLines: runner.diffLines,
      resetOption: runner.resetOption,
      originalOf: (spy) => mocks.spiedOf(spy)?.original,
      visibility: () => {
        runner.catchUp?.();
        return registry.isolation.visibility();
      },
      otherOriginTitle: () => registry.ownership.otherOriginTitle(),
      loggerFor: (mock, rules) => registry.logging.loggerFor(mock as Mock, rules),
      noteTraining: (training, mock) => registry.noteTraining(training, mock as Mock),
      noteEffect: (rule) => usage?.noteUsed(rule),
      onMatcherThrow: (rule) => usage?.noteUsed(rule),
      onMiss: (miss) => registry.noteMiss(miss),
      onExcessCall: (error, list) => registry.noteExcess(list, { error, wasThrown: true }),
      onBehalfOfCaller: (callback) => registry.onBehalfOfCaller(callback),
      noteLeftRunning: (result) => this.unawaited?.noteLeftRunning(result),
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

  /**
   * With `failOnUnawaited` on, this is called whenever a mock returns a native promise.
   * `runnerWaits` is true if the runner itself will call `then` on the promise, which must not
   * count as the test awaiting it.
   */
  notePromise(call: ReturnedPromise, runnerWaits: boolean): void {
    this.unawaited?.noteReturned(call, runnerWaits);
  }

  /**
   * Records that the running code imports `module`, even if that module is already loaded. This
   * matters only with Vitest's `isolate: false`, where modules stay loaded between test files.
   */
  noteImport(module: string): void {
    this.registry.lasting.noteImport(module);
  }

  hasRules(mock: Mock): boolean {
    return Declaration.on(mock).length > 0;
  }

  /** Called when the callback of a `describe` starts to run. */
  startDefinition(block: Block): void {
    const { ownership, scopes } = this;
    const scope = scopes.get(block) ?? new Scope('describe', ownership.current, block.name);
    scopes.set(block, scope);
    scope.advance('start body');
    ownership.enter(scope);
  }

  /**
   * Called when the innermost `describe` callback has finished. The rules that it declared are
   * taken off their mocks until the block's tests run.
   */
  finishDefinition(): void {
    const { current } = this.ownership;
    if (!current.parent) return;
    current.setAside();
    this.ownership.enter(current.parent);
  }

  /** Called once the file has defined all its blocks and tests, before any test runs. */
  startRun(hasConcurrentTests: boolean): void {
    this.ownership.file.advance('finish body');
    if (hasConcurrentTests) this.ownership.expectConcurrentTests();
  }

  /** Called when the runner is about to run the block's hooks and tests. */
  startBlock(block: Block, isConcurrent = false): void {
    const scope = this.scopeOf(block);
    if (scope.parent) scope.earlierCalls = this.mocks.callsSoFar();
    scope.resume();
    // While a block is in its 'idle' phase, we ignore new rules, because we assume that a finished
    // test left that code running. But if a hook of the parent block has just run, the hook's async
    // code may still be declaring rules. So we put this block in its 'hooks' phase, and it becomes
    // idle only after one of its own tests has run.
    if (this.ownership.current.phase === 'hooks') scope.advance('start hook');
    this.ownership.enter(scope, isConcurrent);
  }

  /**
   * Called at the start of an attempt, before the test's `beforeEach` hooks. An attempt is one run
   * of a test, so each retry and each repeat is a new attempt.
   */
  startAttempt(test: Test, block: Block, isConcurrent = false): void {
    const kind = isConcurrent ? 'concurrent test' : 'test';
    const scope = new Scope(kind, this.scopeOf(block), test.name, test);
    scope.earlierCalls = this.mocks.callsSoFar();
    this.scopes.set(test, scope);
    scope.unawaitedCalls = this.unawaited?.startTest(scope);
    this.ownership.enter(scope, isConcurrent);
  }

  /**
   * Jest may start a concurrent test without sending an event first. This method wraps `test.fn`,
   * so that each call of that function starts a new attempt (one run of the test).
   */
  startAttemptWithBody(test: Test & Runnable, block: Block): void {
    this.ownership.followConcurrent(test, () => {
      // Jest 29.7 and 30.0 start a concurrent test before its `describe` blocks have started, so
      // the rules of those blocks are put on their mocks here.
      for (const scope of this.scopeOf(block).withOuterScopes().reverse()) scope.resume();
      this.startAttempt(test, block, true);
      this.startBody(test);
      return this.scopeOf(test);
    });
  }

  /**
   * Called when a hook starts. `owner` is the block or test that the hook runs for, and defaults to
   * the one that is running. Call the returned function when the hook has finished.
   */
  startHook(owner?: Block | Test): () => void {
    return this.ownership.startHook(owner ? this.scopeOf(owner) : this.ownership.current);
  }

  startBody(test: Test): void {
    this.attemptAt(test)?.advance('start body');
  }

  /**
   * Called when the test's own function has finished. An `afterEach` hook may reset the mocks next,
   * so this saves the calls and the state of the mocks that a failure report would need.
   */
  finishBody(test: Test, hasFailed: boolean): Error[] {
    const scope = this.attemptAt(test);
    if (!scope) return [];
    scope.advance('finish body');
    return safely(() => {
      for (const declaration of scope.declarations) declaration.remember();
      for (const log of scope.callLogs?.values() ?? []) log.notePendingCalls();
      // Reading the calls of every mock is slow, so we do it only if the test looks set to fail.
      if (hasFailed || scope.declarations.some(({ list }) => list.rules.some(hasTooFewCalls)))
        scope.callsOfAllMocks = scope.recordedCalls();
    });
  }

  /**
   * Records that a test or a hook has timed out, so that its code may keep running after it has
   * ended. `owner` is the test or the hook's block, and defaults to the one that is running.
   */
  noteTimeout(owner?: Block | Test): void {
    this.ownership.noteTimeout(owner ? this.scopeOf(owner) : this.ownership.current);
  }

  /**
   * Verifies the rules of a test whose own code has passed, and returns the errors that should fail
   * it, such as an unmet `expectCalls`. The code for a runner may call this before `endAttempt`. If
   * that early call finds no error, `endAttempt` verifies the rules a second time.
   */
  verifyAttempt(test: Test): readonly Error[] {
    const scope = this.attemptAt(test);
    if (!scope) return [];
    this.retries.restoreSaved(test, scope);
    return (scope.failures = safely(() => [
      ...failuresOf(this.endingOf(scope)),
      ...unawaitedErrors(scope.unawaitedCalls?.() ?? [], this.context, this.mocks),
    ]));
  }

  /**
   * Called after the last hook of a test. It verifies the test's rules, explains any failure, and
   * ends the rules. All of that is synchronous, so no mock can be called between the verification
   * and the end of the rules.
   */
  endAttempt(test: Test, result: AttemptResult): Error[] {
    const scope = this.attemptAt(test);
    if (!scope) {
      // Jest 29 "retries" a concurrent test without running its function again. We repeat the
      // earlier failures, since the test would otherwise pass.
      result.fail(this.retries.failuresOf(test));
      return [];
    }
    this.retries.restoreSaved(test, scope);
    if (!result.hasStopped && scope.failures.length === 0) result.fail(this.verifyAttempt(test));
    const errors = result.reportedErrors();
    if (errors.length > 0) result.explain(this.explanationOf(scope, errors));
    this.noteVerdict(test, scope, result.verdict());
    return this.end(scope);
  }

  /**
   * Called after the block's last hook, to verify and end the block's rules. If the runner may
   * retry the whole block (`mayRunAgain`), the rules that its `describe` callback declared are kept
   * for that retry.
   */
  endBlock(block: Block, result: BlockResult, mayRunAgain = false): Error[] {
    const scope = this.scopeOf(block);
    const isSwallowed = !scope.mockFailures.isEmpty && result.thrown().length === 0;
    if (isSwallowed) this.usage?.notePassed(scope);
    const failures = safely(() => failuresOfBlock(this.endingOf(scope), result));
    // A scope without a parent is the file itself, whose rules are ended later, by `endFile`.
    const faults = scope.parent || mayRunAgain ? this.end(scope, mayRunAgain) : [];
    return [...failures, ...faults];
  }

  /** Ends the file's rules, and the rules of any block or test that the runner left unfinished. */
  endFile(): Error[] {
    const faults = this.ownership.current.withOuterScopes().flatMap((it) => this.end(it));
    this.ownership.stop();
    this.unawaited?.stop();
    return faults;
  }

  /**
   * Called after `endFile`, when the same worker starts another test file (Vitest's
   * `isolate: false`). Returns true if any rules from earlier files carry over to the new file.
   */
  startNextFile(clearRecord: (mock: Mock) => void): boolean {
    const { lasting } = this.registry;
    this.ownership.startNextFile();
    this.usage?.clear();
    this.unawaited = this.watchPromises();
    lasting.renew(clearRecord);
    return !lasting.isEmpty;
  }

  /**
   * Starts to track, with an `AsyncLocalStorage`, which test or hook started each callback.
   * Tracking slows down every promise, so it stays off until a file needs it.
   */
  followContexts(): void {
    this.ownership.startFollowing();
  }

  /**
   * Wraps the function of a hook or a test, so that any async work that it starts can be traced
   * back to its test or block. On Jest we cannot use `runAs` for that, because Jest calls the
   * function itself. This method does nothing until async contexts are tracked (see
   * `followContexts`).
   */
  follow(runnable: Runnable): void {
    this.ownership.follow(runnable);
  }

  /** Runs `work` so that it, and any async work that it starts, counts as the code of `owner`. */
  runAs(owner: Block | Test, work: () => unknown): unknown {
    return this.ownership.runAs(this.scopeOf(owner), work);
  }

  /**
   * Runs `work` as the code of a Vitest fixture that many tests share. The rules that it declares
   * last for the whole file or the whole worker, as `scope` says.
   */
  runAsFixtureOf(scope: FixtureScope, work: () => unknown): unknown {
    return this.ownership.runAsFixtureOf(scope, work);
  }

  private watchPromises(): UnawaitedCalls<Scope> | undefined {
    const { ownership, options, mocks } = this;
    if (!options.failOnUnawaited) return undefined;
    return new UnawaitedCalls(options.failOnUnawaited, mocks, () =>
      ownership.otherOriginTitle() === undefined ? ownership.ownerOf('failure') : undefined,
    );
  }

  /** `scopes` has no entry for the runner's root block, which stands for the file itself. */
  private scopeOf(owner: Block | Test): Scope {
    return this.scopes.get(owner) ?? this.ownership.file;
  }

  /** Returns the `Scope` that holds the test's rules, or `undefined` if the test is not running. */
  private attemptAt(test: Test): Scope | undefined {
    const scope = this.scopes.get(test);
    return scope?.hasEnded ? undefined : scope;
  }

  private explanationOf(scope: Scope, thrown: readonly unknown[]): Error[] {
    const { mocks, runner, ownership } = this;
    const hasFailedByItself = scope.failures.length === 0;
    const explain = (): Error[] => {
      const isTimeout = thrown.some((it) => runner.isTimeout(it));
      const symptoms = hasFailedByItself ? new Symptoms(thrown, isTimeout) : undefined;
      const test = { scope, isConcurrent: ownership.isConcurrent, symptoms };
      return logEntryFor(test, runner, mocks);
    };
    return [
      ...safely(() => swallowedErrorsOf(scope, thrown, hasFailedByItself)),
      ...safely(() => withoutSpies(explain)),
    ];
  }

  private noteVerdict(test: Test, scope: Scope, verdict: Verdict): void {
    if (verdict === 'passed') this.usage?.notePassed(scope);
    if (verdict === 'failed') this.retries.saveForRetry(test, scope);
    if (verdict !== 'skipped') return;
    // A test that skips itself cannot fail. But it may already have exceeded the `expectCalls` of a
    // rule that a `describe` block or the file declared, for example by calling a rule with
    // `expectCalls: 0`. We fail the block around the test for such a call.
    for (const [list, excess] of scope.excessCallsOfOuterRules)
      scope.parent?.mockFailures.noteExcess(list, excess);
  }

  private end(scope: Scope, mayRunAgain = false): Error[] {
    // If a hook is still running when its test or block ends, that hook must have timed out.
    if (this.ownership.isInHook(scope)) this.ownership.noteTimeout(scope);
    const faults = safely(() => (mayRunAgain ? scope.rewind() : scope.end()));
    this.ownership.leave(scope);
    this.unawaited?.endTest(scope);
    return faults;
  }

  private endingOf(scope: Scope): EndingScope {
    return {
      scope,
      visibility: this.registry.isolation.visibilityFor(scope),
      options: this.options,
    };
  }
}
