// The `/vitest-reporter` entry point.
import { readFailOption, refuseMisplacedOptions, reportOn } from '@resolve-with/lifecycle';
import type { TestProject, Vitest } from 'vitest/node';
import { RECORD_KEY } from './record-key';
import { readerOf, type RunEnd } from './reported-run';

const US = 'jest-environment-resolve-with';

// Throws if the config lists this reporter in `setupFiles` by mistake. Only a worker has
// `__vitest_worker__`, and Vitest loads real reporters in its main process. That global is private,
// but if it goes away, we merely fail to notice the mistake.
const worker = Reflect.get(globalThis, '__vitest_worker__') as
  { config?: { setupFiles?: string[] } } | undefined;
if (worker?.config?.setupFiles?.some((it) => /\/build\/vitest-reporter\.m?js$/.test(it))) {
  throw new Error(
    `${US}/vitest-reporter is no set-up file. ` +
      `Write test: { setupFiles: ['${US}/vitest'], reporters: ['default', '${US}/vitest-reporter'] }.`,
  );
}

/**
 * Throws if one of our options is in the wrong part of the project's config. Vitest does not send
 * most of these parts to its workers, so only the reporter can check them.
 */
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

/**
 * The key of the reporter's only field. It is a symbol, so that it cannot clash with the fields of
 * a user's subclass.
 */
const STATE = Symbol('state');

/**
 * A Vitest reporter. After the run, it lists the rules that never answered a call. It also lists
 * the calls that matched no rule in tests that still passed, because the error was caught. With
 * `{ fail: true }`, an entry in either list fails the run. Rules that a skipped, failed or
 * filtered-out test might have used are listed separately, and never fail the run.
 * @example
 * export default {
 *   test: { reporters: ['default', 'jest-environment-resolve-with/vitest-reporter'] },
 * };
 */
export default class ResolveWithReporter {
  private readonly [STATE]: { readonly shouldFail: boolean; vitest?: Vitest };

  constructor(options: { fail?: boolean } = {}) {
    // Jest passes its global config as a reporter's first argument, and that config has
    // `testSequencer`. So this reporter has been given to Jest by mistake.
    if ('testSequencer' in Object(options)) {
      throw new Error(
        `${US}/vitest-reporter is for Vitest. On Jest, write reporters: ['default', '${US}/reporter'].`,
      );
    }
    this[STATE] = { shouldFail: readFailOption(options, 'vitest-reporter') };
  }

  // The parameters are typed as `object`, so that our published types need not import Vitest's.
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
