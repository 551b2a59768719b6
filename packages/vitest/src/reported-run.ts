// Collects what our reporter needs from a finished run of Vitest: each test file's record of used
// rules, and whether the whole suite ran.
import { dirname } from 'node:path';
import {
  type Extent,
  type FileRecord,
  hasTestLeftOut,
  recordsIn,
  type Run,
} from '@resolve-with/lifecycle';
import type { TestModule, TestProject, Vitest } from 'vitest/node';
import { RECORD_KEY } from './record-key';

/** The arguments that Vitest passes to a reporter's `onTestRunEnd`. */
export interface RunEnd {
  readonly modules: readonly TestModule[];
  readonly errors: readonly { readonly name?: string | undefined }[];
  readonly reason: string;
}

/**
 * With these flags, Vitest's own list of all test files is shorter than the real suite, so a
 * partial run would look complete.
 */
const SELECTS_FILES = /^--(?:dir|exclude)\b/;
const MOVES_ROOT = /^(?:--root|-r)\b/;

const VITEST_BINARY = /[/\\]vitest(?:\.mjs)?$/;

/**
 * Whether tests in this project can use rules. In browser mode and in Cloudflare's pool they
 * cannot, because `resolveWith` throws there (see `entry.mjs`).
 */
function canHaveRules({ project }: { project: TestProject }): boolean {
  const { browser, pool } = project.config;
  return !browser.enabled && pool !== 'cloudflare-pool';
}

/**
 * Whether `found`, which is Vitest's list of all test files, lacks some files because of a
 * command-line flag or an option from a tool that started Vitest.
 */
function isNarrowed(vitest: Vitest, found: readonly string[]): boolean {
  const hasFlag = (flag: RegExp): boolean => process.argv.some((it) => flag.test(it));
  const { root, cliExclude } = vitest.config as { root: string; cliExclude?: string[] };
  if (hasFlag(SELECTS_FILES) || cliExclude?.length) return true;
  const hasHiddenFlags = !VITEST_BINARY.test(process.argv[1] ?? '');
  if (hasHiddenFlags && hasTestLeftOut(root, found)) return true;
  const { configFile } = vitest.vite.config;
  return hasFlag(MOVES_ROOT) && !!configFile && hasTestLeftOut(dirname(configFile), found);
}

async function extentOf(vitest: Vitest, { modules, reason }: RunEnd): Promise<Extent> {
  if ((vitest.config as { project?: string[] }).project?.length) return 'some projects';
  const found = await vitest.globTestSpecifications();
  const [all, ran] = [found.filter(canHaveRules), modules.filter(canHaveRules)];
  const isWhole = reason !== 'interrupted' && ran.length >= all.length;
  const paths = found.map((it) => it.moduleId);
  if (isWhole && !isNarrowed(vitest, paths)) return 'all';
  // The same test file can belong to several projects, and may have run in only some of them.
  const pathsThatRan = new Set(ran.map((it) => it.moduleId));
  const isSplit = all.filter((it) => pathsThatRan.has(it.moduleId)).length > ran.length;
  return isSplit ? 'some projects' : 'some files';
}

function recordOf(module: TestModule, errors: RunEnd['errors']): FileRecord | undefined {
  const record = Reflect.get(module.meta(), RECORD_KEY) as FileRecord | undefined;
  // If all of a file's tests are skipped, Vitest does not run our hook, so the file has no record.
  if (!record && module.state() === 'skipped')
    return {
      testFile: module.moduleId,
      unfinished: 'skipped',
      usesAllOwnRules: false,
      rules: [],
      misses: [],
    };
  if (!record || errors.length === 0) return record;
  // The run had an error outside any test, such as an unhandled rejection. We cannot know which
  // code it stopped, so any unused rule may be needed. `misses` should list only the unmatched
  // calls whose errors were caught. If a `NoMatchingResponseError` went unhandled, we cannot tell
  // which call threw it, so we list none.
  const unfinished = 'failed';
  return {
    ...record,
    unfinished,
    rules: record.rules.map((it) => ({ ...it, unused: it.unused && { ...it.unused, unfinished } })),
    misses: errors.some(({ name }) => name === 'NoMatchingResponseError') ? [] : record.misses,
  };
}

/**
 * Returns a function that reads the results of the run. The reading is put off so that it happens
 * inside `reportOn`, which catches any error from it.
 */
export async function readerOf(vitest: Vitest, end: RunEnd): Promise<() => Run> {
  const { modules, errors, reason } = end;
  const extent = await extentOf(vitest, end).catch((): Extent => 'some projects');
  return () => {
    // A file that is only type-checked runs no test that could use a rule.
    const results = modules
      .filter((it) => canHaveRules(it) && !('typecheck' in it.meta()))
      .map((it) => ({ path: it.moduleId, record: recordOf(it, errors) }));
    return {
      ...recordsIn(results),
      extent,
      hasProjects: vitest.projects.length > 1,
      hasFailed: reason === 'failed' || errors.length > 0,
      rootDir: vitest.config.root,
    };
  };
}
