// A retried test declares its own rules afresh. But outer rules and those of modules keep their
// counts, so their failures are carried over to the next attempt.
import { hasTooManyCalls, type List } from '@resolve-with/core';
import type { Test } from '../host/runner';
import type { Declaration } from '../mocks/declaration';
import type { Excess } from './mock-failures';
import type { ModuleCopies } from './module-copies';
import type { Scope } from './scope';

interface CarriedOver {
  readonly failures: readonly Error[];
  /** A module that is loaded already does not declare its rules again. */
  readonly fromModules: readonly Declaration[];
  /** Calls past the limit of rules that keep their counts. */
  readonly excessCalls: readonly (readonly [List, Excess])[];
}

export class Retries {
  private readonly byTest = new WeakMap<Test, CarriedOver>();

  constructor(private readonly copies: ModuleCopies) {}

  failuresOf(test: Test): readonly Error[] {
    return this.byTest.get(test)?.failures ?? [];
  }

  /** Call it as an attempt ends, when it is known which modules it has loaded anew. */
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

  /** Call it for an attempt that has failed. */
  saveForRetry(test: Test, scope: Scope): void {
    this.byTest.set(test, {
      failures: scope.kind === 'concurrent test' ? scope.failures : [],
      fromModules: [...scope.fromModules],
      excessCalls: scope.excessCallsOfOuterRules,
    });
  }
}
