// A retried test declares its own rules afresh. What outlives an attempt is held against the next.
import { hasTooManyCalls, type List } from '@resolve-with/core';
import type { Test } from '../jest/circus';
import type { Declaration } from '../mocks/declaration';
import type { Excess } from './mock-failures';
import type { ModuleCopies } from './module-copies';
import type { Scope } from './scope';

interface Legacy {
  readonly failures: readonly Error[];
  /** A module that is loaded already does not declare its rules again. */
  readonly fromModules: readonly Declaration[];
  /** Calls past the limit of rules that keep their counts. */
  readonly excessCalls: readonly (readonly [List, Excess])[];
}

export class Retries {
  private readonly legacies = new WeakMap<Test, Legacy>();

  constructor(private readonly copies: ModuleCopies) {}

  failuresOf(test: Test): readonly Error[] {
    return this.legacies.get(test)?.failures ?? [];
  }

  /** Call it as an attempt ends, when it is known which modules it has loaded anew. */
  inherit(test: Test, scope: Scope): void {
    const legacy = this.legacies.get(test);
    if (!legacy) return;
    const outdated = new Set<List>();
    for (const declaration of legacy.fromModules) {
      if (this.copies.isOutdated(declaration)) {
        outdated.add(declaration.list);
      } else {
        scope.declarations.push(declaration);
        scope.fromModules.add(declaration);
      }
    }
    for (const [list, excess] of legacy.excessCalls) {
      const startsAgain = !list.rules.some(hasTooManyCalls) || outdated.has(list);
      if (!startsAgain) scope.mockFailures.noteExcess(list, excess);
    }
  }

  bequeath(test: Test, scope: Scope, failures: readonly Error[]): void {
    this.legacies.delete(test);
    if (test.errors.length === 0) return;
    const outer = new Set<List>(
      [
        ...scope.fromModules,
        ...(scope.parent?.lineage().flatMap((it) => it.declarations) ?? []),
      ].map((it) => it.list),
    );
    this.legacies.set(test, {
      failures: test.concurrent ? failures : [],
      fromModules: [...scope.fromModules],
      excessCalls: [...scope.mockFailures.excessCalls].filter(([list]) => outer.has(list)),
    });
  }
}
