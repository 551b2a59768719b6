// Keeps the first calls that one mock got in one test, for the report if that test fails. It is on
// the path of every call, so once it is full it copies nothing.
import {
  type AnsweredCall,
  type CallLogger,
  type CompiledRule,
  currentOutcome,
  isObject,
  type Outcome,
  type Reason,
  type ResultListener,
  Site,
  Snapshot,
} from '@resolve-with/core';

/** This many calls are kept of those that a rule took, and as many of those that fell through. */
const MAX_KEPT = 20;
const MAX_NUMBERED = 200;
const MAX_VALUES_SAVED = 300;

export interface LoggedCall extends AnsweredCall {
  /** Jest's `invocationCallOrder`. */
  readonly order: number;
  readonly outcome: Outcome | undefined;
  /** The outcome's value, or else what the call returned or threw. */
  given: Snapshot | undefined;
  hasThrown: boolean;
  /** Where the call was made, if its rule has `throws`. */
  readonly site: Site | undefined;
  /** An earlier call was given this very object, which has changed since. */
  readonly getsChangedAnswer: boolean;
  /** The title of the concurrent test whose rule answered, if that is another test. */
  lender?: string;
  /** The title of another test, whose code made the call. */
  readonly starter: string | undefined;
  /** It stands for this many calls. */
  count: number;
}

/** What adds a call's result to its entry, if that lacks one. */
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
  otherStarter(): string | undefined;
}

export class CallLog {
  readonly answered: LoggedCall[] = [];
  readonly fellThrough: LoggedCall[] = [];
  /** The calls for which there was no room. */
  omitted = 0;
  /** The `invocationCallOrder` of the first calls, by which those that no rule saw can be told. */
  readonly orders: number[] = [];

  /** The first rules that answered. */
  readonly answerers = new Set<CompiledRule>();

  /** `name` is the mock's at its first call, since a reset clears what `mockName` gave. */
  constructor(readonly name: string | undefined) {}

  /** Lets go of the calls, since a mock remembers the log that it last wrote to. */
  clear(): void {
    this.answered.length = this.fellThrough.length = 0;
    this.answerers.clear();
  }

  get hasAllOrders(): boolean {
    return this.orders.length < MAX_NUMBERED;
  }

  add(
    source: LogSource,
    answerer: Parameters<CallLogger>[0],
    args: unknown[],
    refusals: readonly Reason[] | undefined,
  ): LoggedCall | undefined {
    if (this.hasAllOrders) this.orders.push(source.currentCall());
    if (answerer === 'error') return undefined;
    const isLastResort = !answerer || answerer.conditions.length === 0;
    const calls = isLastResort ? this.fellThrough : this.answered;
    const repeated =
      calls.length < MAX_KEPT ? findRepeated(calls, answerer, args, source) : undefined;
    if (repeated) return void repeated.count++;
    if (answerer && this.answerers.size < MAX_NUMBERED) this.answerers.add(answerer);
    if (calls.length === MAX_KEPT) return void this.omitted++;
    const call = this.newCall(source, answerer, args, isLastResort ? (refusals ?? []) : undefined);
    calls.push(call);
    return call;
  }

  private newCall(
    source: LogSource,
    rule: CompiledRule | undefined,
    args: unknown[],
    refusals: readonly Reason[] | undefined,
  ): LoggedCall {
    const outcome = rule && currentOutcome(rule);
    const isKnown = outcome?.kind.shows === 'value';
    const isShared = (it: LoggedCall): boolean =>
      it.outcome === outcome && it.given?.hasChanged() === true;
    return {
      order: source.currentCall(),
      args: new Snapshot(args, MAX_VALUES_SAVED),
      rule,
      outcome,
      given: isKnown ? new Snapshot(outcome.value, MAX_VALUES_SAVED) : undefined,
      hasThrown: false,
      passed: refusals && { rules: source.rules(), refusals },
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks a place in the stack
      site: outcome?.key === 'throws' ? new Site(this.add) : undefined,
      getsChangedAnswer:
        isKnown &&
        isObject(outcome.value) &&
        [...this.answered, ...this.fellThrough].some(isShared),
      starter: source.otherStarter(),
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
    if (!call.given?.hasChanged() && call.starter === source.otherStarter()) return call;
  }
  return undefined;
}

/** Whether a call has the very same primitives, and the same outcome. Others are folded in the report. */
function isRepeat({ args: { live }, rule, outcome }: LoggedCall, args: unknown[]): boolean {
  if (live.length !== args.length || outcome?.kind.shows !== 'value') return false;
  for (let at = 0; at < args.length; at++) {
    if (isObject(args[at]) || !Object.is(args[at], live[at])) return false;
  }
  return !rule || currentOutcome(rule) === outcome;
}
