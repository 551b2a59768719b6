// Collects each test file's record of used rules during a run of Jest, and builds our reporter's
// output from them.
import type { Config } from '@jest/types';
import { type FileResult, recordsIn, reportOn, type Run } from '@resolve-with/lifecycle';
import { RecordFiles } from './record-files';
import { extentOf, type Project } from './run-extent';

export interface TestFile {
  readonly path: string;
  readonly context?: { readonly config: { readonly id: string; readonly runner: string } };
}

/** The part of Jest's `AggregatedResult` that we read. */
export interface RunResult {
  readonly numTotalTestSuites: number;
  readonly wasInterrupted: boolean;
  readonly numFailedTestSuites?: number;
}

export class ReportedRun {
  private readonly recordFiles = new RecordFiles();
  private readonly results: FileResult[] = [];
  private readonly files: string[] = [];

  constructor(private readonly config: Config.GlobalConfig) {}

  add({ path, context }: TestFile, hasFailedToRun: boolean): void {
    const { id = '', runner = '' } = context?.config ?? {};
    const record = this.recordFiles.take(id, path);
    this.files.push(path);
    // Jest can also run other tools, such as a linter, through a custom `runner`. The files of such
    // a run cannot use rules, so we do not expect a record from them.
    const isTest = /[/\\]jest-runner[/\\]/.test(runner) || hasFailedToRun;
    if (isTest || record) this.results.push({ path, record });
  }

  finish(
    projects: ReadonlySet<unknown>,
    result: RunResult,
    shouldFail: boolean,
  ): ReturnType<typeof reportOn> {
    this.recordFiles.close();
    return reportOn(() => this.runOf([...projects] as Project[], result), {
      shouldFail,
      // We print our lists in full only if the user typed `--verbose`. We cannot use
      // `config.verbose`, because Jest sets it by itself when it runs a single file. Such a run
      // would then print a very long list of unused rules that other test files may need.
      isVerbose: process.argv.includes('--verbose'),
      verboseOption: '--verbose',
      unnamed: 'jest.fn()',
      howToGetRecords:
        "A file sends one if it runs to its end with testEnvironment: 'jest-environment-resolve-with', or another of its environments.",
    });
  }

  private runOf(projects: readonly Project[], result: RunResult): Run {
    const { config, files } = this;
    return {
      ...recordsIn(this.results),
      extent: extentOf(config, { ...result, files, projects, argv: process.argv }),
      hasProjects: projects.length > 1,
      hasFailed: Boolean(result.numFailedTestSuites),
      rootDir: config.rootDir,
    };
  }
}
