// The `/vitest-reporter` entry point.
import { readFailOption, refuseMisplacedOptions, reportOn } from '@resolve-with/lifecycle';
import type { TestProject, Vitest } from 'vitest/node';
import { RECORD_KEY } from './record-key';
import { readerOf, type RunEnd } from './reported-run';

const US = 'jest-environment-resolve-with';

// Vitest loads its reporters in the main process. In a worker, this file is a set-up file or the
// import of a test. `__vitest_worker__` is private, and without it the slip only goes unnoticed.
const worker = Reflect.get(globalThis, '__vitest_worker__') as
  { config?: { setupFiles?: string[] } } | undefined;
if (worker?.config?.setupFiles?.some((it) => /\/build\/vitest-reporter\.m?js$/.test(it))) {
  throw new Error(
    `${US}/vitest-reporter is no set-up file. ` +
      `Write test: { setupFiles: ['${US}/vitest'], reporters: ['default', '${US}/vitest-reporter'] }.`,
  );
}

/** A worker never gets these keys of the config, so only the reporter can find our options in them. */
function refuseOptionsOutsideProvide(project: TestProject): void {
  const { config, vite } = project;
  refuseMisplacedOptions('provide', {
    provide: project.getProvidedContext(),
    test: config,
    'test.testEnvironmentOptions': Reflect.get(config, 'testEnvironmentOptions') as unknown,
    'the provide outside test': Reflect.get(vite.config, 'provide') as unknown,
  });
}

function howToGetRecords({ config }: Vitest): string {
  return config.mergeReports
    ? `In the runs that write the blobs, pass --reporter=${US}/vitest-reporter beside --reporter=blob.`
    : `A file sends one if it runs to its end with setupFiles: ['${US}/vitest'].`;
}

/** The reporter's only field has a symbol for its name, so that a subclass may use any other name. */
const STATE = Symbol('state');

/**
 * Lists, after a run, the rules that never answered and the misses that passing tests swallowed.
 * With `{ fail: true }`, these fail the run. Rules that may be needed are listed apart, and do not.
 * @example
 * export default { test: { reporters: ['default', 'jest-environment-resolve-with/vitest-reporter'] } };
 */
export default class ResolveWithReporter {
  private readonly [STATE]: { readonly shouldFail: boolean; vitest?: Vitest };

  constructor(options: { fail?: boolean } = {}) {
    // Jest gives a reporter its global config first.
    if ('testSequencer' in Object(options)) {
      throw new Error(
        `${US}/vitest-reporter is for Vitest. On Jest, write reporters: ['default', '${US}/reporter'].`,
      );
    }
    this[STATE] = { shouldFail: readFailOption(options, 'vitest-reporter') };
  }

  // The parameters' types are loose so that the types need no package of Vitest's.
  onInit(given: object): void {
    const vitest = given as Vitest;
    this[STATE].vitest = vitest;
    vitest.projects.forEach(refuseOptionsOutsideProvide);
    vitest.provide(RECORD_KEY as never, true as never);
  }

  async onTestRunEnd(
    files: readonly object[],
    errors: readonly object[],
    reason: string,
  ): Promise<void> {
    const { vitest, shouldFail } = this[STATE];
    if (!vitest) return;
    const runOf = await readerOf(vitest, { modules: files as RunEnd['modules'], errors, reason });
    const { text, fails } = reportOn(runOf, {
      shouldFail,
      isVerbose: vitest.config.reporters.some((it) => Array.isArray(it) && it[0] === 'verbose'),
      verboseOption: "'verbose' in test.reporters",
      unnamed: 'vi.fn()',
      howToGetRecords: howToGetRecords(vitest),
    });
    if (text) vitest.logger.error(text);
    if (fails) process.exitCode = 1;
  }
}
