import { type AnyFunction, type List, withoutSpies } from '@resolve-with/core';
import {
  type Doubt,
  innermostLoad,
  Lifecycle,
  type MethodName,
  readOptions,
  UsageRecorder,
} from '@resolve-with/lifecycle';
import type { RunnerTestFile } from 'vitest';
import { FileMocks } from './file-mocks';
import type { KnownMock } from './known-mock';
import { type Api, runningFile, workerConfig } from './private-members';
import { RECORD_KEY } from './record-key';
import { runnerOf } from './runner-facts';
import { ScopeTracker } from './scope-tracker';
import { errorsOf, hasPassed, tasksIn, testsIn } from './tasks';

/** Vitest does not show a test's function, so we cannot tell which rules a skipped one would use. */
function doubtAbout(file: RunnerTestFile, api: Api): Doubt | undefined {
  const tests = testsIn(file);
  const hasErrors = [file, ...tasksIn(file)].some((it) => it.result?.state === 'fail');
  if (hasErrors || errorsOf(file).length > 0 || tests.some((it) => it.fails)) return 'failed';
  return tests.every((it) => hasPassed(it, api)) ? undefined : 'skipped';
}

/** The rules of one test file, from its set-up files to its last hook. */
export class TestFile {
  readonly mocks: FileMocks = new FileMocks((work) => this.tracker.asSharedCode(work));
  readonly tracker: ScopeTracker;
  private readonly lifecycle: Lifecycle;
  private readonly usage: UsageRecorder | undefined;
  private hasEnded = false;
  private hasRulesInCachedModules = false;

  constructor(
    private readonly api: Api,
    readonly task: RunnerTestFile,
  ) {
    const inject = api.inject as (key: string) => unknown;
    const options = readOptions({ resolveWith: inject('resolveWith') }, 'provide');
    if (inject(RECORD_KEY)) {
      let doubt: { value: Doubt | undefined } | undefined;
      this.usage = new UsageRecorder({
        surroundingsOf: () => undefined,
        doubtAbout: () => (doubt ??= { value: doubtAbout(task, api) }).value,
      });
    }
    const runner = {
      ...runnerOf(api, task.filepath),
      catchUp: () => this.tracker.catchUp(),
      onDeclare: (list: List) => this.noteRules(list),
    };
    this.lifecycle = new Lifecycle(this.mocks, runner, options, this.usage);
    this.tracker = new ScopeTracker(api, this.lifecycle, this.mocks);
    this.tracker.needsContexts = options.failOnUnmatched;
    // Vitest reads this function's source, and wants its context destructured.
    // eslint-disable-next-line no-empty-pattern
    api.aroundAll((run, {}) => this.run(run), 0);
  }

  method(name: MethodName, mock: KnownMock): AnyFunction {
    if (runningFile() !== this.task.filepath) {
      return () => {
        throw new Error(
          'jest-environment-resolve-with/vitest did not run for this test file, so nothing would check its rules. ' +
            'With isolate: false, an import of it runs only once. List it in test.setupFiles instead.',
        );
      };
    }
    mock.reviewCalls();
    return this.lifecycle.method(name, mock.mock);
  }

  noteCreated(mock: KnownMock): void {
    if (this.hasEnded) return;
    this.mocks.noteUse(mock);
    this.lifecycle.noteCreated(mock.mock);
  }

  /** A file that is skipped, or cannot be loaded, runs no hook. Then the next file calls this. */
  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.lifecycle.endFile();
    // Their rules have ended, and the next file would get the same mocks without them.
    if (this.hasRulesInCachedModules) this.api.vi.resetModules();
  }

  private noteRules({ site }: List): void {
    this.tracker.needsContexts = true;
    const { isolate, setupFiles } = workerConfig();
    if (isolate || this.hasRulesInCachedModules) return;
    const runsForEachFile = [this.task.filepath, ...setupFiles].includes(site.caller?.file ?? '');
    const isLasting = innermostLoad() !== undefined || this.lifecycle.isInFileFixture;
    this.hasRulesInCachedModules = isLasting && !runsForEachFile;
  }

  private async run(run: () => Promise<void>): Promise<void> {
    const { task, usage } = this;
    let hasFailedOutsideTests = true;
    try {
      await this.tracker.runFile(run, task);
      const suites = [task, ...tasksIn(task)].filter((it) => it.type === 'suite');
      hasFailedOutsideTests = suites.some((it) => errorsOf(it).length > 0);
    } finally {
      const record =
        usage && withoutSpies(() => usage.recordOf(task.filepath, hasFailedOutsideTests));
      if (record) Reflect.set(task.meta, RECORD_KEY, record);
      this.end();
    }
  }
}
