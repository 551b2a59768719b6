// With Vitest's `isolate: false`, a module stays loaded for the next test file, and does not declare its
// rules again. So these rules last, as the implementation of a mock would.
import { rulesOf } from '@resolve-with/core';
import { runningModule } from '../host/loads';
import type { Mock } from '../host/mocks';
import type { KeptModules } from '../host/runner';
import type { Declaration } from '../mocks/declaration';
import type { Scope } from './scope';

/** Whether the running code, which gives rules to `mock` in `scope`, will not do so for the next file. */
export function isDeclaredOnce(mock: Mock, scope: Scope, { setUpFiles }: KeptModules): boolean {
  if (scope.parent) return scope.loadOf(mock) !== undefined;
  const module = runningModule();
  if (!module) return false;
  // A set-up file runs again, but a loaded module may still hold the mock from its first run.
  if (setUpFiles.includes(module.file ?? '')) return scope.hasMade(mock);
  const isTestFile = !module.isImported && scope.phase === 'body';
  return !isTestFile;
}

const hasAnswered = ({ list }: Declaration): boolean => rulesOf(list).some((it) => it.calls > 0);

export class LastingRules {
  /** Each mock's declarations, oldest first. */
  private readonly byMock = new Map<Mock, Set<Declaration>>();
  private ofThisFile = new WeakSet<Declaration>();

  get isEmpty(): boolean {
    return this.byMock.size === 0;
  }

  add(declaration: Declaration): void {
    const { mock } = declaration;
    // A helper that resets its mock and starts again does not want the earlier rules back.
    this.endWhere(mock, (it) => this.ofThisFile.has(it) && it.state === 'dropped');
    this.byMock.set(mock, (this.byMock.get(mock) ?? new Set()).add(declaration));
    this.ofThisFile.add(declaration);
  }

  /** A line that runs again for this file replaces the rules that it gave the same mock earlier. */
  makeWayFor({ mock, list }: Declaration): void {
    this.endWhere(
      mock,
      (it) => !this.ofThisFile.has(it) && it.list.site.caller?.key === list.site.caller?.key,
    );
  }

  /** The next file finds the rules as they were declared, even if the last file has reset their mock. */
  renew(clearRecord: (mock: Mock) => void): void {
    this.ofThisFile = new WeakSet();
    for (const [mock, set] of this.byMock) {
      const declarations = [...set];
      const isUntouched =
        mock.mock.calls.length === 0 &&
        declarations.every((it) => it.state === 'in force' && !hasAnswered(it));
      if (isUntouched) continue;
      clearRecord(mock);
      for (const declaration of declarations.toReversed()) declaration.rewind();
      for (const declaration of declarations) declaration.activate();
    }
  }

  private endWhere(mock: Mock, isOver: (declaration: Declaration) => boolean): void {
    const declarations = this.byMock.get(mock);
    for (const declaration of declarations ?? []) {
      if (!isOver(declaration)) continue;
      declarations?.delete(declaration);
      declaration.end();
    }
    if (declarations?.size === 0) this.byMock.delete(mock);
  }
}
