import type { CompiledRule, List } from '@resolve-with/core';
import type { Mock } from '../host/mocks';
import type { Test } from '../host/runner';
import { loadsStarted, runningLoadAfter } from '../host/loads';
import type { CallLog } from '../recording/call-log';
import { Declaration } from '../mocks/declaration';
import { noteWhereMade, type RecordedCall, recordedCallsAfter } from '../recording/recorded-calls';
import type { UnawaitedCall } from '../unawaited/unawaited-calls';
import { type Excess, MockFailures } from './mock-failures';
import { type Phase, phaseAfter, type PhaseChange } from './phase';

const MAX_MOCKS_KEPT = 20_000;
const MAX_SITES_IN_A_TEST = 50;

let scopesMade = 0;

/**
 * A "training" is a stub such as `when(mock).calledWith(1).mockReturnValue(2)`. `isFromBody` is
 * true if the test's own function set it up, and false if a hook did.
 */
export interface MadeTraining {
  readonly rule: CompiledRule;
  readonly mock: Mock;
  readonly isFromBody: boolean;
}

/**
 * A scope is one run of a test, of a `describe` block or of the file. It owns the rules that were
 * declared during that run, collects the errors that mocks caused, and ends the rules afterwards.
 */
export class Scope {
  readonly id = ++scopesMade;
  mockFailures = new MockFailures();
  /** The `resolveWith` calls whose rules are verified when this test, block or file ends. */
  declarations: Declaration[] = [];
  /** The `resolveWith` calls made by the callback of the test or `describe`, and not by a hook. */
  readonly fromBody = new Set<Declaration>();
  /**
   * The `resolveWith` calls made by code that runs only once, such as a module's top level or a
   * mock factory. Their rules stay on their mocks after this test, block or file ends.
   */
  readonly fromModules = new Set<Declaration>();
  /**
   * The calls that this test made to each mock that has rules or `when(…)` stubs. Only tests keep
   * these logs, so the field is `undefined` for a `describe` block or the file.
   */
  callLogs: Map<Mock, CallLog> | undefined;
  /**
   * The rules of this concurrent test that answered a call from another test, each with the title
   * of that other test.
   */
  rulesUsedByOtherTests: Map<CompiledRule, string> | undefined;
  /** True if the test or a hook may have timed out, so that its code can run on after it ends. */
  mayStillRun = false;
  /**
   * True if async contexts were already being tracked when this test or block started. Only then
   * can we trace its callbacks back to it.
   */
  isFollowed = false;
  /** The errors found so far by verifying this test's rules, such as unmet expectations. */
  failures: readonly Error[] = [];
  /** How many calls all mocks together had received before this test or block started. */
  earlierCalls = 0;
  /** The stubs that this test and its hooks set up with `when(mock)`. */
  trainings: MadeTraining[] = [];
  /**
   * The calls that this test made to any mock, with or without rules. They are saved when the
   * test's function ends, and only if the test has failed or a rule has had fewer calls than it
   * expects.
   */
  callsOfAllMocks: readonly RecordedCall[] | undefined;
  /**
   * Returns this test's calls whose promises nothing has awaited so far. It is set only when
   * `failOnUnawaited` is on.
   */
  unawaitedCalls: (() => UnawaitedCall[]) | undefined;

  private currentPhase: Phase = 'hooks';
  /** How many modules, including the test file, had started to load before this test or block. */
  private readonly earlierLoads = loadsStarted();
  private loadsByMock: WeakMap<Mock, number> | undefined;
  /** The mocks that were created during this test, block or file, with or without rules. */
  private readonly mocks = new Set<Mock>();
  /**
   * The `resolveWith` calls of this test, block or file whose rules were put on a mock since the
   * last inner test or block ended. `forgetCalls` uses this list to avoid visiting every rule.
   */
  private newlyActive: Declaration[] = [];

  constructor(
    readonly kind: 'test' | 'concurrent test' | 'describe' | 'file',
    readonly parent?: Scope,
    readonly title = '',
    readonly test?: Test,
  ) {}

  get phase(): Phase {
    return this.currentPhase;
  }

  get isTest(): boolean {
    return this.kind === 'test' || this.kind === 'concurrent test';
  }

  get hasEnded(): boolean {
    return this.phase === 'ended' || this.phase === 'timed out';
  }

  get noun(): string {
    return this.isTest ? 'this test' : 'this block';
  }

  /**
   * The calls by which this test exceeded the `expectCalls` of a rule that outlasts the test, such
   * as a rule from a `beforeAll`.
   */
  get excessCallsOfOuterRules(): (readonly [List, Excess])[] {
    const own = new Set<List>(
      this.declarations.filter((it) => !this.fromModules.has(it)).map(({ list }) => list),
    );
    return [...this.mockFailures.excessCalls].filter(([list]) => !own.has(list));
  }

  /**
   * Whether this test or block made the call whose `invocationCallOrder` is `order`. Concurrent
   * tests overlap in time, so for them we look the call up in the test's call log.
   */
  made(mock: Mock, order: number): boolean {
    if (this.kind !== 'concurrent test') return order > this.earlierCalls;
    const log = this.callLogs?.get(mock);
    return log !== undefined && (log.orders.includes(order) || !log.hasAllOrders);
  }

  advance(change: PhaseChange): void {
    this.currentPhase = phaseAfter(this.currentPhase, change);
  }

  /**
   * Returns this scope, then the blocks around it from the innermost outwards, and then the file.
   */
  withOuterScopes(): Scope[] {
    return [this, ...(this.parent?.withOuterScopes() ?? [])];
  }

  /**
   * Returns the calls made since this test or block started. It covers the mocks that were created
   * here, in the enclosing blocks or at the top level of the file.
   */
  recordedCalls(): readonly RecordedCall[] {
    if (this.callsOfAllMocks) return this.callsOfAllMocks;
    const mocks = this.withOuterScopes().flatMap((it) => [...it.mocks]);
    return recordedCallsAfter(this.earlierCalls, mocks);
  }

  noteCreated(mock: Mock): void {
    if (this.mocks.size < MAX_MOCKS_KEPT) this.mocks.add(mock);
    // A report may say where a mock was created. Capturing a stack is slow, so we do it only for
    // the first few mocks of a test, and only once the test has declared rules.
    if (this.isTest && this.declarations.length > 0 && this.mocks.size <= MAX_SITES_IN_A_TEST)
      noteWhereMade(mock);
    const load = runningLoadAfter(this.earlierLoads);
    if (load !== undefined && this.parent) (this.loadsByMock ??= new WeakMap()).set(mock, load);
  }

  hasMade(mock: Mock): boolean {
    return this.mocks.has(mock);
  }

  /**
   * If `mock` was created by a module that this test or block is still loading, returns the serial
   * number of that module load. Otherwise returns `undefined`.
   */
  loadOf(mock: Mock): number | undefined {
    const load = this.loadsByMock?.get(mock);
    return load !== undefined && load === runningLoadAfter(this.earlierLoads) ? load : undefined;
  }

  adopt(declaration: Declaration, outlastsScope: boolean): void {
    if (outlastsScope) this.fromModules.add(declaration);
    else if (this.phase === 'body') this.fromBody.add(declaration);
    this.declarations.push(declaration);
    declaration.owner = this;
    this.activate(declaration);
  }

  /**
   * Takes the rules that a `describe` callback declared off their mocks, until `resume` is called.
   * A runner runs all `describe` callbacks before any test, so the rules would otherwise also
   * answer in the tests of other blocks.
   */
  setAside(): void {
    if (this.phase === 'set aside') return;
    for (const declaration of [...this.fromBody].reverse()) declaration.setAside();
    this.advance('set aside');
  }

  resume(): void {
    if (this.phase !== 'set aside') return;
    this.advance('resume');
    for (const declaration of this.fromBody) this.activate(declaration);
  }

  /**
   * Ends a run of a block that may be retried. A retry does not run the `describe` callback again,
   * so the rules from that callback are kept, with their call counts reset.
   */
  rewind(): void {
    for (const declaration of this.declarations.toReversed()) {
      if (this.fromBody.has(declaration)) declaration.rewind();
      else if (!this.fromModules.has(declaration)) declaration.end();
    }
    this.declarations = this.declarations.filter(({ state }) => state !== 'ended');
    this.mockFailures = new MockFailures();
    this.advance('set aside');
  }

  end(): void {
    for (const declaration of this.declarations.reverse()) {
      if (this.fromModules.has(declaration)) declaration.forget();
      else declaration.end();
    }
    this.forgetCalls();
    this.declarations = [];
    this.trainings = [];
    this.failures = [];
    this.mocks.clear();
    this.callLogs = this.rulesUsedByOtherTests = this.callsOfAllMocks = undefined;
    this.fromBody.clear();
    this.fromModules.clear();
    this.mockFailures = new MockFailures();
    this.advance(this.mayStillRun ? 'end after timeout' : 'end');
  }

  private activate(declaration: Declaration): void {
    declaration.activate();
    this.newlyActive.push(declaration);
  }

  /**
   * Rules keep a mock's calls for use in a report. When a test or block ends, this makes the rules
   * that outlast it release those calls, to free the memory. It visits only rules that were just
   * put on a mock, or whose mock was used here, since visiting all rules after every test would
   * take quadratic time.
   */
  private forgetCalls(): void {
    const used = new Set(this.declarations.map(({ mock }) => mock));
    for (const [mock, log] of this.callLogs ?? []) {
      log.clear();
      used.add(mock);
    }
    for (const mock of used) for (const declaration of Declaration.on(mock)) declaration.forget();
    for (const scope of this.withOuterScopes()) {
      for (const declaration of scope.newlyActive) declaration.forget();
      scope.newlyActive = [];
    }
  }
}
