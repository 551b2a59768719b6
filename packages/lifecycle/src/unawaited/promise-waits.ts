// Counts the waits on every promise, through V8's promise hooks, which change nothing that a test can see.
//
// A "wait" is an `await p` or a `p.then(…)`. V8 makes a new promise for each wait, and names `p` as
// the parent of that promise. A "job" is one microtask, and V8 says which promise each job is for.
// A "run" is code that executes without a break: one job, or whatever comes between two jobs.
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type { AnyFunction } from '@resolve-with/core';
import { createHiddenField } from './hidden-field';

/**
 * The key under which the active `PromiseWaits` is kept on Node's `promiseHooks`. That object is
 * shared even when each test file loads its own copy of this module.
 */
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
  /**
   * Whether `for await` made this promise for one turn of a loop over values that are not promises.
   */
  isStepOverPlainValue = false;

  constructor(
    /** Promises are numbered in the order in which they are made. */
    readonly number: number,
    /**
     * If this promise is a wait, `parent` is the promise that it waits on, until the wait is over.
     */
    public parent: Trace | undefined,
    /** Whether V8 named a parent for this promise. This stays true after `parent` is cleared. */
    readonly hasParent: boolean,
    /** The run in which the promise was made. */
    readonly run: number,
  ) {
    this.lastRun = run;
  }
}

/**
 * `PromiseWaits` tells a listener of each event of the promise hooks, after updating the traces.
 */
export interface TraceListener {
  /** `hook` is the function that V8 has called, so the stack below it is that of the code which made the promise. */
  created(trace: Trace, hook: AnyFunction): void;
  /** If the job runs because an awaited promise has settled, `awaited` is that promise. */
  jobStarted(trace: Trace, awaited: Trace | undefined): void;
  settled(trace: Trace, hook: AnyFunction): void;
  jobEnded(): void;
}

/**
 * Returns whether the promise is a direct instance of `Promise`, in any realm. V8 does not report
 * the waits on an instance of a subclass.
 */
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

  /**
   * Call this when the runner is about to call `then` on the promise, so that the runner's wait
   * does not count.
   */
  ignoreNextWait(trace: Trace): void {
    this.uncountedWaitOn = trace;
  }

  /** Whether we are sure that nothing has waited on the promise so far. */
  isUnawaited(trace: Trace): boolean {
    return trace.waits === 0 && trace.number > this.uncertainUpTo;
  }

  /**
   * Returns whether every job that was queued during `run` has been run. This matters after `return
   * save()`, where only a later job waits on the promise. Jobs run in order, so every job that was
   * queued before the current job is over.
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
      // In `for await (const it of [5])`, V8 makes a promise for the turn, then a settled promise
      // for the 5, and then waits on the first. Such a turn cannot be waiting on a mock's promise.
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
   * Ends the wait, and returns the promise that it waited on. For `await 5`, V8 wraps the 5 in a
   * promise, and names the running async function's own promise as the parent. That must not count
   * as a wait. We recognise the case because a real wait never ends before its parent has settled.
   */
  private endWait(trace: Trace): Trace | undefined {
    const { parent } = trace;
    trace.parent = undefined;
    if (!parent || parent.isSettled) return parent;
    parent.waits--;
    return undefined;
  }
}
