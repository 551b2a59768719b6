import type { Mock } from 'jest-mock';
import { loadsStarted, runningLoadAfter } from '../jest/module-loading';
import type { Declaration } from '../mocks/declaration';
import { MockFailures } from './mock-failures';

/**
 * What a scope is doing. A block is `between` its tests once one has finished, until a hook of its
 * own starts. A test that has ended is `abandoned` if its code may still be running.
 */
export type Phase = 'body' | 'set aside' | 'hooks' | 'between' | 'ended' | 'abandoned';

let scopesMade = 0;

/** One run of a test, a `describe` block or the file, with what was declared and went wrong in it. */
export class Scope {
  readonly id = ++scopesMade;
  phase: Phase = 'hooks';
  mockFailures = new MockFailures();
  /** All that it verifies. */
  declarations: Declaration[] = [];
  /** Those of the body of the test or block, as opposed to its hooks. */
  readonly fromBody = new Set<Declaration>();
  /** A module or a `jest.mock` factory runs once, so the rules of its own mocks must last. */
  readonly fromModules = new Set<Declaration>();
  /** It has timed out, or may have. */
  mayStillRun = false;

  /** The load of the test file is among these. */
  private readonly earlierLoads = loadsStarted();
  private loadsByMock: WeakMap<Mock, number> | undefined;

  /** `earlierCalls` is the number of calls that all mocks had before it began. */
  constructor(
    readonly kind: 'test' | 'concurrent test' | 'describe' | 'file',
    readonly parent?: Scope,
    readonly earlierCalls = 0,
  ) {}

  get isTest(): boolean {
    return this.kind === 'test' || this.kind === 'concurrent test';
  }

  get hasEnded(): boolean {
    return this.phase === 'ended' || this.phase === 'abandoned';
  }

  /** This scope and those around it, innermost first. */
  withOuterScopes(): Scope[] {
    return [this, ...(this.parent?.withOuterScopes() ?? [])];
  }

  noteCreated(mock: Mock): void {
    const load = runningLoadAfter(this.earlierLoads);
    if (load !== undefined && this.parent) (this.loadsByMock ??= new WeakMap()).set(mock, load);
  }

  /** The load that made this mock, if the running code is still part of it. */
  loadOf(mock: Mock): number | undefined {
    const load = this.loadsByMock?.get(mock);
    return load !== undefined && load === runningLoadAfter(this.earlierLoads) ? load : undefined;
  }

  adopt(declaration: Declaration): void {
    if (this.loadOf(declaration.mock) !== undefined) this.fromModules.add(declaration);
    else if (this.phase === 'body') this.fromBody.add(declaration);
    this.declarations.push(declaration);
    declaration.activate();
  }

  /** Jest runs every `describe` body before any test, so a body's rules wait for their block. */
  setAside(): void {
    for (const declaration of [...this.fromBody].reverse()) declaration.setAside();
    this.phase = 'set aside';
  }

  resume(): void {
    if (this.phase !== 'set aside') return;
    this.phase = 'between';
    for (const declaration of this.fromBody) declaration.activate();
  }

  /** Ends this run of a block, and leaves the rules of its body set aside for the next. */
  rewind(): void {
    for (const declaration of this.declarations.toReversed()) {
      if (this.fromBody.has(declaration)) declaration.rewind();
      else if (!this.fromModules.has(declaration)) declaration.end();
    }
    this.declarations = this.declarations.filter(({ state }) => state !== 'ended');
    this.mockFailures = new MockFailures();
    this.phase = 'set aside';
  }

  end(): void {
    for (const declaration of this.declarations.reverse()) {
      if (this.fromModules.has(declaration)) declaration.forget();
      else declaration.end();
    }
    this.declarations = [];
    this.fromBody.clear();
    this.fromModules.clear();
    this.mockFailures = new MockFailures();
    this.phase = this.mayStillRun ? 'abandoned' : 'ended';
  }
}
