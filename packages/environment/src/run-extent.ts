// Tells whether Jest left out some of a suite's files. See `runJest` and `SearchSource` in @jest/core.
import type { Config } from '@jest/types';
import { cwd } from '@resolve-with/core';
import { type Extent, hasTestLeftOut } from '@resolve-with/lifecycle';

// These flags leave no trace in the config that a reporter gets. Jest also takes each of them with
// hyphens, as in `--test-match`.
const SELECTS_PROJECTS = /^--(?:(?:select|ignore)-?)?projects\b/i;
const SELECTS_FILES =
  /^--(?:(?:test|module)-?path-?ignore-?patterns|test-?(?:match|regex)|module-?file-?extensions|roots)\b/i;
const MOVES_ROOT = /^--root-?dir\b/i;
const INLINE_CONFIG = /^(?:--config=|-c=?)?\s*\{/;

const JEST_BINARY = /[/\\]jest(?:\.js)?$/;

/** What a reporter gets for each project of which a file was to run. */
export interface Project {
  readonly config?: { readonly roots?: readonly string[] };
}

interface FinishedRun {
  readonly numTotalTestSuites: number;
  readonly wasInterrupted: boolean;
  /** A file is here once for each project that ran it. */
  readonly files: readonly string[];
  readonly projects: readonly Project[];
  readonly argv: readonly string[];
}

/** Under `runCLI`, any option may be left out. Jest 29.7 has one pattern, and Jest 30 a list of them. */
type Options = Partial<Omit<Config.GlobalConfig, 'testPathPatterns'>> & {
  readonly testPathPattern?: string;
  readonly testPathPatterns?: { readonly patterns: readonly string[] };
};

/** The folders in which Jest would look for tests if nothing narrowed the run. */
function foldersOf({ rootDir = cwd() }: Options, { projects }: FinishedRun): string[] {
  return [...new Set([rootDir, ...projects.flatMap(({ config }) => config?.roots ?? [])])];
}

export function extentOf(options: Options, run: FinishedRun): Extent {
  const hasFlag = (flag: RegExp): boolean => run.argv.some((arg) => flag.test(arg));
  const lacksTestIn = (folder: string): boolean => hasTestLeftOut(folder, run.files);
  const hasHiddenFlags = !JEST_BINARY.test(run.argv[1] ?? '');
  const hasOwnSequencer = !/test-sequencer[/\\]build/.test(
    options.testSequencer ?? 'test-sequencer/build',
  );
  // A tool that calls Jest shows us no flags, and a sequencer or a config in a flag can drop any file.
  const mayHaveDroppedFiles = hasHiddenFlags || hasOwnSequencer || hasFlag(INLINE_CONFIG);
  const projectCount = Math.max(run.projects.length, options.projects?.length ?? 0);

  // Each of these may take a file in one project and leave it in another.
  const choicesByProject = [
    run.wasInterrupted,
    run.files.length < run.numTotalTestSuites,
    options.shard,
    options.findRelatedTests,
    options.onlyChanged,
    options.onlyFailures,
    options.filter && !options.skipFilter,
    options.watch,
  ];
  const choicesByPath = [
    options.testPathPattern,
    options.testPathPatterns?.patterns.length,
    options.nonFlagArgs?.length,
    options.watchAll,
    hasFlag(SELECTS_FILES),
  ];
  const lacksProject =
    hasFlag(SELECTS_PROJECTS) || (hasHiddenFlags && run.projects.length < projectCount);
  if (lacksProject || (projectCount > 1 && choicesByProject.some(Boolean))) return 'some projects';
  const lacksFile =
    [...choicesByProject, ...choicesByPath].some(Boolean) ||
    (mayHaveDroppedFiles && foldersOf(options, run).some(lacksTestIn)) ||
    (hasFlag(MOVES_ROOT) && lacksTestIn(cwd()));
  return lacksFile ? 'some files' : 'all';
}
