// The `/reporter` entry point.
import type { Config } from '@jest/types';
import { readFailOption } from '@resolve-with/lifecycle';
import { refuseAsSetUpFile, wrongEntry } from './jest/wrong-entry';
import { ReportedRun, type RunResult, type TestFile } from './reported-run';

refuseAsSetUpFile('reporter', module);

/** The reporter's only field has a symbol for its name, so that a subclass may use any other name. */
const STATE = Symbol('state');

interface State {
  readonly config: Config.GlobalConfig;
  readonly shouldFail: boolean;
  run?: ReportedRun | undefined;
  error?: Error | undefined;
}

/**
 * Lists, after a run, the rules that never answered and the misses that passing tests swallowed.
 * With `{ fail: true }`, these fail the run. Rules that may be needed are listed apart, and do not.
 * @example
 * module.exports = { reporters: ['default', 'jest-environment-resolve-with/reporter'] };
 */
export default class ResolveWithReporter {
  private readonly [STATE]: State;

  // The parameter's type is loose so that the types need no package of Jest's.
  constructor(globalConfig: object, options: { fail?: boolean } = {}) {
    // Jest gives a test environment its project's config.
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
    // After `--bail`, Jest calls this twice.
    if (!state.run) return;
    const { text, fails } = state.run.finish(projects, result, state.shouldFail);
    state.run = undefined;
    // As Jest's own reporters do, this leaves stdout to `--json`.
    if (text) process.stderr.write(`${text}\n`);
    if (fails) state.error = new Error('There are unused rules or swallowed misses.');
  }

  getLastError(): Error | undefined {
    return this[STATE].error;
  }
}

// Vitest calls this method of a reporter, and Jest never does. It is no part of the class's type.
Object.defineProperty(ResolveWithReporter.prototype, 'onInit', {
  value(): never {
    throw wrongEntry('reporter');
  },
  writable: true,
  configurable: true,
});
