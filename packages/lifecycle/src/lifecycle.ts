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

/** How one attempt at a test has ended. A test that is expected to fail has not run to its end. */
export type Verdict = 'passed' | 'failed' | 'skipped' | 'expected to fail';

/** The runner's result of an attempt, which `endAttempt` completes by calling these in their order. */
export interface AttemptResult {
  /** The attempt has failed or skipped itself, so its rules are not verified. */
  readonly hasStopped: boolean;
  /** Fails the attempt for its rules. */
  fail(failures: readonly Error[]): void;
  /** The errors that the runner will print. */
  reportedErrors(): readonly unknown[];
  /** Adds what the attempt swallowed, its call log and its notes to those errors. */
  explain(entries: readonly Error[]): void;
  verdict(): Verdict;
}

/**
 * The rules of a test file. A runner tells it the events of the run, naming tests and blocks by the
 * runner's own objects, and reports the errors that come back. Those include any fault of our own.
 */
export class Lifecycle {
  private readonly ownership: Ownership;
  /** The scope of each block, and of the latest attempt at each test. */
  private readonly scopes = new WeakMap<Block | Test, Scope>();
  private readonly registry: DeclarationRegistry;
  private readonly retries: Retries;
  private readonly context: MockContext;
  /** It is there only under `failOnUnawaited`. */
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
    // What the rules need, and what `/when` finds on the test's global object.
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

  /** Under `failOnUnawaited`, the runner tells of each native promise that any mock returns. */
  notePromise(call: ReturnedPromise, runnerWaits: boolean): void {
    this.unawaited?.noteReturned(call, runnerWaits);
  }

  /** For a runner that keeps modules: the running code imports this one, which may be loaded already. */
  noteImport(module: string): void {
    this.registry.lasting.noteImport(module);
  }

  hasRules(mock: Mock): boolean {
    return Declaration.on(mock).length > 0;
  }

  /** A `describe` body starts, inside the body that is running. */
  startDefinition(block: Block): void {
    const { ownership, scopes } = this;
    const scope = scopes.get(block) ?? new Scope('describe', ownership.current, block.name);
    scopes.set(block, scope);
    scope.advance('start body');
    ownership.enter(scope);
  }

  /** The innermost `describe` body is over. */
  finishDefinition(): void {
    const { current } = this.ownership;
    if (!current.parent) return;
    current.setAside();
    this.ownership.enter(current.parent);
  }

  /** All blocks and tests of the file are defined. */
  startRun(hasConcurrentTests: boolean): void {
    this.ownership.file.advance('finish body');
    if (hasConcurrentTests) this.ownership.expectConcurrentTests();
  }

  /** The block's turn has come. */
  startBlock(block: Block, isConcurrent = false): void {
    const scope = this.scopeOf(block);
    if (scope.parent) scope.earlierCalls = this.mocks.callsSoFar();
    scope.resume();
    // A block that follows a hook of its parent is not idle until one of its own tests has run.
    if (this.ownership.current.phase === 'hooks') scope.advance('start hook');
    this.ownership.enter(scope, isConcurrent);
  }

  /** An attempt at a test starts, before its hooks. Each retry and each repeat is another attempt. */
  startAttempt(test: Test, block: Block, isConcurrent = false): void {
    const kind = isConcurrent ? 'concurrent test' : 'test';
    const scope = new Scope(kind, this.scopeOf(block), test.name, test);
    scope.earlierCalls = this.mocks.callsSoFar();
    this.scopes.set(test, scope);
    scope.unawaitedCalls = this.unawaited?.startTest(scope);
    this.ownership.enter(scope, isConcurrent);
  }

  /** For a concurrent test that the runner starts without an event: each call of `fn` is an attempt. */
  startAttemptWithBody(test: Test & Runnable, block: Block): void {
    this.ownership.followConcurrent(test, () => {
      // On Jest 29.7 and 30.0, a concurrent test starts ahead of the blocks around it.
      for (const scope of this.scopeOf(block).withOuterScopes().reverse()) scope.resume();
      this.startAttempt(test, block, true);
      this.startBody(test);
      return this.scopeOf(test);
    });
  }

  /** A hook of `owner` starts, or else of what is running. Call the result at the hook's end. */
  startHook(owner?: Block | Test): () => void {
    return this.ownership.startHook(owner ? this.scopeOf(owner) : this.ownership.current);
  }

  startBody(test: Test): void {
    this.attemptAt(test)?.advance('start body');
  }

  /** A hook that follows may reset the mocks, so what a report needs of them is kept now. */
  finishBody(test: Test, hasFailed: boolean): Error[] {
    const scope = this.attemptAt(test);
    if (!scope) return [];
    scope.advance('finish body');
    return safely(() => {
      for (const declaration of scope.declarations) declaration.remember();
      for (const log of scope.callLogs?.values() ?? []) log.notePendingCalls();
      // To read the records of all mocks is slow, so it is only for a test that is failing.
      if (hasFailed || scope.declarations.some(({ list }) => list.rules.some(hasTooFewCalls)))
        scope.callsOfAllMocks = scope.recordedCalls();
    });
  }

  /** `owner`, or else what is running, has timed out. Its code may run on after its end. */
  noteTimeout(owner?: Block | Test): void {
    this.ownership.noteTimeout(owner ? this.scopeOf(owner) : this.ownership.current);
  }

  /**
   * Why the attempt fails so far, although its own code has passed. A runner may ask ahead of
   * `endAttempt`, which then verifies again only if nothing was found here.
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

  /** The last of the user's code for the attempt is over. No call can come between its check and its end. */
  endAttempt(test: Test, result: AttemptResult): Error[] {
    const scope = this.attemptAt(test);
    if (!scope) {
      // Jest 29 retries a concurrent test without running it again. That must not turn it green.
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

  /** The block's last hook is over. With `mayRunAgain`, the rules of its body are kept for another run. */
  endBlock(block: Block, result: BlockResult, mayRunAgain = false): Error[] {
    const scope = this.scopeOf(block);
    const isSwallowed = !scope.mockFailures.isEmpty && result.thrown().length === 0;
    if (isSwallowed) this.usage?.notePassed(scope);
    const failures = safely(() => failuresOfBlock(this.endingOf(scope), result));
    // The file's rules last until `endFile`.
    const faults = scope.parent || mayRunAgain ? this.end(scope, mayRunAgain) : [];
    return [...failures, ...faults];
  }

  /** Ends the file's rules, and those of any block that was cut short. */
  endFile(): Error[] {
    const faults = this.ownership.current.withOuterScopes().flatMap((it) => this.end(it));
    this.ownership.stop();
    this.unawaited?.stop();
    return faults;
  }

  /** Another file starts in the same worker, after `endFile`. Returns whether it inherits any rules. */
  startNextFile(clearRecord: (mock: Mock) => void): boolean {
    const { lasting } = this.registry;
    this.ownership.startNextFile();
    this.usage?.clear();
    this.unawaited = this.watchPromises();
    lasting.renew(clearRecord);
    return !lasting.isEmpty;
  }

  /** Follows async contexts from now on. That tells who started a callback, but slows every promise. */
  followContexts(): void {
    this.ownership.startFollowing();
  }

  /** For a runner that calls a hook or a test by itself: makes it code of what is running then. */
  follow(runnable: Runnable): void {
    this.ownership.follow(runnable);
  }

  /** Runs `work`, and whatever that starts, as code of `owner`. */
  runAs(owner: Block | Test, work: () => unknown): unknown {
    return this.ownership.runAs(this.scopeOf(owner), work);
  }

  /** Runs `work` as code that serves every test. The rules that it declares last as long as `scope`. */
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

  /** The runner's object for the file is never defined as a block, so it has no entry. */
  private scopeOf(owner: Block | Test): Scope {
    return this.scopes.get(owner) ?? this.ownership.file;
  }

  /** The attempt at `test` that is running, if there is one. */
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
    // A skipped test cannot fail, so its block answers for the outer limits that it broke.
    for (const [list, excess] of scope.excessCallsOfOuterRules)
      scope.parent?.mockFailures.noteExcess(list, excess);
  }

  private end(scope: Scope, mayRunAgain = false): Error[] {
    // A runner leaves a hook running only if that hook has timed out.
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
