// For `failOnUnawaited: 'deep'`: finds an async function that awaited a mock's promise, and that
// nothing awaited in turn.
//
// V8 does not say which async function an `await` is in, so we go by the order of events. A job that
// resumes a function ends in one of two ways. If the function awaits again, the last thing in the
// job is that a wait is made. If it returns or throws, the last thing is that its own promise settles.
import type { AnyFunction } from '@resolve-with/core';
import type { PromiseWaits, Trace, TraceListener } from './promise-waits';
import { isCausedByLibrary, kindOfWait, type WaitKind } from './wait-kind';

export interface SourceTest {
  /** The number of promises that were made before the test began. */
  readonly promisesBefore: number;
  /** Whether the running code belongs to this test. */
  isRunningCode(): boolean;
}

/** One call of a mock that returned a promise. */
export interface Source {
  readonly promise: Trace;
  readonly test: SourceTest;
  /**
   * True while the call's test is running, unless a rule with `fireAndForget` answered the call.
   */
  readonly isJudged: boolean;
  /**
   * The promises of async functions that awaited this call, and that nothing had awaited by the
   * time the function ended. Code may still await such a promise later.
   */
  readonly functions: Trace[];
}

/**
 * A linked list of the promises that one run has made, newest first, leaving out the waits. An
 * async function's own promise is in the list of the run that called the function.
 */
interface Made {
  readonly trace: Trace;
  readonly older: Made | undefined;
}

/** What we know of one call of an async function. Each `await` passes this on to the next. */
interface FunctionState {
  /**
   * `run` is the run in which the function was called. `made` lists the promises that this run had
   * made by the function's first `await`.
   */
  readonly run: number;
  readonly made: Made | undefined;
  readonly source: Source | undefined;
  /**
   * True if the function's result reaches other code by another route than the function's own
   * promise, for example because the function calls a caller's `resolve`.
   */
  readonly hasHandedOn: boolean;
}

class Details {
  /** The mock call that returned this promise, or whose result this promise was waiting for. */
  source: Source | undefined;
  /** The newest wait on this promise, until that wait is over. */
  wait: Trace | undefined;
  /**
   * If this promise is a wait, this says how it waits. It is unset where we did not read the stack.
   */
  kind: WaitKind | undefined;
  /**
   * If this promise is the wait that V8 makes for `return save()` in an async function, this is the
   * function's own promise, which takes over the result of `save()`.
   */
  adopter: Trace | undefined;
  /**
   * If this promise is the second or a later `await` of a function, this is that function's state.
   */
  resumed: FunctionState | undefined;

  constructor(
    /** If this promise is a wait, this lists the promises that the same run had made before it. */
    readonly made: Made | undefined,
  ) {}
}

const detailsOf = (trace: Trace): Details => trace.details as Details;

const ifJudged = (source: Source | undefined): Source | undefined =>
  source?.isJudged ? source : undefined;

/** Returns whether the list has a pending promise that nothing has waited on so far. */
function hasUnawaited(made: Made | undefined): boolean {
  for (let it = made; it; it = it.older)
    if (it.trace.waits === 0 && !it.trace.isSettled) return true;
  return false;
}

/**
 * A job that runs because an awaited promise has settled. It resumes a function or calls a
 * callback.
 */
interface Reaction {
  readonly wait: Trace;
  readonly source: Source | undefined;
  readonly promisesBefore: number;
  hasHandedOn: boolean;
  /** The last wait that the job has made, or the last older promise that it has settled. */
  last: Trace | undefined;
  /**
   * True if nothing has waited on the promise that this job settled last, and the job is running
   * the user's own code, in the test that called the mock.
   */
  mayBeDropped: boolean;
}

export class DroppedFunctions implements TraceListener {
  private made: Made | undefined;
  private newestNumber = 0;
  private hasRunCalledMock = false;
  private reaction: Reaction | undefined;
  /**
   * During a job in which one promise takes over the result of another, this is the promise that
   * takes over.
   */
  private adopter: Trace | undefined;

  noteCall(source: Source): void {
    detailsOf(source.promise).source = source;
    this.hasRunCalledMock = true;
  }

  created(trace: Trace, hook: AnyFunction): void {
    this.newestNumber = trace.number;
    while (this.made?.trace.isSettled) this.made = this.made.older;
    const { parent } = trace;
    const details = (trace.details = new Details(parent && this.made));
    if (!trace.hasParent) this.made = { trace, older: this.made };
    if (!parent) return;
    detailsOf(parent).wait = trace;
    details.adopter = this.adopter;
    if (!this.adopter && this.needsKindOfWaitOn(parent)) details.kind = kindOfWait(hook);
    if (this.reaction) this.reaction.last = trace;
  }

  jobStarted(trace: Trace, awaited: Trace | undefined): void {
    this.startRun();
    if (!awaited) {
      this.adopter = trace;
      return;
    }
    const details = detailsOf(trace);
    const { resumed, kind } = details;
    detailsOf(awaited).wait = undefined;
    const source = ifJudged(resumed?.source) ?? ifJudged(detailsOf(awaited).source);
    if (kind !== 'handled') details.source ??= source;
    this.reaction = {
      wait: trace,
      source,
      promisesBefore: this.newestNumber,
      // A queue may await a task only to start the next one, while the caller awaits the same task.
      hasHandedOn: resumed?.hasHandedOn === true || (awaited.waits > 1 && !awaited.isFromMock),
      last: undefined,
      mayBeDropped: false,
    };
  }

  settled(trace: Trace, hook: AnyFunction): void {
    const { reaction } = this;
    if (!reaction || trace === reaction.wait || trace.number > reaction.promisesBefore) return;
    reaction.last = trace;
    // The function has resolved a promise that other code waits on, as a worker does for its caller.
    if (trace.waits > 0) reaction.hasHandedOn = true;
    // We must look at the stack and the async context now, because both are gone when the job ends.
    reaction.mayBeDropped =
      trace.waits === 0 &&
      reaction.source?.test.isRunningCode() === true &&
      !isCausedByLibrary(hook);
  }

  jobEnded(): void {
    const { reaction } = this;
    this.startRun();
    if (!reaction?.last) return;
    if (reaction.last.number > reaction.promisesBefore) this.noteNextWait(reaction, reaction.last);
    else this.noteEnd(reaction, reaction.last);
  }

  /** Whether a function awaited the call's promise, and nothing awaited that function. */
  hasDroppedFunction(source: Source, waits: PromiseWaits): boolean {
    const isDropped = (it: Trace): boolean =>
      waits.isUnawaited(it) && !it.isFromMock && it.number > source.test.promisesBefore;
    return source.functions.some(isDropped) || isStillAwaitedOnlyBy(isDropped, source.promise);
  }

  /**
   * Reading the stack is too slow to do for every wait. We read it only near a mock's call, and only if
   * the wait may still be going on when the test ends, or may belong to a function that is dropped.
   */
  private needsKindOfWaitOn(awaited: Trace): boolean {
    if (!awaited.isSettled) return awaited.isFromMock || this.hasRunCalledMock;
    if (!awaited.isFromMock) return false;
    const running = this.reaction && detailsOf(this.reaction.wait);
    return hasUnawaited(this.made) || hasUnawaited((running?.resumed ?? running)?.made);
  }

  private startRun(): void {
    this.made = this.reaction = this.adopter = undefined;
    this.hasRunCalledMock = false;
  }

  private noteNextWait({ wait, source, hasHandedOn }: Reaction, next: Trace): void {
    const { kind = 'await', adopter, resumed, made } = detailsOf(wait);
    if (kind !== 'await' || adopter) return;
    const first = resumed ?? { run: wait.run, made };
    detailsOf(next).resumed = { run: first.run, made: first.made, source, hasHandedOn };
  }

  private noteEnd({ wait, source, hasHandedOn, mayBeDropped }: Reaction, ended: Trace): void {
    const { kind = 'await', adopter, resumed } = detailsOf(wait);
    if (!source || kind === 'handled') return;
    detailsOf(ended).source ??= source;
    // An async function's own promise is made in the same run as its first `await`. A promise from
    // another run must have been settled by a call of its `resolve` function instead.
    const isOwnPromise = adopter
      ? ended === adopter
      : kind !== 'then' && ended.run === (resumed ?? wait).run;
    if (isOwnPromise && !ended.hasParent && !hasHandedOn && mayBeDropped)
      source.functions.push(ended);
  }
}

/**
 * Returns the promises that could belong to the async function that is suspended at this wait.
 * Returns `undefined` if the wait is not known to be an `await` or a `Promise.all`.
 */
function possibleWaitersAt(wait: Trace): Trace[] | undefined {
  const { kind, adopter, resumed, made } = detailsOf(wait);
  if (adopter) return adopter.hasParent ? undefined : [adopter];
  if ((kind !== 'await' && kind !== 'group') || resumed?.hasHandedOn) return undefined;
  const waiters: Trace[] = [];
  for (const newest of [made, resumed?.made])
    for (let it = newest; it; it = it.older) if (!it.trace.isSettled) waiters.push(it.trace);
  return waiters;
}

/**
 * Returns whether only dropped functions are waiting for a mock's promise that has not settled. V8
 * has not yet shown which functions are waiting, so we follow every candidate. If any candidate has
 * a wait that we cannot follow further, the answer is false.
 */
function isStillAwaitedOnlyBy(isDropped: (promise: Trace) => boolean, pending: Trace): boolean {
  const reached = new Set([pending]);
  let hasDropped = false;
  for (const promise of reached) {
    const { wait } = detailsOf(promise);
    const waiters = promise.waits === 1 && wait ? possibleWaitersAt(wait) : undefined;
    if (isDropped(promise)) hasDropped = true;
    else if (waiters) for (const waiter of waiters) reached.add(waiter);
    else return false;
  }
  return hasDropped;
}
