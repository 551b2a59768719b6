// The `/reporter` entry point.
import type { Config } from '@jest/types';
import { readFailOption } from '@resolve-with/lifecycle';
import { refuseAsSetUpFile, wrongEntry } from './jest/wrong-entry';
import { ReportedRun, type RunResult, type TestFile } from './reported-run';

refuseAsSetUpFile('reporter', module);

/**
 * The key of the reporter's only field. It is a symbol, so that it cannot clash with the fields of
 * a user's subclass.
 */
const STATE = Symbol('state');

interface State {
  readonly config: Config.GlobalConfig;
  readonly shouldFail: boolean;
  run?: ReportedRun | undefined;
  error?: Error | undefined;
}

/**
 * A Jest reporter. After the run, it lists the rules that never answered a call. It also lists the
 * calls that matched no rule in tests that still passed, because the error was caught. With
 * `{ fail: true }`, an entry in either list fails the run. Rules that a skipped, failed or
 * filtered-out test might have used are listed separately, and never fail the run.
 * @example
 * module.exports = { reporters: ['default', 'jest-environment-resolve-with/reporter'] };
 */
export default class ResolveWithReporter {
  private readonly [STATE]: State;

  // `globalConfig` is typed as `object`, so that our published types need not import Jest's.
  constructor(globalConfig: object, options: { fail?: boolean } = {}) {
    // Jest passes `projectConfig` only to environments. If we receive it, the user's config names
    // this reporter as the `testEnvironment` by mistake.
    if ('projectConfig' in Object(globalConfig)) throw wrongEntry('reporter');
    const config = globalConfig as Config.GlobalConfig;
    this[STATE] = { config, shouldFail: readFailOption(options, 'reporter') };
  }

  onRunStart(): void {
    const state = this[STATE];
    state.error = undefined;
    state.run = new ReportedRun(state.config);
  }

  onTestFileResult(file: TestFile, result?: { testExecError?: unknown }): void {
    this[STATE].run?.add(file, result?.testExecError !== undefined);
  }

  onRunComplete(projects: ReadonlySet<unknown>, result: RunResult): void {
    const state = this[STATE];
    // After `--bail`, Jest calls `onRunComplete` twice, and we report only the first time.
    if (!state.run) return;
    const { text, fails } = state.run.finish(projects, result, state.shouldFail);
    state.run = undefined;
    // Like Jest's own reporters, we write to stderr, which keeps stdout free for `--json`.
    if (text) process.stderr.write(`${text}\n`);
    if (fails) state.error = new Error('There are unused rules or swallowed misses.');
  }

  getLastError(): Error | undefined {
    return this[STATE].error;
  }
}

// Vitest calls `onInit` on a reporter, and Jest never does, so a call means that this reporter was
// given to Vitest by mistake. We add the method here to keep it out of the class's public type.
Object.defineProperty(ResolveWithReporter.prototype, 'onInit', {
  value(): never {
    throw wrongEntry('reporter');
  },
  writable: true,
  configurable: true,
});
