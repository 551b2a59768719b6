// Implements `failOnUnawaited`. It tracks the promises that mocks return during each test, and
// finds the promises that nothing awaited.
import { type Site, types } from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import type { ReturnedPromise } from '../host/returned-promises';
import { isMadeByBuiltIn } from './built-in-callers';
import { DroppedFunctions, type Source, type SourceTest } from './dropped-functions';
import { PromiseWaits, type Trace } from './promise-waits';
import { shortSite } from './short-site';

/**
 * Capturing a stack trace is the slowest part of tracking a call, so in each test we capture traces
 * for only this many calls of each mock. A call outside a microtask always gets a trace.
 */
const MAX_SITES_OF_A_MOCK = 5;
/**
 * Seven stack frames cover the mock itself, the line of the call, and a few of its callers. From
 * Node 24, `isMadeByBuiltIn` must also see a `disposeAsync` that is further down the stack.
 */
const FRAMES_OF_A_CALL = 'AsyncDisposableStack' in globalThis ? 30 : 7;
/**
 * For a call that V8 does not report as part of a microtask, we capture this many stack frames,
 * because `isMadeByBuiltIn` then has to see the bottom of the stack.
 */
const FRAMES_OUTSIDE_A_JOB = 100;

export interface UnawaitedCall extends Pick<
  ReturnedPromise,
  'mock' | 'args' | 'thisArg' | 'order'
> {
  /**
   * The name that the mock had when it was called. We save it because a reset clears `mockName`.
   */
  readonly name: string | undefined;
  readonly site: Site | undefined;
  /**
   * `'call'` means that nothing awaited the mock's promise. `'function'` means that an async
   * function awaited the promise, but nothing awaited that function.
   */
  readonly dropped: 'call' | 'function';
}

interface TestCalls extends SourceTest {
  readonly calls: Call[];
  readonly countsByMock: Map<Mock, number>;
  hasEnded: boolean;
}

/**
 * A promise that outlives the test may still refer to a `CallSource`, so this class must not hold
 * the call's arguments or its result.
 */
class CallSource implements Source {
  readonly functions: Trace[] = [];

  constructor(
    readonly promise: Trace,
    readonly test: TestCalls,
  ) {}

  get isJudged(): boolean {
    return !this.test.hasEnded && !this.promise.isLeftRunning;
  }
}

interface Call extends Omit<UnawaitedCall, 'dropped'> {
  readonly source: CallSource;
  /** The value of `PromiseWaits.run` when the mock returned. */
  readonly run: number;
  readonly wasInJob: boolean;
}

/** The type parameter `Test` is whatever object the caller uses for one attempt at a test. */
export class UnawaitedCalls<Test extends object = object> {
  private readonly waits: PromiseWaits;
  private readonly functions: DroppedFunctions | undefined;
  private readonly tests = new Map<Test, TestCalls>();

  /** `runningTest` gives the test that the running code belongs to, if there is one. */
  constructor(
    level: true | 'deep',
    private readonly mocks: Pick<Mocks, 'nameOf'>,
    private readonly runningTest: () => Test | undefined,
  ) {
    this.functions = level === 'deep' ? new DroppedFunctions() : undefined;
    this.waits = new PromiseWaits(this.functions);
  }

  /** Returns a function that gives the test's calls which nothing has awaited so far. */
  startTest(test: Test): () => UnawaitedCall[] {
    this.tests.set(test, {
      promisesBefore: this.waits.count,
      calls: [],
      countsByMock: new Map(),
      hasEnded: false,
      isRunningCode: () => this.runningTest() === test,
    });
    return () => this.callsOf(test);
  }

  /**
   * Records a promise that a mock has returned. `runnerWaits` is true if the runner is about to
   * call `then` on the promise for its own records. That `then` must not count as awaiting it.
   */
  noteReturned(returned: ReturnedPromise, runnerWaits: boolean): void {
    const promise = this.waits.traceOf(returned.promise);
    if (!promise) return;
    promise.isFromMock = true;
    const test = this.runningTest();
    const ofTest = test && this.tests.get(test);
    if (ofTest) this.addCall(ofTest, promise, returned);
    if (runnerWaits) this.waits.ignoreNextWait(promise);
  }

  /**
   * Call this with the result of a rule that has `fireAndForget`, so that the result is never
   * reported.
   */
  noteLeftRunning(value: unknown): void {
    const promise = types.isPromise(value) ? this.waits.traceOf(value) : undefined;
    if (promise) promise.isLeftRunning = true;
  }

  private callsOf(test: Test): UnawaitedCall[] {
    // If one mock calls another and returns its promise, we report only the outer call. The outer
    // call returns last, so it overwrites the inner call in this map.
    const byPromise = new Map<Trace, UnawaitedCall>();
    for (const call of this.tests.get(test)?.calls ?? []) {
      const dropped = this.whatWasDropped(call);
      if (dropped && !isMadeByBuiltIn(call.site, call.wasInJob))
        byPromise.set(call.source.promise, { ...call, dropped });
    }
    return [...byPromise.values()].sort((a, b) => a.order - b.order);
  }

  endTest(test: Test): void {
    const ofTest = this.tests.get(test);
    if (!ofTest) return;
    this.tests.delete(test);
    ofTest.hasEnded = true;
    ofTest.calls.length = 0;
    ofTest.countsByMock.clear();
  }

  /** Removes the promise hooks. */
  stop(): void {
    this.waits.stop();
    for (const test of this.tests.keys()) this.endTest(test);
  }

  private addCall(ofTest: TestCalls, promise: Trace, returned: ReturnedPromise): void {
    const { mock, args, thisArg, order, entry } = returned;
    const source = new CallSource(promise, ofTest);
    const wasInJob = this.waits.isInJob;
    const frames = wasInJob ? FRAMES_OF_A_CALL : FRAMES_OUTSIDE_A_JOB;
    const count = (ofTest.countsByMock.get(mock) ?? 0) + 1;
    ofTest.countsByMock.set(mock, count);
    const getsSite = count <= MAX_SITES_OF_A_MOCK || !wasInJob;
    ofTest.calls.push({
      mock,
      args,
      thisArg,
      order,
      name: this.mocks.nameOf(mock),
      site: getsSite ? shortSite(entry, frames) : undefined,
      source,
      run: this.waits.run,
      wasInJob,
    });
    this.functions?.noteCall(source);
  }

  private whatWasDropped({ source, run }: Call): UnawaitedCall['dropped'] | undefined {
    if (!source.isJudged || !this.waits.hasRunJobsOf(run)) return undefined;
    if (this.waits.isUnawaited(source.promise)) return 'call';
    const hasDropped = this.functions?.hasDroppedFunction(source, this.waits);
    return hasDropped ? 'function' : undefined;
  }
}
