// Counts how often code waits on each promise, so that `failOnUnawaited` can find the promises that
// nothing awaited. We use V8's promise hooks, because they change nothing that a test can see.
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
  /**
   * The value of `PromiseWaits.run` when the promise settled. While the promise is pending, this is
   * the value from when it was created.
   */
  lastRun: number;
  /** Whether a mock has returned this promise. */
  isFromMock = false;
  /** Whether a rule with `fireAndForget` has answered with this promise. */
  isLeftRunning = false;
  /**
   * True if V8 created this promise for one iteration of a `for await` loop whose value is not a
   * promise, as in `for await (const it of [5])`.
   */
  isStepOverPlainValue = false;

  constructor(
    /** Promises are numbered in the order in which they are made. */
    readonly number: number,
    /**
     * If V8 created this promise for `await p` or `p.then(…)`, `parent` is the trace of `p`. The
     * field is cleared when the waiting is over.
     */
    public parent: Trace | undefined,
    /** Whether V8 named a parent for this promise. This stays true after `parent` is cleared. */
    readonly hasParent: boolean,
    /** The value of `PromiseWaits.run` when the promise was created. */
    readonly run: number,
  ) {
    this.lastRun = run;
  }
}

/** Receives each event of V8's promise hooks, after `PromiseWaits` has updated its own records. */
export interface TraceListener {
  /**
   * `hook` is our callback that V8 is running right now. A listener can take a stack trace from
   * below `hook` to see which code created the promise.
   */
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
  /**
   * True if this microtask may be running because an awaited promise settled, although V8 never
   * told us of that `await`. This happens in `for await (const it of [save()])`.
   */
  readonly mayHideWait: boolean;
  readonly promisesBefore: number;
  /** The lowest value that `PromiseWaits.run` can have had when this microtask was queued. */
  readonly queuedIn: number;
}

export class PromiseWaits {
  /** The number of promises that have been made so far. */
  count = 0;
  /** Numbers the stretches of synchronous code. It goes up whenever a microtask starts or ends. */
  run = 0;
  private readonly removeHooks: () => void;
  private readonly traces = createHiddenField<Trace>();
  private newest: Trace | undefined;
  private job: Job | undefined;
  /**
   * V8 does not report every `await`. A promise whose `Trace.number` is at most this value may have
   * been awaited without our knowledge, so we never report it as unawaited.
   */
  private uncertainUpTo = 0;
  private uncountedWaitOn: Trace | undefined;

  /** Starts to watch every promise of the thread, until `stop` is called. */
  constructor(private readonly listener?: TraceListener) {
    // We load `node:v8` only here, so that users without `failOnUnawaited` do not wait for it to
    // load.
    const { promiseHooks } = createRequire(__filename)('node:v8') as typeof V8;
    // If the previous test file failed to load, the runner may never have told us that it ended.
    // Its promise hooks are then still installed, so we remove them here.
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
   * Returns whether all the microtasks that were queued while `this.run` equalled `run` have
   * finished. Until then a promise may only seem unawaited: after `return save()` in an async
   * function, it is a later microtask that waits on the promise. Microtasks run in order, so all
   * that were queued before the current microtask have finished.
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
      // In `for await (const it of [5])`, V8 creates a promise for the iteration, then a settled
      // promise for the 5, and then waits on the first promise. We mark that pattern because such
      // an iteration cannot be an unreported `await` of a mock's promise.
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
   * Checks whether the microtask that has just ended reveals an `await` that V8 did not report. V8
   * runs a microtask for a promise without a parent in two cases. After `return save()`, the
   * microtask makes that promise wait for `save()`, so it creates a new promise and does not settle
   * its own. Any other such microtask resumes an unreported `await`, as in
   * `for await (const it of [save()])`. We cannot tell what was awaited there, so we stop reporting
   * all earlier promises as unawaited.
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
