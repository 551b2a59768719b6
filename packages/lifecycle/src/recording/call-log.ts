// Keeps the first calls that one mock got in one test, for the report if that test fails. The log
// is on the path of every call, so it copies nothing once it is full.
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

/** A log keeps this many calls of each kind: answered, fallen through and failed. */
const MAX_KEPT = 20;
const MAX_NUMBERED = 200;
const MAX_VALUES_SAVED = 300;

export interface LoggedCall extends AnsweredCall {
  /** Jest's `invocationCallOrder`. */
  readonly order: number;
  readonly failure: CallFailure | undefined;
  readonly outcome: Outcome | undefined;
  /** In a `sequence`, the number of the step that answered, from 1. Otherwise it is 0. */
  readonly step: number;
  /** The outcome's value, or else what the call returned or threw. */
  given: Snapshot | undefined;
  hasThrown: boolean;
  /** Where the call was made, if its rule has `throws`. */
  readonly site: Site | undefined;
  /** An earlier call was given this very object, which has changed since. */
  readonly getsChangedAnswer: boolean;
  /** The answer was still waiting for a `delay` when the test's body ended. */
  wasPending?: boolean;
  readonly isAfterBody: boolean;
  /** The title of the concurrent test whose rule answered, if that is another test. */
  testOfRule?: string;
  /** The title of the test that started the calling code, if that is another test. */
  readonly startingTest: string | undefined;
  /** How many equal calls this entry stands for. */
  count: number;
}

/** Returns a listener that adds the call's result to its entry, if the entry lacks a result. */
export function resultListenerOf(call: LoggedCall | undefined): ResultListener | undefined {
  if (!call || call.given) return undefined;
  return (result, hasThrown) => {
    call.given = new Snapshot(result, MAX_VALUES_SAVED);
    call.hasThrown = hasThrown;
  };
}

interface LogSource {
  /** The rules in force, in the order tried. */
  rules(): readonly CompiledRule[];
  /** Jest's `invocationCallOrder` of the call that is being made. */
  currentCall(): number;
  otherOriginTitle(): string | undefined;
  isAfterBody(): boolean;
}

export class CallLog {
  readonly answered: LoggedCall[] = [];
  /** The calls that a default or a rule without conditions took, or that no training took. */
  readonly fellThrough: LoggedCall[] = [];
  readonly failed: LoggedCall[] = [];
  /** The number of calls for which there was no room. */
  omitted = 0;
  /** The `invocationCallOrder` of the first calls. Other calls on record did not reach the rules. */
  readonly orders: number[] = [];
  /** The first rules that answered. */
  readonly answerers = new Set<CompiledRule>();

  /** `name` is the mock's at its first call, since a reset clears what `mockName` gave. */
  constructor(readonly name: string | undefined) {}

  get calls(): LoggedCall[] {
    return this.answered.concat(this.fellThrough, this.failed).sort((a, b) => a.order - b.order);
  }

  get hasAllOrders(): boolean {
    return this.orders.length < MAX_NUMBERED;
  }

  /** Called when the test's body ends, since the hooks that follow may outlast a delay. */
  notePendingCalls(): void {
    for (const call of this.calls) call.wasPending = isPendingCall(call.args.live);
  }

  /** Lets go of the calls, since a mock remembers the log that it last wrote to. */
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
    // These two checks are slow, so a flood of repeats goes without them.
    if (call.count >= MAX_KEPT) return call;
    if (!call.given?.hasChanged() && call.startingTest === source.otherOriginTitle()) return call;
  }
  return undefined;
}

/** Whether a call has the very same primitives and answer. The report folds other equal calls. */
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
