// The `/reporter` entry point.
import type { Config } from '@jest/types';
import {
  type FileResult,
  readFailOption,
  recordsIn,
  reportOn,
  type Run,
} from '@resolve-with/lifecycle';
import { RecordFiles } from './record-files';
import { extentOf, type Project, type RunResult } from './run-extent';

interface TestFile {
  readonly path: string;
  readonly context?: { readonly config: { readonly id: string; readonly runner: string } };
}

/**
 * Lists, after a run, the rules that never answered and the misses that passing tests swallowed.
 * With `{ fail: true }`, these fail the run. Rules that may be needed are listed apart, and do not.
 * @example
 * module.exports = { reporters: ['default', 'jest-environment-resolve-with/reporter'] };
 */
export default class ResolveWithReporter {
  private readonly config: Config.GlobalConfig;
  private readonly shouldFail: boolean;
  private recordFiles: RecordFiles | undefined;
  private results: (FileResult & { isTest: boolean })[] = [];
  private error: Error | undefined;

  constructor(globalConfig: object, options: { fail?: boolean } = {}) {
    // The parameter's type is loose so that the types need no package of Jest's.
    this.config = globalConfig as Config.GlobalConfig;
    this.shouldFail = readFailOption(options, 'reporter');
  }

  onRunStart(): void {
    this.results = [];
    this.error = undefined;
    this.recordFiles = new RecordFiles();
  }

  onTestFileResult({ path, context }: TestFile, result?: { testExecError?: unknown }): void {
    const { id = '', runner = '' } = context?.config ?? {};
    // A runner of another kind, such as a linter, runs no test that could use a rule.
    const isTest = /[/\\]jest-runner[/\\]/.test(runner) || result?.testExecError !== undefined;
    this.results.push({ path, record: this.recordFiles?.take(id, path), isTest });
  }

  onRunComplete(projects: ReadonlySet<unknown>, result: RunResult): void {
    // After `--bail`, Jest calls this twice.
    if (!this.recordFiles) return;
    this.recordFiles.close();
    this.recordFiles = undefined;
    const { text, fails } = reportOn(() => this.runOf([...projects] as Project[], result), {
      shouldFail: this.shouldFail,
      unnamed: 'jest.fn()',
      setUp: "testEnvironment: 'jest-environment-resolve-with', or another of its environments",
    });
    // As Jest's own reporters do, this leaves stdout to `--json`.
    if (text) process.stderr.write(`${text}\n`);
    if (fails) this.error = new Error('There are unused rules or swallowed misses.');
  }

  getLastError(): Error | undefined {
    return this.error;
  }

  private runOf(projects: readonly Project[], result: RunResult): Run {
    const files = this.results.map(({ path }) => path);
    return {
      ...recordsIn(this.results.filter(({ isTest, record }) => isTest || record)),
      extent: extentOf(this.config, { ...result, files, projects, argv: process.argv }),
      hasProjects: projects.length > 1,
      rootDir: this.config.rootDir,
    };
  }
}
