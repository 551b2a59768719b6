// Gathers the records of one run of Jest, for the reporter.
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
    // A runner of another kind, such as a linter, runs no test that could use a rule.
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
      // Jest turns its own `verbose` on for a run of one file, which has the most rules in doubt.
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
