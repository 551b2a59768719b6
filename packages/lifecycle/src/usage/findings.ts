// Combines the records of all the test files in a run. Each rule that never answered goes into one
// of two lists: rules that are certainly unused, and rules that may still be needed.
import { isAbsolute, relative, sep } from 'node:path';
import { append, isLibrary } from '@resolve-with/core';
import {
  type WhyUnfinished,
  type FileRecord,
  type RecordedMiss,
  type RecordedRule,
  type UnusedRule,
  worse,
} from './record';

/**
 * How much of the test suite ran. `'some projects'` means that some of the runner's projects may
 * have been left out. Even a file that ran could then use more of its rules under another project.
 */
export type Extent = 'all' | 'some files' | 'some projects';

export type WhyPerhapsNeeded =
  WhyUnfinished | Exclude<Extent, 'all'> | 'no record' | 'not written out' | 'outside';

export interface Run {
  readonly records: readonly FileRecord[];
  /** The test files that ran, but sent the reporter no record of their rules. */
  readonly silentFiles: readonly string[];
  readonly extent: Extent;
  readonly hasProjects: boolean;
  /** True if a test or a file has failed, so that the run fails whatever the reporter finds. */
  readonly hasFailed: boolean;
  readonly rootDir: string;
}

export type IdleRule = Omit<RecordedRule, 'unused'> & UnusedRule;

export interface Findings {
  readonly unused: readonly IdleRule[];
  readonly perhapsNeeded: ReadonlyMap<WhyPerhapsNeeded, readonly IdleRule[]>;
  readonly misses: readonly RecordedMiss[];
}

function isInProject(file: string, rootDir: string): boolean {
  const path = relative(rootDir, file);
  return path.split(sep)[0] !== '..' && !isAbsolute(path) && !isLibrary(sep + path);
}

function whyUnfinishedIn(records: readonly FileRecord[]): WhyUnfinished | undefined {
  return records.map((it) => it.unfinished).reduce(worse, undefined);
}

/**
 * Returns a function that tells why a rule that never answered may still be needed, for example
 * because a test that could use it was skipped. `undefined` means that the rule is certainly
 * unused.
 */
function reasonFinder({
  records,
  silentFiles,
  extent,
  rootDir,
}: Run): (rule: IdleRule, testFile: string) => WhyPerhapsNeeded | undefined {
  const recordsByFile = new Map<string, FileRecord[]>();
  for (const record of records) append(recordsByFile, record.testFile, record);
  const silent = new Set(silentFiles);
  const aboutFilesThatRan = silent.size > 0 ? 'no record' : whyUnfinishedIn(records);
  const aboutAllFiles = extent === 'all' ? aboutFilesThatRan : extent;
  return (rule, testFile) => {
    if (!isInProject(rule.file, rootDir)) return 'outside';
    if (!rule.isWrittenOut) return 'not written out';
    // Any test of any file may use a rule that a helper declares.
    if (rule.file !== testFile || extent === 'some projects') return aboutAllFiles;
    if (silent.has(testFile)) return 'no record';
    const runs = recordsByFile.get(testFile) ?? [];
    return runs.length > 1 ? whyUnfinishedIn(runs) : rule.unfinished;
  };
}

export function findingsOf(run: Run): Findings {
  const { records, hasProjects } = run;
  const whyPerhapsNeeded = reasonFinder(run);
  // This key identifies the same rule in the records of different test files. The column tells
  // apart `when(…)` stubs that are chained on one line. We leave the column out if there are
  // several projects, because their compilers may report different columns. If a list of rules
  // comes from a variable or a factory, the same index can hold a different rule each time, so the
  // key then includes the rule's `args`.
  const keyOf = ({ file, line, column, position, isWrittenOut, args }: RecordedRule): string =>
    `${file}:${line}:${hasProjects ? 0 : column}:${position}${isWrittenOut ? '' : args}`;
  const used = new Set(records.flatMap(({ rules }) => rules.filter((it) => !it.unused).map(keyOf)));
  const filesAllUsed = new Set(records.filter((it) => it.usesAllOwnRules).map((it) => it.testFile));

  const idle = new Map<string, { rule: IdleRule; why: WhyPerhapsNeeded | undefined }>();
  for (const { testFile, rules } of records) {
    for (const recorded of rules) {
      const key = keyOf(recorded);
      if (!recorded.unused || used.has(key) || filesAllUsed.has(recorded.file)) continue;
      const rule = { ...recorded, ...recorded.unused };
      const earlier = idle.get(key);
      idle.set(key, {
        rule: earlier?.rule ?? rule,
        why: earlier?.why ?? whyPerhapsNeeded(rule, testFile),
      });
    }
  }

  const unused: IdleRule[] = [];
  const perhapsNeeded = new Map<WhyPerhapsNeeded, IdleRule[]>();
  for (const { rule, why } of idle.values()) {
    if (why) append(perhapsNeeded, why, rule);
    else unused.push(rule);
  }
  return { unused, perhapsNeeded, misses: records.flatMap((it) => it.misses) };
}
