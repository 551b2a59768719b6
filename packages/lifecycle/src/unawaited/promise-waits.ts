// Counts the waits on every promise, through V8's promise hooks, which change nothing that a test can see.
//
// A "wait" is an `await p` or a `p.then(…)`. V8 makes a new promise for each wait, and names `p` as
// the parent of that promise. A "job" is one microtask, and V8 says which promise each job is for.
// A "run" is code that executes without a break: one job, or whatever comes between two jobs.
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type { AnyFunction } from '@resolve-with/core';
import { createHiddenField } from './hidden-field';

/** Each test file may load its own copy of this module, but all of them share Node's `promiseHooks`. */
const RUNNING = Symbol.for('jest-environment-resolve-with.promise-waits');

/** What we know of one promise. It does not keep the promise, or the promise's value, alive. */
export class Trace {
  /** What the `TraceListener` keeps about the promise. */
  details: unknown;
  waits = 0;
  isSettled = false;
  /** The run in which the promise settled, or in which it was made if it is still pending. */
  lastRun: number;
  /** Whether a mock has returned this promise. */
  isFromMock = false;
  /** Whether a rule with `fireAndForget` has answered with this promise. */
  isLeftRunning = false;
  /** Whether this is one step of a `for await` loop over values that are not promises. */
  isStepOverPlainValue = false;

  constructor(
    /** Promises are numbered in the order in which they are made. */
    readonly number: number,
    /** For a wait: the promise that it waits on. It is cleared when the wait is over. */
    public parent: Trace | undefined,
    /** Whether V8 named a parent, even one that was made before we began to watch. */
    readonly hasParent: boolean,
    /** The run in which the promise was made. */
    readonly run: number,
  ) {
    this.lastRun = run;
  }
}

/** Hears of the same events as `PromiseWaits`, once those have been counted. */
export interface TraceListener {
  /** `hook` is the function that V8 has called, so the stack below it is that of the code which made the promise. */
  created(trace: Trace, hook: AnyFunction): void;
  /** `awaited` is the promise whose end the job reacts to, if the job is for a wait. */
  jobStarted(trace: Trace, awaited: Trace | undefined): void;
  settled(trace: Trace, hook: AnyFunction): void;
  jobEnded(): void;
}

/** Whether the promise is a plain `Promise` of some realm. V8 reports no waits on a subclass's instance. */
function isPlainPromise(promise: object): boolean {
  const prototype = Object.getPrototypeOf(promise) as object | null;
  const grandparent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  return (
    grandparent !== null &&
    Object.getPrototypeOf(grandparent) === null &&
    !Object.hasOwn(promise, 'then') &&
    !Object.hasOwn(promise, 'constructor')
  );
}

interface Job {
  readonly trace: Trace;
  /** The job may be reacting to a promise that V8 does not name. */
  readonly mayHideWait: boolean;
  readonly promisesBefore: number;
  /** The job was queued in this run, or in a later one. */
  readonly queuedIn: number;
}

export class PromiseWaits {
  /** The number of promises that have been made so far. */
  count = 0;
  /** The number of the current run. */
  run = 0;
  private readonly removeHooks: () => void;
  private readonly traces = createHiddenField<Trace>();
  private newest: Trace | undefined;
  private job: Job | undefined;
  /** Any promise up to this number may have had a wait that V8 did not report. */
  private uncertainUpTo = 0;
  private uncountedWaitOn: Trace | undefined;

  /** Starts to watch every promise of the thread, until `stop` is called. */
  constructor(private readonly listener?: TraceListener) {
    // The module is loaded here, so that a run without `failOnUnawaited` does not pay for it.
    const { promiseHooks } = createRequire(__filename)('node:v8') as typeof V8;
    // A runner may not tell us of the end of a file that fails to load, so the next file cleans up.
    (Reflect.get(promiseHooks, RUNNING) as PromiseWaits | undefined)?.stop();
    Reflect.defineProperty(promiseHooks, RUNNING, { value: this, configurable: true });
    this.removeHooks = promiseHooks.createHook({
      init: this.onCreated,
      before: (promise) => this.onJobStart(promise),
      settled: this.onSettled,
      after: () => this.onJobEnd(),
    }) as () => void;
  }

  stop(): void {
    this.removeHooks();
    this.uncertainUpTo = Infinity;
  }

  get isInJob(): boolean {
    return this.job !== undefined;
  }

  /** Returns `undefined` for a promise of a subclass, and for one that was made before we began to watch. */
  traceOf(promise: object): Trace | undefined {
    const trace = this.traces.get(promise);
    return trace && isPlainPromise(promise) ? trace : undefined;
  }

  /** The next promise that is made does not count as a wait on this one. */
  ignoreNextWait(trace: Trace): void {
    this.uncountedWaitOn = trace;
  }

  /** Whether we are sure that nothing has waited on the promise so far. */
  isUnawaited(trace: Trace): boolean {
    return trace.waits === 0 && trace.number > this.uncertainUpTo;
  }

  /**
   * Whether the jobs that an earlier run has queued are over. After `return save()`, for example, only
   * a later job waits on the promise. Jobs go in turn, so all that were queued before this one are over.
   */
  hasRunJobsOf(run: number): boolean {
    return run < (this.job?.queuedIn ?? this.run);
  }

  private readonly onCreated = (promise: object, parentPromise: object | undefined): void => {
    const parent = parentPromise && this.traces.get(parentPromise);
    const { uncountedWaitOn, newest } = this;
    this.uncountedWaitOn = undefined;
    if (parent && parent === uncountedWaitOn) return;
    const trace = (this.newest = new Trace(
      ++this.count,
      parent,
      parentPromise !== undefined,
      this.run,
    ));
    this.traces.set(promise, trace);
    if (parent) {
      parent.waits++;
      // For a plain value, `for await` makes the step, then a settled promise of the value, then this wait.
      if (newest?.number === parent.number + 1 && newest.isSettled && !newest.isFromMock)
        parent.isStepOverPlainValue = true;
    }
    this.listener?.created(trace, this.onCreated);
  };

  private onJobStart(promise: object): void {
    const trace = this.traces.get(promise);
    this.run++;
    this.job = undefined;
    if (!trace) return;
    const awaited = this.endWait(trace);
    const mayHideWait = !trace.hasParent && !trace.isStepOverPlainValue && isPlainPromise(promise);
    const queuedIn = Math.max(trace.run, awaited?.lastRun ?? 0);
    this.job = { trace, mayHideWait, promisesBefore: this.count, queuedIn };
    this.listener?.jobStarted(trace, awaited);
  }

  private readonly onSettled = (promise: object): void => {
    const trace = this.traces.get(promise);
    if (!trace) return;
    trace.isSettled = true;
    trace.lastRun = this.run;
    this.endWait(trace);
    this.listener?.settled(trace, this.onSettled);
  };

  /**
   * A promise without a parent gets a job for one of two reasons. It may be taking over the result
   * of another promise, as after `return save()`. That job makes a wait, and settles nothing. Or it
   * is a wait whose parent V8 does not name, as in `for await (const it of [save()])`.
   */
  private onJobEnd(): void {
    const { job } = this;
    this.run++;
    this.job = undefined;
    if (!job) return;
    if (job.mayHideWait && (job.trace.isSettled || job.promisesBefore === this.count))
      this.uncertainUpTo = job.promisesBefore;
    this.listener?.jobEnded();
  }

  /**
   * Returns the promise that was waited on. For `await 5`, V8 wraps the value in a promise, and names
   * the running async function's own promise as its parent. That is no wait, and we can tell so now
   * because a real wait never ends before its parent has settled.
   */
  private endWait(trace: Trace): Trace | undefined {
    const { parent } = trace;
    trace.parent = undefined;
    if (!parent || parent.isSettled) return parent;
    parent.waits--;
    return undefined;
  }
}
