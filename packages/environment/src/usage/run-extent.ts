// Tells whether Jest left out some of a suite's files.
import type { Config } from '@jest/types';

/** These leave no trace in the config that a reporter gets. */
const SELECTS_PROJECTS = /^--(?:(?:select|ignore)-?)?projects\b/i;
const SELECTS_FILES = /^--(?:test-?(?:path-?ignore-?patterns|match|regex)|roots)\b/i;

/** `'some projects'` means that even a file which ran may have another run, under another project. */
export type Extent = 'all' | 'some files' | 'some projects';

export interface RunResult {
  readonly numTotalTestSuites: number;
  readonly wasInterrupted: boolean;
}

export interface RunSize {
  readonly files: number;
  readonly projects: number;
}

export function extentOf(
  config: Config.GlobalConfig,
  { numTotalTestSuites, wasInterrupted }: RunResult,
  ran: RunSize,
): Extent {
  const hasFlag = (flag: RegExp): boolean => process.argv.some((arg) => flag.test(arg));
  const isSplit = wasInterrupted || ran.files < numTotalTestSuites || config.shard;
  const hasProjects = Math.max(ran.projects, config.projects.length) > 1;
  if (hasFlag(SELECTS_PROJECTS) || (isSplit && hasProjects)) return 'some projects';

  // Jest 29.7 has one pattern, and Jest 30 a list of them.
  const { testPathPattern, testPathPatterns } = config as {
    testPathPattern?: string;
    testPathPatterns?: { patterns: readonly string[] };
  };
  const selections = [
    isSplit,
    testPathPattern,
    testPathPatterns?.patterns.length,
    config.nonFlagArgs.length,
    config.onlyChanged,
    config.onlyFailures,
    config.filter && !config.skipFilter,
    config.watch,
    config.watchAll,
    hasFlag(SELECTS_FILES),
  ];
  return selections.some(Boolean) ? 'some files' : 'all';
}
