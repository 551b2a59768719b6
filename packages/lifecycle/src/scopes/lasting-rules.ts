// With Vitest's `isolate: false`, a module stays loaded for the next test file, and does not declare its
// rules again. So these rules last, as the implementation of a mock would.
import { append, rulesOf } from '@resolve-with/core';
import { innermostLoad, runningModule } from '../host/loads';
import type { Mock } from '../host/mocks';
import type { Runner } from '../host/runner';
import type { Declaration } from '../mocks/declaration';
import { Importers } from './importers';
import type { Scope } from './scope';

export interface Lasting {
  /** A helper that gives rules to a mock of another module. Only files that import the helper get them. */
  readonly helper?: string | undefined;
}

const isAsDeclared = ({ state, list }: Declaration): boolean =>
  state === 'in force' && rulesOf(list).every((it) => it.calls === 0);

export class LastingRules {
  /** Each mock's declarations, oldest first. */
  private readonly byMock = new Map<Mock, Map<Declaration, Lasting>>();
  private ofThisFile = new WeakSet<Declaration>();
  /** The module load that made each mock. */
  private readonly creatingLoads = new WeakMap<Mock, number | undefined>();
  private readonly importers = new Importers();
  /** The declarations that come into force when this file imports a module. */
  private readonly awaitingImport = new Map<string, Declaration[]>();

  constructor(private readonly runner: Pick<Runner, 'keptModules' | 'testFile'>) {}

  get isEmpty(): boolean {
    return this.byMock.size === 0;
  }

  noteCreated(mock: Mock): void {
    if (this.runner.keptModules) this.creatingLoads.set(mock, innermostLoad());
  }

  /** The running code imports `module`, which may be loaded already. */
  noteImport(module: string): void {
    if (!this.runner.keptModules) return;
    const importer = runningModule()?.file;
    const runsAgain = this.isSetUpFile(importer) || importer === this.runner.testFile();
    if (importer !== undefined && !runsAgain) this.importers.add(module, importer);
    for (const declaration of this.awaitingImport.get(module) ?? []) declaration.activate();
  }

  /** How the rules last that the running code gives to `mock` in `scope`, if they outlast the file. */
  lastingOf(mock: Mock, scope: Scope): Lasting | undefined {
    if (!this.runner.keptModules) return undefined;
    if (scope.parent) return scope.loadOf(mock) === undefined ? undefined : {};
    const module = runningModule();
    if (!module) return undefined;
    // A set-up file runs again, but a loaded module may still hold the mock from its first run.
    if (this.isSetUpFile(module.file)) return scope.hasMade(mock) ? {} : undefined;
    const isTestFile = !module.isImported && scope.phase === 'body';
    if (isTestFile) return undefined;
    return this.creatingLoads.get(mock) === innermostLoad() ? {} : { helper: module.file };
  }

  add(declaration: Declaration, lasting: Lasting): void {
    const { mock } = declaration;
    // A helper that resets its mock and starts again does not want the earlier rules back.
    this.endWhere(mock, (it) => this.ofThisFile.has(it) && it.state === 'dropped');
    const declarations = this.byMock.get(mock) ?? new Map<Declaration, Lasting>();
    this.byMock.set(mock, declarations.set(declaration, lasting));
    this.ofThisFile.add(declaration);
  }

  /** A module's line that runs again for this file replaces the rules that it gave the same mock earlier. */
  endEarlierCopiesOf({ mock, list }: Declaration): void {
    this.endWhere(
      mock,
      (it) => !this.ofThisFile.has(it) && it.list.site.caller?.key === list.site.caller?.key,
    );
  }

  /** The next file finds the rules as they were declared, even if the last file has reset their mock. */
  renew(clearRecord: (mock: Mock) => void): void {
    this.ofThisFile = new WeakSet();
    this.awaitingImport.clear();
    for (const [mock, byDeclaration] of this.byMock) {
      const entries = [...byDeclaration];
      const isReady =
        mock.mock.calls.length === 0 &&
        entries.every(([declaration, { helper }]) => !helper && isAsDeclared(declaration));
      if (isReady) continue;
      clearRecord(mock);
      for (const [declaration] of entries.toReversed()) declaration.rewind();
      for (const [declaration, { helper }] of entries) {
        if (!helper) declaration.activate();
        else
          for (const it of this.importers.leadingTo(helper))
            append(this.awaitingImport, it, declaration);
      }
    }
  }

  private isSetUpFile(file: string | undefined): boolean {
    return file !== undefined && this.runner.keptModules?.setUpFiles.includes(file) === true;
  }

  private endWhere(mock: Mock, isOver: (declaration: Declaration) => boolean): void {
    const declarations = this.byMock.get(mock);
    if (!declarations) return;
    for (const declaration of [...declarations.keys()].filter(isOver)) {
      declarations.delete(declaration);
      declaration.end();
    }
    if (declarations.size === 0) this.byMock.delete(mock);
  }
}
