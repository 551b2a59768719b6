// Builds the report at the end of a run. The reporters for Jest and for Vitest share this code.
import { relative } from 'node:path';
import {
  compareText,
  cwd,
  escapeControls,
  plural,
  printBrief,
  readFlags,
} from '@resolve-with/core';
import { findingsOf, type Run } from './findings';
import { findingsText, type Wording } from './findings-text';
import type { FileRecord } from './record';

/**
 * Validates the reporter's options, and returns the value of `fail`. `name` is the reporter's entry
 * point, such as `reporter`, which the example in an error message shows.
 */
export function readFailOption(options: unknown, name: string): boolean {
  const wording = {
    what: "The reporter's options",
    nameOf: () => "The reporter's fail",
    example: `['jest-environment-resolve-with/${name}', { fail: true }]`,
  };
  return readFlags(options, { fail: false }, wording).fail;
}

/** One run of a test file. `record` is `undefined` if the file sent the reporter no record. */
export interface FileResult {
  readonly path: string;
  readonly record: FileRecord | undefined;
}

/**
 * Separates the records from the files that sent none. Both are sorted by path, so that the report
 * does not depend on which file finished first.
 */
export function recordsIn(results: readonly FileResult[]): Pick<Run, 'records' | 'silentFiles'> {
  const sorted = results.toSorted((a, b) => compareText(a.path, b.path));
  return {
    records: sorted.flatMap(({ record }) => record ?? []),
    silentFiles: sorted.filter(({ record }) => !record).map(({ path }) => path),
  };
}

interface RunReport {
  /** The text to print, which is empty if no test file ran. */
  readonly text: string;
  readonly fails: boolean;
}

interface Settings extends Wording {
  readonly shouldFail: boolean;
  /** A whole sentence of advice, which is printed when a test file has sent no record. */
  readonly howToGetRecords: string;
}

function missingRecords({ records, silentFiles }: Run, advice: string): string[] {
  const [example] = silentFiles.toSorted();
  if (example === undefined) return [];
  const what =
    records.length === 0
      ? 'nothing was checked, since no test file sent a record.'
      : `${plural(silentFiles.length, 'test file')} sent no record, such as ${escapeControls(relative(cwd(), example))}.`;
  return [`resolve-with: ${what}`, `  ${advice}`];
}

/**
 * Builds the report on a run. If `runOf` or our own code throws, the report says that nothing was
 * checked, and the error does not fail the run.
 */
export function reportOn(runOf: () => Run, settings: Settings): RunReport {
  const { shouldFail, howToGetRecords } = settings;
  try {
    const run = runOf();
    if (run.records.length + run.silentFiles.length === 0) return { text: '', fails: false };
    const findings = findingsOf(run);
    const fails = shouldFail && findings.unused.length + findings.misses.length > 0;
    const lines = [
      ...findingsText(findings, run.hasFailed, settings),
      ...missingRecords(run, howToGetRecords),
    ];
    const text =
      lines.join('\n').trimEnd() || 'resolve-with: no unused rules, and no swallowed misses.';
    const verdict =
      '\nresolve-with: the run fails for what never answered or matched no rule, since the reporter has fail: true.';
    return { text: fails ? text + verdict : text, fails };
  } catch (fault) {
    return {
      text: `resolve-with: nothing was checked, because of ${printBrief(fault)}.`,
      fails: false,
    };
  }
}
