// Implements `failOnUnawaited: 'deep'`. It finds "dropped" functions: async functions that awaited
// a mock's promise, but that nothing awaited in turn.
//
// V8 does not say which async function an `await` is in, so we work that out from the order of
// events. A microtask that resumes a function ends in one of two ways. If the function awaits
// again, the last event is that V8 creates a promise for that `await`. If the function returns or
// throws, the last event is that the function's own promise settles.
//
// In this file, a "wait" is the promise that V8 creates for an `await` or a `then`, and a "job" is
// a microtask. A "run" is one job, or the code that executes between two jobs.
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
   * Whether `failOnUnawaited` may still report this call. It may not once the call's test has
   * ended, or if a rule with `fireAndForget` answered the call.
   */
  readonly isJudged: boolean;
  /**
   * The promises of async functions that awaited this call, and that nothing had awaited by the
   * time the function ended. Code may still await such a promise later.
   */
  readonly functions: Trace[];
}

/**
 * A linked list of the promises that one stretch of synchronous code has created, newest first. It
 * leaves out the promises that V8 creates for `await` and `then`. When code calls an async
 * function, the promise that the function returns is added to the caller's list.
 */
interface Made {
  readonly trace: Trace;
  readonly older: Made | undefined;
}

/**
 * What we know about one call of an async function. We copy this state from each `await` in the
 * function to the next, so that we still have it when the function ends.
 */
interface FunctionState {
  /**
   * `run` is the number of the stretch of synchronous code that called the function. `made` lists
   * the promises that this code had created when the function reached its first `await`.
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
  /**
   * The promise that V8 created for the latest `await` or `then` on this promise. The field is
   * cleared when the waiting code resumes.
   */
  wait: Trace | undefined;
  /**
   * If V8 created this promise for an `await` or a `then`, this field says which kind of waiting it
   * was. Finding that out needs a stack trace, so the field is `undefined` if we took none.
   */
  kind: WaitKind | undefined;
  /**
   * When an async function ends with `return save()`, V8 creates a promise to wait for `save()`. On
   * that promise, this field holds the async function's own promise, which will get the result.
   */
  adopter: Trace | undefined;
  /**
   * If V8 created this promise for the second or a later `await` in an async function, this field
   * holds what we know about that function.
   */
  resumed: FunctionState | undefined;

  constructor(
    /**
     * If V8 created this promise for an `await` or a `then`, this field lists the promises that the
     * same stretch of synchronous code had created before it.
     */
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
  /**
   * The promise from the latest of two kinds of event in this microtask: V8 created a promise for
   * an `await` or a `then`, or a promise from before the microtask settled. `jobEnded` uses it to
   * tell whether the resumed function is waiting again or has ended.
   */
  last: Trace | undefined;
  /**
   * Whether this microtask may have finished an async function that nothing awaited. That needs
   * three things: nothing has waited on the last promise that the microtask settled, the user's own
   * code settled it, and that code belongs to the test that called the mock.
   */
  mayBeDropped: boolean;
}

export class DroppedFunctions implements TraceListener {
  private made: Made | undefined;
  private newestNumber = 0;
  private hasRunCalledMock = false;
  private reaction: Reaction | undefined;
  /**
   * When promise A is resolved with promise B, as by `return save()` in an async function, V8 runs
   * a microtask that makes A wait for B. During that microtask, this field holds A.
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
      // If other code also awaits the same promise, the result is not lost when nothing awaits this
      // function. For example, a queue may await a task only to start the next task, while the code
      // that queued the task awaits its result.
      hasHandedOn: resumed?.hasHandedOn === true || (awaited.waits > 1 && !awaited.isFromMock),
      last: undefined,
      mayBeDropped: false,
    };
  }

  settled(trace: Trace, hook: AnyFunction): void {
    const { reaction } = this;
    if (!reaction || trace === reaction.wait || trace.number > reaction.promisesBefore) return;
    reaction.last = trace;
    // The function has settled a promise that other code waits on, for example by calling a
    // `resolve` that it was given. So its result is not lost even if nothing awaits the function.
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
   * Returns whether to take a stack trace to learn how the code is waiting on `awaited`. That is
   * too slow to do for every `await` and `then`, so we do it in two cases only. The first is that
   * `awaited` is pending, and came from a mock or follows a mock's call in the same synchronous
   * code. It may then still be pending when the test ends. The second is that `awaited` is a mock's
   * settled promise, and the waiting code may be an async function that nothing has awaited.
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
    // An async function's own promise is created in the same stretch of synchronous code (`run`) as
    // its first `await`. So if `ended` was created in another stretch, it is some other promise,
    // which the function settled by calling a `resolve`.
    const isOwnPromise = adopter
      ? ended === adopter
      : kind !== 'then' && ended.run === (resumed ?? wait).run;
    if (isOwnPromise && !ended.hasParent && !hasHandedOn && mayBeDropped)
      source.functions.push(ended);
  }
}

/**
 * `wait` is the promise that V8 created for an `await`. Returns the promises that might be the
 * suspended async function's own promise, since V8 does not say which it is. Returns `undefined` if
 * we do not know that `wait` comes from an `await`, a returned promise, or a call such as
 * `Promise.all`, or if the function passes its result on in another way.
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
 * Returns whether a mock's pending promise is awaited only by async functions that nothing awaits
 * in turn. V8 shows which function an `await` belongs to only when that function ends, and these
 * functions have not ended. So we check every candidate function, and then whatever awaits each
 * candidate. If we cannot tell what awaits a candidate, we return false, and the test passes.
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
