// What a reporter does at the end of a run, whichever runner it is for.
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

/** `name` is the reporter's entry point. */
export function readFailOption(options: unknown, name: string): boolean {
  const wording = {
    what: "The reporter's options",
    nameOf: () => "The reporter's fail",
    example: `['jest-environment-resolve-with/${name}', { fail: true }]`,
  };
  return readFlags(options, { fail: false }, wording).fail;
}

/** One run of a test file, with its record if it sent one. */
export interface FileResult {
  readonly path: string;
  readonly record: FileRecord | undefined;
}

/** In the order of their paths, so that the report does not depend on which file ended first. */
export function recordsIn(results: readonly FileResult[]): Pick<Run, 'records' | 'silentFiles'> {
  const sorted = results.toSorted((a, b) => compareText(a.path, b.path));
  return {
    records: sorted.flatMap(({ record }) => record ?? []),
    silentFiles: sorted.filter(({ record }) => !record).map(({ path }) => path),
  };
}

interface RunReport {
  /** It is empty if no test file ran. */
  readonly text: string;
  readonly fails: boolean;
}

interface Settings extends Wording {
  readonly shouldFail: boolean;
  /** The advice that follows "no test file sent a record", as a whole sentence. */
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

/** If `runOf` or our own code throws, the report says so, and does not fail the run. */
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
