// Reads a finished run of Vitest, for the reporter.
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

/** What Vitest gives `onTestRunEnd`. */
export interface RunEnd {
  readonly modules: readonly TestModule[];
  readonly errors: readonly { readonly name?: string | undefined }[];
  readonly reason: string;
}

/** These flags change what Vitest takes for the whole suite. */
const SELECTS_FILES = /^--(?:dir|exclude)\b/;
const MOVES_ROOT = /^(?:--root|-r)\b/;

const VITEST_BINARY = /[/\\]vitest(?:\.mjs)?$/;

/** In the other projects `resolveWith` throws (see `entry.mjs`), so none of their tests uses a rule. */
function canHaveRules({ project }: { project: TestProject }): boolean {
  const { browser, pool } = project.config;
  return !browser.enabled && pool !== 'cloudflare-pool';
}

/** Whether a flag, or an option of a tool that started Vitest, has kept files out of `found`. */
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
  // A file that ran in one project may be left out in another.
  const pathsThatRan = new Set(ran.map((it) => it.moduleId));
  const isSplit = all.filter((it) => pathsThatRan.has(it.moduleId)).length > ran.length;
  return isSplit ? 'some projects' : 'some files';
}

function recordOf(module: TestModule, errors: RunEnd['errors']): FileRecord | undefined {
  const record = Reflect.get(module.meta(), RECORD_KEY) as FileRecord | undefined;
  // A file whose tests are all skipped runs no hook.
  if (!record && module.state() === 'skipped')
    return {
      testFile: module.moduleId,
      unfinished: 'skipped',
      usesAllOwnRules: false,
      rules: [],
      misses: [],
    };
  if (!record || errors.length === 0) return record;
  // An error outside any test may have cut any code short, and may be a miss that was thrown again.
  const unfinished = 'failed';
  return {
    ...record,
    unfinished,
    rules: record.rules.map((it) => ({ ...it, unused: it.unused && { ...it.unused, unfinished } })),
    misses: errors.some(({ name }) => name === 'NoMatchingResponseError') ? [] : record.misses,
  };
}

/** Returns a function, so that `reportOn` catches what the reading of the records throws. */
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
