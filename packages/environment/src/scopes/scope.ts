import type { ExplainedError, Subject } from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import type { Declaration } from '../declaration';
import { loadsStarted, runningLoadAfter } from '../jest/module-loading';

const MISSES_KEPT = 20;

/** One run of a test, a `describe` block or the file, with what was declared and went wrong in it. */
export class Scope {
  readonly declarations: Declaration[] = [];
  /** Those of the body of the test or block, as opposed to its hooks. */
  readonly fromBody = new Set<Declaration>();
  /** The first miss of each kind. An error that has been explained holds text only. */
  readonly misses = new Map<string, ExplainedError>();
  /** The first call past a `max`, for each list. */
  readonly excessCalls = new Map<unknown, Error>();
  otherMisses = 0;
  isInBody = false;
  hasEnded = false;
  hasTimedOut = false;

  /** The load of the test file is among these. */
  private readonly earlierLoads = loadsStarted();
  private loadsByMock: WeakMap<Mock, number> | undefined;
  private isSetAside = false;

  constructor(
    readonly kind: 'test' | 'describe' | 'file',
    readonly parent?: Scope,
  ) {}

  /** Whether a mock threw an error of ours here, which the caller may have swallowed. */
  get hasThrown(): boolean {
    return this.misses.size > 0 || this.excessCalls.size > 0;
  }

  noteCreated(mock: Mock): void {
    // The file's own rules last as long as any, so which load made its mocks does not matter.
    const load = this.parent && runningLoadAfter(this.earlierLoads);
    if (load !== undefined) (this.loadsByMock ??= new WeakMap()).set(mock, load);
  }

  adopt(declaration: Declaration): void {
    const load = this.loadsByMock?.get(declaration.mock);
    declaration.outlivesScope = load !== undefined && load === runningLoadAfter(this.earlierLoads);
    this.declarations.push(declaration);
    if (this.isInBody && !declaration.outlivesScope) this.fromBody.add(declaration);
    declaration.activate();
  }

  noteMiss(error: ExplainedError, subject: Subject): void {
    const kind = `${subject.name()} ${error.message}`;
    if (this.misses.has(kind)) return;
    if (this.misses.size < MISSES_KEPT) {
      void error.explanation;
      this.misses.set(kind, error);
    } else {
      this.otherMisses++;
    }
  }

  /** Jest runs every `describe` body before any test, so a body's rules wait for their block. */
  setAside(): void {
    for (const declaration of this.ownDeclarations().reverse()) declaration.setAside();
    this.isInBody = false;
    this.isSetAside = true;
  }

  resume(): void {
    if (!this.isSetAside) return;
    this.isSetAside = false;
    for (const declaration of this.ownDeclarations()) declaration.activate();
  }

  /** Ends this run of a block, and leaves the rules of its body set aside for the next. */
  rewind(): void {
    const fromBody = [...this.fromBody];
    this.end();
    for (const declaration of fromBody) {
      declaration.resetCounts();
      this.declarations.push(declaration);
      this.fromBody.add(declaration);
    }
    this.hasEnded = false;
    this.isSetAside = true;
  }

  end(): void {
    for (const declaration of this.ownDeclarations().reverse()) declaration.deactivate();
    this.declarations.length = 0;
    this.fromBody.clear();
    this.misses.clear();
    this.excessCalls.clear();
    this.otherMisses = 0;
    this.hasEnded = true;
  }

  private ownDeclarations(): Declaration[] {
    return this.declarations.filter((declaration) => !declaration.outlivesScope);
  }
}
