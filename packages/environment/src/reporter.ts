// The `/reporter` entry point.
import type { Config } from '@jest/types';
import { mustBe, plural, printBrief, reading, readKeys } from '@resolve-with/core';
import { findingsOf } from './usage/findings';
import { findingsText, shownPath } from './usage/findings-text';
import { type FileRecord, RecordFolder } from './usage/record';
import { extentOf, type RunResult } from './usage/run-extent';

const EXAMPLE = "['jest-environment-resolve-with/reporter', { fail: true }]";

function readFail(options: unknown): boolean {
  return reading(() => {
    const allowed = { keys: ['fail'], example: EXAMPLE };
    const { fail = false } = readKeys("The reporter's options", options, allowed);
    if (typeof fail === 'boolean') return fail;
    throw mustBe("The reporter's fail", 'true or false', fail, `Write ${EXAMPLE}.`);
  });
}

/**
 * Lists, after a run, the rules that never answered and the misses that passing tests swallowed.
 * With `{ fail: true }`, anything listed fails the run.
 * @example
 * module.exports = { reporters: ['default', 'jest-environment-resolve-with/reporter'] };
 */
export default class ResolveWithReporter {
  private readonly config: Config.GlobalConfig;
  private readonly shouldFail: boolean;
  private readonly runsByFile = new Map<string, number>();
  private folder: RecordFolder | undefined;
  private error: Error | undefined;

  constructor(globalConfig: object, options: { fail?: boolean } = {}) {
    // The parameter's type is loose so that the types need no package of Jest's.
    this.config = globalConfig as Config.GlobalConfig;
    this.shouldFail = readFail(options);
  }

  onRunStart(): void {
    this.runsByFile.clear();
    this.error = undefined;
    try {
      this.folder = new RecordFolder();
    } catch (error) {
      print([
        `resolve-with: all rules are unknown, since the reporter cannot make its temporary folder: ${printBrief(error)}`,
        'Set TMPDIR to a folder that can be written.',
      ]);
    }
  }

  onTestFileResult({ path }: { path: string }): void {
    this.runsByFile.set(path, (this.runsByFile.get(path) ?? 0) + 1);
  }

  onRunComplete(projects: ReadonlySet<unknown>, result: RunResult): void {
    const { folder, runsByFile } = this;
    // After `--bail`, Jest calls this twice.
    if (!folder) return;
    this.folder = undefined;
    const all = folder.read();
    folder.remove();

    // A Jest that a test starts inherits the folder, and writes to it too.
    const records = all
      .filter((it): it is FileRecord => it !== undefined && runsByFile.has(it.testFile))
      .sort((a, b) => (a.testFile < b.testFile ? -1 : 1));
    const files = [...runsByFile.values()].reduce((sum, count) => sum + count, 0);
    const extent = extentOf(this.config, result, { files, projects: projects.size });
    const findings = findingsOf({ records, runsByFile, extent, hasProjects: projects.size > 1 });
    const lines = [...findingsText(findings), ...this.missingRecords(records, files, all)];
    print(lines.length > 0 ? lines : ['resolve-with: no unused rules, and no swallowed misses.']);
    if (this.shouldFail && findings.dead.length + findings.misses.length > 0) {
      this.error = new Error('There are unused rules or swallowed misses.');
      print([
        'resolve-with: the run fails for what is listed above, since the reporter has fail: true.',
      ]);
    }
  }

  getLastError(): Error | undefined {
    return this.error;
  }

  private missingRecords(
    records: readonly FileRecord[],
    files: number,
    all: readonly unknown[],
  ): string[] {
    if (records.length >= files && files > 0) return [];
    const recorded = new Set(records.map((it) => it.testFile));
    const example = [...this.runsByFile.keys()].sort().find((file) => !recorded.has(file));
    const cutOff = all.filter((it) => it === undefined).length;
    const what =
      records.length === 0
        ? 'nothing was checked, since no test file sent a record.'
        : `${plural(files - records.length, 'test file')} sent no record${example === undefined ? '' : `, such as ${shownPath(example)}`}.`;
    const why =
      cutOff > 0
        ? `${plural(cutOff, 'record')} could not be read to the end. The temporary folder may be full.`
        : "A file sends one if it runs to its end with testEnvironment: 'jest-environment-resolve-with', or another of its environments.";
    return [`resolve-with: ${what}`, `  ${why}`];
  }
}

/** As Jest's own reporters do, this leaves stdout to `--json`. */
function print(lines: readonly string[]): void {
  process.stderr.write(`${lines.join('\n').trimEnd()}\n`);
}
