import { type AnyFunction, withoutSpies } from '@resolve-with/core';
import {
  Lifecycle,
  type MethodName,
  type Options,
  type PromiseListener,
  readOptions,
  UsageRecorder,
  watchNewestResult,
} from '@resolve-with/lifecycle';
import type { RunnerTestFile } from 'vitest';
import { throwAll } from './error-report';
import { WorkerMocks } from './worker-mocks';
import type { KnownMock } from './known-mock';
import {
  type Api,
  isFollowedByVitest,
  onEachCall,
  runningFile,
  workerConfig,
} from './private-members';
import { RECORD_KEY } from './record-key';
import { runnerOf } from './runner-facts';
import { ScopeTracker } from './scope-tracker';
import { errorsOf, hasPassed, tasksIn, testsIn } from './tasks';

/**
 * Returns why the file's unused rules may still be needed, or `undefined` if all its tests passed.
 * On Vitest we do not know which test would have used which rule, so a single failed or skipped
 * test affects every rule of the file.
 */
function whyRulesMayBeNeeded(file: RunnerTestFile, api: Api): 'failed' | 'skipped' | undefined {
  const tests = testsIn(file);
  const hasErrors = [file, ...tasksIn(file)].some((it) => it.result?.state === 'fail');
  if (hasErrors || errorsOf(file).length > 0 || tests.some((it) => it.fails)) return 'failed';
  return tests.every((it) => hasPassed(it, api)) ? undefined : 'skipped';
}

/** The state of one test file, from the start of its set-up files to the end of its last hook. */
interface TestFile {
  readonly task: RunnerTestFile;
  readonly tracker: ScopeTracker;
  hasEnded: boolean;
  /** The result of `whyRulesMayBeNeeded`, once the file's tests are over. */
  unfinished?: ReturnType<typeof whyRulesMayBeNeeded>;
}

/**
 * Manages the rules in one Vitest worker. A worker usually runs one test file, but with
 * `isolate: false` it runs several, one after another.
 */
export class Worker {
  readonly mocks: WorkerMocks = new WorkerMocks((work) => this.tracker.asSharedCode(work));
  private readonly lifecycle: Lifecycle;
  private readonly usage: UsageRecorder | undefined;
  private readonly options: Options;
  private file: TestFile;

  constructor(
    private readonly api: Api,
    task: RunnerTestFile,
  ) {
    const inject = api.inject as (key: string) => unknown;
    this.options = readOptions({ resolveWith: inject('resolveWith') }, 'provide');
    if (inject(RECORD_KEY)) {
      this.usage = new UsageRecorder({
        enclosingCodeOf: () => undefined,
        whyUnfinished: () => this.file.unfinished,
      });
    }
    const { isolate, setupFiles } = workerConfig();
    const runner = {
      ...runnerOf(api, task.filepath),
      testFile: () => this.file.task.filepath,
      keptModules: isolate ? undefined : { setUpFiles: setupFiles },
      catchUp: () => this.tracker.catchUp(),
      onDeclare: () => void (this.tracker.needsContexts = true),
    };
    this.lifecycle = new Lifecycle(this.mocks, runner, this.options, this.usage);
    this.file = this.open(task);
  }

  get tracker(): ScopeTracker {
    return this.file.tracker;
  }

  startFile(task: RunnerTestFile): void {
    if (task === this.file.task) return;
    // If the previous file was skipped or failed to load, Vitest did not run our hook for it, so
    // its rules have not been ended yet.
    this.endFile();
    this.file = this.open(task);
    const hasRules = this.lifecycle.startNextFile((mock) => this.mocks.clearRecord(mock));
    this.tracker.needsContexts ||= hasRules;
  }

  method(name: MethodName, mock: KnownMock): AnyFunction {
    if (runningFile() !== this.file.task.filepath) {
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

  noteImport(file: string): void {
    this.lifecycle.noteImport(file);
  }

  noteCreated(known: KnownMock): void {
    const { mock } = known;
    this.mocks.noteUse(known);
    if (!this.file.hasEnded) this.lifecycle.noteCreated(mock);
    if (this.options.failOnUnawaited)
      onEachCall(mock, () => watchNewestResult(mock, mock.mock, this.notePromise));
  }

  private readonly notePromise: PromiseListener = (call) =>
    this.lifecycle.notePromise(call, isFollowedByVitest(call.promise));

  private open(task: RunnerTestFile): TestFile {
    const tracker = new ScopeTracker(this.api, this.lifecycle, this.mocks);
    tracker.needsContexts = this.options.failOnUnmatched || this.options.failOnUnawaited !== false;
    // Vitest parses a hook's source to find the fixtures that it uses, and requires the context
    // parameter to be destructured. That is why the empty `{}` is there.
    // eslint-disable-next-line no-empty-pattern
    this.api.aroundAll((run, {}) => this.run(run), 0);
    return { task, tracker, hasEnded: false };
  }

  private async run(run: () => Promise<void>): Promise<void> {
    const { task, tracker } = this.file;
    let hasFailedOutsideTests = true;
    try {
      await tracker.runFile(run, task);
      const suites = [task, ...tasksIn(task)].filter((it) => it.type === 'suite');
      hasFailedOutsideTests = suites.some((it) => errorsOf(it).length > 0);
    } finally {
      const faults = this.endFile();
      this.sendRecord(hasFailedOutsideTests);
      if (!hasFailedOutsideTests) throwAll(faults);
    }
  }

  private endFile(): Error[] {
    this.file.hasEnded = true;
    this.mocks.reviewCalls();
    return this.lifecycle.endFile();
  }

  private sendRecord(hasFailedOutsideTests: boolean): void {
    const { usage, file } = this;
    if (!usage) return;
    file.unfinished = whyRulesMayBeNeeded(file.task, this.api);
    const record = withoutSpies(() => usage.recordOf(file.task.filepath, hasFailedOutsideTests));
    Reflect.set(file.task.meta, RECORD_KEY, record);
  }
}
