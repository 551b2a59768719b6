// The `/vitest-reporter` entry point.
import {
  type Extent,
  type FileRecord,
  readFailOption,
  recordsIn,
  reportOn,
  type Run,
} from '@resolve-with/lifecycle';
import type { TestModule, Vitest } from 'vitest/node';
import { RECORD_KEY } from './record-key';

interface UnhandledError {
  readonly name?: string | undefined;
}

/** These change what Vitest takes for the whole suite. */
const SELECTS_FILES = /^--(?:dir|exclude)\b/;

async function extentOf(
  vitest: Vitest,
  modules: readonly TestModule[],
  reason: string,
): Promise<Extent> {
  const { project, cliExclude } = vitest.config as { project?: string[]; cliExclude?: string[] };
  if (project?.length) return 'some projects';
  const all = await vitest.globTestSpecifications();
  const isNarrowed =
    process.argv.some((it) => SELECTS_FILES.test(it)) || Boolean(cliExclude?.length);
  if (reason !== 'interrupted' && modules.length >= all.length && !isNarrowed) return 'all';
  // A file that ran in one project may be left out in another.
  const ran = new Set(modules.map((it) => it.moduleId));
  const isSplit = all.filter((it) => ran.has(it.moduleId)).length > modules.length;
  return isSplit ? 'some projects' : 'some files';
}

function recordOf(module: TestModule, errors: readonly UnhandledError[]): FileRecord | undefined {
  const record = Reflect.get(module.meta(), RECORD_KEY) as FileRecord | undefined;
  // A file whose tests are all skipped runs no hook.
  if (!record && module.state() === 'skipped')
    return {
      testFile: module.moduleId,
      doubt: 'skipped',
      usesAllOwnRules: false,
      rules: [],
      misses: [],
    };
  if (!record || errors.length === 0) return record;
  // An error outside any test may have cut any code short, and may be a miss that was thrown again.
  const doubt = 'failed';
  return {
    ...record,
    doubt,
    rules: record.rules.map((it) => ({ ...it, unused: it.unused && { ...it.unused, doubt } })),
    misses: errors.some(({ name }) => name === 'NoMatchingResponseError') ? [] : record.misses,
  };
}

/**
 * Lists, after a run, the rules that never answered and the misses that passing tests swallowed.
 * With `{ fail: true }`, these fail the run. Rules that may be needed are listed apart, and do not.
 * @example
 * export default { test: { reporters: ['default', 'jest-environment-resolve-with/vitest-reporter'] } };
 */
export default class ResolveWithReporter {
  private readonly shouldFail: boolean;
  private vitest: Vitest | undefined;

  constructor(options: { fail?: boolean } = {}) {
    this.shouldFail = readFailOption(options, 'vitest-reporter');
  }

  // The parameters' types are loose so that the types need no package of Vitest's.
  onInit(vitest: object): void {
    this.vitest = vitest as Vitest;
    this.vitest.provide(RECORD_KEY as never, true as never);
  }

  async onTestRunEnd(
    files: readonly object[],
    errors: readonly object[],
    reason: string,
  ): Promise<void> {
    const { vitest } = this;
    if (!vitest) return;
    const modules = files as readonly TestModule[];
    const extent = await extentOf(vitest, modules, reason).catch((): Extent => 'some projects');
    const runOf = (): Run => {
      // A file that is only type-checked runs no test that could use a rule.
      const results = modules
        .filter((it) => !('typecheck' in it.meta()))
        .map((it) => ({ path: it.moduleId, record: recordOf(it, errors) }));
      return {
        ...recordsIn(results),
        extent,
        hasProjects: vitest.projects.length > 1,
        rootDir: vitest.config.root,
      };
    };
    const { text, fails } = reportOn(runOf, {
      shouldFail: this.shouldFail,
      unnamed: 'vi.fn()',
      setUp: "setupFiles: ['jest-environment-resolve-with/vitest']",
    });
    if (text) vitest.logger.error(text);
    if (fails) process.exitCode = 1;
  }
}
