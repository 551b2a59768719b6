// Tells whether Jest left out some of a suite's files. See `runJest` and `SearchSource` in @jest/core.
import type { Config } from '@jest/types';
import type { Extent } from '@resolve-with/lifecycle';

/** These leave no trace in the config that a reporter gets. */
const SELECTS_PROJECTS = /^--(?:(?:select|ignore)-?)?projects\b/i;
const SELECTS_FILES = /^--(?:test-?(?:path-?ignore-?patterns|match|regex)|roots)\b/i;

const JEST_BINARY = /[/\\]jest(?:\.js)?$/;
const NAMED_AS_TEST = /\.(?:test|spec)\.[cm]?[jt]sx?$/;

export interface RunResult {
  readonly numTotalTestSuites: number;
  readonly wasInterrupted: boolean;
}

/** What a reporter gets for each project of which a file was to run. */
export interface Project {
  readonly hasteFS?: { getAllFiles(): string[] };
}

export interface FinishedRun extends RunResult {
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

function hasTestLeftOut({ files, projects }: FinishedRun): boolean {
  const ran = new Set(files);
  const all = projects.flatMap(({ hasteFS }) => hasteFS?.getAllFiles() ?? []);
  return all.some((file) => NAMED_AS_TEST.test(file) && !ran.has(file));
}

export function extentOf(options: Options, run: FinishedRun): Extent {
  const hasFlag = (flag: RegExp): boolean => run.argv.some((arg) => flag.test(arg));
  // A tool that calls Jest shows us no flags, and a sequencer can drop files. Then we go by what is missing.
  const hasHiddenFlags = !JEST_BINARY.test(run.argv[1] ?? '');
  const hasOwnSequencer = !/test-sequencer[/\\]build/.test(
    options.testSequencer ?? 'test-sequencer/build',
  );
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
    (hasHiddenFlags || hasOwnSequencer) && hasTestLeftOut(run),
  ];
  const lacksProject =
    hasFlag(SELECTS_PROJECTS) || (hasHiddenFlags && run.projects.length < projectCount);
  if (lacksProject || (projectCount > 1 && choicesByProject.some(Boolean))) return 'some projects';
  return [...choicesByProject, ...choicesByPath].some(Boolean) ? 'some files' : 'all';
}
