// Works out whether Jest ran the whole suite or only part of it. After a partial run, the reporter
// cannot call a rule in a shared module unused, because a test file that did not run may need it.
// For the ways in which Jest selects files, see `runJest` and `SearchSource` in @jest/core.
import type { Config } from '@jest/types';
import { cwd } from '@resolve-with/core';
import { type Extent, hasTestLeftOut } from '@resolve-with/lifecycle';

// The config that a reporter gets does not show whether these flags were used, so we look for them
// on the command line. Jest accepts both spellings, such as `--testMatch` and `--test-match`.
const SELECTS_PROJECTS = /^--(?:(?:select|ignore)-?)?projects\b/i;
const SELECTS_FILES =
  /^--(?:(?:test|module)-?path-?ignore-?patterns|test-?(?:match|regex)|module-?file-?extensions|roots)\b/i;
const MOVES_ROOT = /^--root-?dir\b/i;
const INLINE_CONFIG = /^(?:--config=|-c=?)?\s*\{/;

const JEST_BINARY = /[/\\]jest(?:\.js)?$/;

/** The object that Jest gives a reporter for each project that had a test file to run. */
export interface Project {
  readonly config?: { readonly roots?: readonly string[] };
}

interface FinishedRun {
  readonly numTotalTestSuites: number;
  readonly wasInterrupted: boolean;
  /** The test files that ran. A file appears once for each project that ran it. */
  readonly files: readonly string[];
  readonly projects: readonly Project[];
  readonly argv: readonly string[];
}

/**
 * The global config as a reporter gets it. Any option may be missing if a tool started Jest through
 * `runCLI`. Jest 29.7 has `testPathPattern`, and Jest 30 has `testPathPatterns`.
 */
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
  // In three cases we cannot see whether files were left out, and have to look on the disk: a tool
  // started Jest through its API, the project has its own sequencer, or the config was given as
  // JSON on the command line.
  const mayHaveDroppedFiles = hasHiddenFlags || hasOwnSequencer || hasFlag(INLINE_CONFIG);
  const projectCount = Math.max(run.projects.length, options.projects?.length ?? 0);

  // Each of these settings or events can make Jest run a file in one project and skip it in
  // another.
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
