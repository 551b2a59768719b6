// Keeps rules from one test file to the next. With Vitest's `isolate: false`, a module stays loaded
// for later test files, so its top-level `resolveWith` calls do not run again. Its rules therefore
// have to outlast the file, as a `mockImplementation` in that module would.
import { append, rulesOf } from '@resolve-with/core';
import { innermostLoad, runningModule } from '../host/loads';
import type { Mock } from '../host/mocks';
import type { Runner } from '../host/runner';
import type { Declaration } from '../mocks/declaration';
import { Importers } from './importers';
import type { Scope } from './scope';

export interface Lasting {
  /**
   * The path of the module that declared the rules. It is set only if a different module created
   * the mock, and the rules then apply only in the test files that import the module at this path.
   */
  readonly helper?: string | undefined;
}

const isAsDeclared = ({ state, list }: Declaration): boolean =>
  state === 'in force' && rulesOf(list).every((it) => it.calls === 0);

export class LastingRules {
  /** For each mock, the `resolveWith` calls whose rules outlast the test file, oldest first. */
  private readonly byMock = new Map<Mock, Map<Declaration, Lasting>>();
  private ofThisFile = new WeakSet<Declaration>();
  /** For each mock, a number that identifies the module that was loading when the mock was made. */
  private readonly creatingLoads = new WeakMap<Mock, number | undefined>();
  private readonly importers = new Importers();
  /** Maps a module's path to the rules that are switched on when this test file imports it. */
  private readonly awaitingImport = new Map<string, Declaration[]>();

  constructor(private readonly runner: Pick<Runner, 'keptModules' | 'testFile'>) {}

  get isEmpty(): boolean {
    return this.byMock.size === 0;
  }

  noteCreated(mock: Mock): void {
    if (this.runner.keptModules) this.creatingLoads.set(mock, innermostLoad());
  }

  /**
   * Records that the running code imports `module`, and switches on the rules that were waiting for
   * that import. It is also called for a module that is already loaded.
   */
  noteImport(module: string): void {
    if (!this.runner.keptModules) return;
    const importer = runningModule()?.file;
    const runsAgain = this.isSetUpFile(importer) || importer === this.runner.testFile();
    if (importer !== undefined && !runsAgain) this.importers.add(module, importer);
    for (const declaration of this.awaitingImport.get(module) ?? []) declaration.activate();
  }

  /**
   * Decides whether the rules that are now being declared on `mock` carry over to later test files.
   * Returns `undefined` if they do not.
   */
  lastingOf(mock: Mock, scope: Scope): Lasting | undefined {
    if (!this.runner.keptModules) return undefined;
    if (scope.parent) return scope.loadOf(mock) === undefined ? undefined : {};
    const module = runningModule();
    if (!module) return undefined;
    // A set-up file runs again for each test file, so its rules usually need not carry over. The
    // exception is a mock that the set-up file itself created. The next run creates a new mock, but
    // a module that stays loaded may still use the old mock, which therefore needs its rules.
    if (this.isSetUpFile(module.file)) return scope.hasMade(mock) ? {} : undefined;
    const isTestFile = !module.isImported && scope.phase === 'body';
    if (isTestFile) return undefined;
    return this.creatingLoads.get(mock) === innermostLoad() ? {} : { helper: module.file };
  }

  add(declaration: Declaration, lasting: Lasting): void {
    const { mock } = declaration;
    // If a helper declares rules, resets the mock and declares new rules, the next test file must
    // get only the new rules.
    this.endWhere(mock, (it) => this.ofThisFile.has(it) && it.state === 'dropped');
    const declarations = this.byMock.get(mock) ?? new Map<Declaration, Lasting>();
    this.byMock.set(mock, declarations.set(declaration, lasting));
    this.ofThisFile.add(declaration);
  }

  /**
   * When a module runs again for a new test file, it declares its rules again. This ends the rules
   * that the same line gave to the same mock during an earlier file.
   */
  endEarlierCopiesOf({ mock, list }: Declaration): void {
    this.endWhere(
      mock,
      (it) => !this.ofThisFile.has(it) && it.list.site.caller?.key === list.site.caller?.key,
    );
  }

  /**
   * Prepares the rules for the next test file. Their call counts go back to zero, the mock's calls
   * are cleared, and the rules are put back even if the previous file has reset the mock.
   */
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
