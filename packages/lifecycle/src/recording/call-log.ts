// Stores the first calls that one mock received during one test, so that we can show them if the
// test fails. This code runs on every call, so it stops copying arguments once the log is full.
import {
  type AnsweredCall,
  type CallFailure,
  type CompiledRule,
  currentOutcome,
  isObject,
  isPendingCall,
  type Outcome,
  type Reason,
  type ResultListener,
  Site,
  Snapshot,
} from '@resolve-with/core';

/**
 * A log keeps up to this many calls in each of its three lists: `answered`, `fellThrough` and
 * `failed`.
 */
const MAX_KEPT = 20;
const MAX_NUMBERED = 200;
const MAX_VALUES_SAVED = 300;

export interface LoggedCall extends AnsweredCall {
  /** The call's position among the calls to all mocks, from the runner's `invocationCallOrder`. */
  readonly order: number;
  readonly failure: CallFailure | undefined;
  readonly outcome: Outcome | undefined;
  /**
   * Which step of a `sequence` answered, counting from 1. It is 0 if the rule has no `sequence`.
   */
  readonly step: number;
  /**
   * A snapshot of the answer: the value that the rule specifies, or else what the call returned or
   * threw.
   */
  given: Snapshot | undefined;
  hasThrown: boolean;
  /** Where the call was made. We capture this only if the rule's outcome is `throws`. */
  readonly site: Site | undefined;
  /**
   * True if the rule answered an earlier call with the same object, and the object has been mutated
   * since then.
   */
  readonly getsChangedAnswer: boolean;
  /** Whether the answer was still waiting for its `delay` when the test function ended. */
  wasPending?: boolean;
  readonly isAfterBody: boolean;
  /**
   * If the rule that answered belongs to another concurrent test, this is the title of that test.
   */
  testOfRule?: string;
  /** If another test started the code that made this call, this is the title of that test. */
  readonly startingTest: string | undefined;
  /** How many equal calls this entry stands for. */
  count: number;
}

/**
 * Returns a listener that stores a call's result in its log entry. Returns `undefined` if there is
 * no entry, or if the entry already has a result.
 */
export function resultListenerOf(call: LoggedCall | undefined): ResultListener | undefined {
  if (!call || call.given) return undefined;
  return (result, hasThrown) => {
    call.given = new Snapshot(result, MAX_VALUES_SAVED);
    call.hasThrown = hasThrown;
  };
}

interface LogSource {
  /** Returns the mock's current rules, in the order in which they are tried. */
  rules(): readonly CompiledRule[];
  /** Returns the runner's `invocationCallOrder` for the call that is in progress. */
  currentCall(): number;
  otherOriginTitle(): string | undefined;
  isAfterBody(): boolean;
}

export class CallLog {
  readonly answered: LoggedCall[] = [];
  /**
   * The calls that no specific rule matched. They were answered by the default or by a rule without
   * conditions, or they matched none of the mock's stubs from `/when`.
   */
  readonly fellThrough: LoggedCall[] = [];
  readonly failed: LoggedCall[] = [];
  /** The number of calls that were left out because the log was full. */
  omitted = 0;
  /**
   * The `invocationCallOrder` of each call that was checked against the rules, for up to
   * `MAX_NUMBERED` calls. Until that limit is reached, we can use this list to find the calls that
   * bypassed the rules: they are in `mock.calls`, but not here.
   */
  readonly orders: number[] = [];
  /** The rules that have answered a call. We keep at most `MAX_NUMBERED` of them. */
  readonly answerers = new Set<CompiledRule>();

  /** `name` is the mock's name at its first call. We save it because a reset clears `mockName`. */
  constructor(readonly name: string | undefined) {}

  get calls(): LoggedCall[] {
    return this.answered.concat(this.fellThrough, this.failed).sort((a, b) => a.order - b.order);
  }

  get hasAllOrders(): boolean {
    return this.orders.length < MAX_NUMBERED;
  }

  /**
   * Marks the calls that are still waiting for a `delay`. Call this as soon as the test function
   * ends, because a delay may run out during the `afterEach` hooks.
   */
  notePendingCalls(): void {
    for (const call of this.calls) call.wasPending = isPendingCall(call.args.live);
  }

  /**
   * Empties the log to free its memory. A mock keeps a reference to the last log that it wrote to,
   * so the calls would otherwise outlive the test.
   */
  clear(): void {
    this.answered.length = this.fellThrough.length = this.failed.length = 0;
    this.answerers.clear();
  }

  add(
    source: LogSource,
    rule: CompiledRule | undefined,
    args: unknown[],
    refusals: readonly Reason[] | undefined,
    failure?: CallFailure,
  ): LoggedCall | undefined {
    if (this.hasAllOrders) this.orders.push(source.currentCall());
    const fellThrough = !failure && (!rule || rule.conditions.length === 0);
    const calls = failure ? this.failed : fellThrough ? this.fellThrough : this.answered;
    const repeated = calls.length < MAX_KEPT ? findRepeated(calls, rule, args, source) : undefined;
    if (repeated) return void repeated.count++;
    if (rule && this.answerers.size < MAX_NUMBERED) this.answerers.add(rule);
    if (calls.length === MAX_KEPT) return void this.omitted++;
    const reasons = fellThrough ? (refusals ?? []) : undefined;
    const call = this.newCall(source, rule, args, reasons, failure);
    calls.push(call);
    return call;
  }

  private newCall(
    source: LogSource,
    rule: CompiledRule | undefined,
    args: unknown[],
    refusals: readonly Reason[] | undefined,
    failure: CallFailure | undefined,
  ): LoggedCall {
    const outcome = rule && !failure ? currentOutcome(rule) : undefined;
    const isKnown = outcome?.kind.shows === 'value';
    const isShared = (it: LoggedCall): boolean =>
      it.outcome === outcome && it.given?.hasChanged() === true;
    return {
      order: source.currentCall(),
      args: new Snapshot(args, MAX_VALUES_SAVED),
      rule,
      failure,
      outcome,
      step: stepOf(rule),
      given: isKnown ? new Snapshot(outcome.value, MAX_VALUES_SAVED) : undefined,
      hasThrown: false,
      isAfterBody: source.isAfterBody(),
      passed: refusals && { rules: source.rules(), refusals },
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks a place in the stack
      site: outcome?.key === 'throws' ? new Site(this.add) : undefined,
      getsChangedAnswer: isKnown && isObject(outcome.value) && this.calls.some(isShared),
      startingTest: source.otherOriginTitle(),
      count: 1,
    };
  }
}

function findRepeated(
  calls: readonly LoggedCall[],
  rule: CompiledRule | undefined,
  args: unknown[],
  source: LogSource,
): LoggedCall | undefined {
  for (let at = calls.length - 1; at >= 0; at--) {
    const call = calls[at] as LoggedCall;
    if (call.rule !== rule || !isRepeat(call, args)) continue;
    // Before merging, we normally check that the answer has not been mutated and that the same test
    // started both calls. Those checks are slow, so we skip them after `MAX_KEPT` repeats.
    if (call.count >= MAX_KEPT) return call;
    if (!call.given?.hasChanged() && call.startingTest === source.otherOriginTitle()) return call;
  }
  return undefined;
}

/**
 * Whether a new call repeats a logged call, with identical primitive arguments and the same answer.
 * Calls with equal objects as arguments are merged later, when the report is written.
 */
function isRepeat({ args: { live }, rule, outcome, step }: LoggedCall, args: unknown[]): boolean {
  if (live.length !== args.length || outcome?.kind.shows !== 'value') return false;
  for (let at = 0; at < args.length; at++) {
    if (isObject(args[at]) || !Object.is(args[at], live[at])) return false;
  }
  return outcome.delay === undefined && stepOf(rule) === step;
}

function stepOf(rule: CompiledRule | undefined): number {
  if (rule?.outcome.key !== 'sequence') return 0;
  return Math.min(rule.calls, (rule.outcome.value as Outcome[]).length);
}
