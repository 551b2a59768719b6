// Carries failures over from a failed run of a test to its retry. The retry declares the test's own
// rules afresh. But the rules of blocks, of the file and of loaded modules keep their call counts,
// so the retry must not pass while their expectations are still unmet.
import { hasTooManyCalls, type List } from '@resolve-with/core';
import type { Test } from '../host/runner';
import type { Declaration } from '../mocks/declaration';
import type { Excess } from './mock-failures';
import type { ModuleCopies } from './module-copies';
import type { Scope } from './scope';

interface CarriedOver {
  readonly failures: readonly Error[];
  /**
   * The rules of modules that the test loaded. The retry finds those modules already loaded, so
   * they do not declare their rules again.
   */
  readonly fromModules: readonly Declaration[];
  /**
   * The calls in the failed run that exceeded a rule's `expectCalls`. Only rules that outlast the
   * test are included, because those rules keep their call counts in the retry.
   */
  readonly excessCalls: readonly (readonly [List, Excess])[];
}

export class Retries {
  private readonly byTest = new WeakMap<Test, CarriedOver>();

  constructor(private readonly copies: ModuleCopies) {}

  failuresOf(test: Test): readonly Error[] {
    return this.byTest.get(test)?.failures ?? [];
  }

  /**
   * Adds what was saved from the test's failed run to `scope`, which is the retry. Call this at the
   * end of the retry, since only then do we know which modules it has loaded again.
   */
  restoreSaved(test: Test, scope: Scope): void {
    const carriedOver = this.byTest.get(test);
    if (!carriedOver) return;
    this.byTest.delete(test);
    const outdated = new Set<List>();
    for (const declaration of carriedOver.fromModules) {
      if (this.copies.isOutdated(declaration)) {
        outdated.add(declaration.list);
      } else {
        scope.declarations.push(declaration);
        scope.fromModules.add(declaration);
      }
    }
    for (const [list, excess] of carriedOver.excessCalls) {
      const startsAgain = !list.rules.some(hasTooManyCalls) || outdated.has(list);
      if (!startsAgain) scope.mockFailures.noteExcess(list, excess);
    }
  }

  /** Saves what a retry needs to know about this failed run of the test. */
  saveForRetry(test: Test, scope: Scope): void {
    this.byTest.set(test, {
      failures: scope.kind === 'concurrent test' ? scope.failures : [],
      fromModules: [...scope.fromModules],
      excessCalls: scope.excessCallsOfOuterRules,
    });
  }
}
