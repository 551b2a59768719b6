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

export interface MadeTraining {
  readonly rule: CompiledRule;
  readonly mock: Mock;
  readonly isFromBody: boolean;
}

/** One run of a test, a `describe` block or the file, with what was declared and went wrong in it. */
export class Scope {
  readonly id = ++scopesMade;
  mockFailures = new MockFailures();
  /** Every declaration that is verified when this scope ends. */
  declarations: Declaration[] = [];
  /** The declarations made in the body of the test or block, and not in a hook. */
  readonly fromBody = new Set<Declaration>();
  /** The declarations of code that runs only once, such as a module or a mock factory. They outlast this scope. */
  readonly fromModules = new Set<Declaration>();
  /** For a test: the calls that each mock with rules or trainings got. */
  callLogs: Map<Mock, CallLog> | undefined;
  /** For a concurrent test: its rules that answered another test's call, with that test's title. */
  rulesUsedByOtherTests: Map<CompiledRule, string> | undefined;
  /** It has timed out, or may have, so its code can go on after its end. */
  mayStillRun = false;
  /** Whether async contexts were being followed when its turn came. */
  isFollowed = false;
  /** For a test: why its rules fail it, as far as they have been verified. */
  failures: readonly Error[] = [];
  /** The number of calls that all mocks had got before its turn came. */
  earlierCalls = 0;
  /** For a test: the trainings of `/when` that it and its hooks made. */
  trainings: MadeTraining[] = [];
  /** For a test that is failing: the calls of other mocks, as they were when its body ended. */
  callsOfAllMocks: readonly RecordedCall[] | undefined;
  /** For a test under `failOnUnawaited`: gives its calls whose promises nothing has awaited so far. */
  unawaitedCalls: (() => UnawaitedCall[]) | undefined;

  private currentPhase: Phase = 'hooks';
  /** The number of module loads that began before this scope, the test file's own among them. */
  private readonly earlierLoads = loadsStarted();
  private loadsByMock: WeakMap<Mock, number> | undefined;
  /** The mocks that it has made, with or without rules. */
  private readonly mocks = new Set<Mock>();
  /** The declarations that have come into force since a scope inside this one last ended. */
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

  /** The calls past the limit of rules that outlast this scope. */
  get excessCallsOfOuterRules(): (readonly [List, Excess])[] {
    const own = new Set<List>(
      this.declarations.filter((it) => !this.fromModules.has(it)).map(({ list }) => list),
    );
    return [...this.mockFailures.excessCalls].filter(([list]) => !own.has(list));
  }

  /** Whether the call with this `invocationCallOrder` is its own. Only its log tells a concurrent test's. */
  made(mock: Mock, order: number): boolean {
    if (this.kind !== 'concurrent test') return order > this.earlierCalls;
    const log = this.callLogs?.get(mock);
    return log !== undefined && (log.orders.includes(order) || !log.hasAllOrders);
  }

  advance(change: PhaseChange): void {
    this.currentPhase = phaseAfter(this.currentPhase, change);
  }

  /** This scope and those around it, innermost first. */
  withOuterScopes(): Scope[] {
    return [this, ...(this.parent?.withOuterScopes() ?? [])];
  }

  /** The calls since its turn came, to the mocks that it and the scopes around it have made. */
  recordedCalls(): readonly RecordedCall[] {
    if (this.callsOfAllMocks) return this.callsOfAllMocks;
    const mocks = this.withOuterScopes().flatMap((it) => [...it.mocks]);
    return recordedCallsAfter(this.earlierCalls, mocks);
  }

  noteCreated(mock: Mock): void {
    if (this.mocks.size < MAX_MOCKS_KEPT) this.mocks.add(mock);
    // A stack is slow, so it is taken only in a test that has rules.
    if (this.isTest && this.declarations.length > 0 && this.mocks.size <= MAX_SITES_IN_A_TEST)
      noteWhereMade(mock);
    const load = runningLoadAfter(this.earlierLoads);
    if (load !== undefined && this.parent) (this.loadsByMock ??= new WeakMap()).set(mock, load);
  }

  hasMade(mock: Mock): boolean {
    return this.mocks.has(mock);
  }

  /** The module load that made this mock, if that module is still loading. */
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

  /** A runner runs every `describe` body before any test, so a body's rules wait for their block. */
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

  /** Ends this run of a block, and leaves the rules of its body set aside for the next. */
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
   * Rules that outlast this scope must not keep its calls. Only rules that have just come into force,
   * or whose mock this scope has used, can hold any. To visit all outer rules would be quadratic.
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
