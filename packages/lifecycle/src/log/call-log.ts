// Keeps the first calls that one mock got in one test, for the report if that test fails. It is on
// the path of every call, so once it is full it only counts.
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
    refusals: readonly Reason[] = [],
  ): LoggedCall | undefined {
    if (this.orders.length < MAX_NUMBERED) this.orders.push(source.currentCall());
    if (answerer === 'error') return undefined;
    if (answerer && this.answerers.size < MAX_NUMBERED) this.answerers.add(answerer);
    const isLastResort = !answerer || answerer.conditions.length === 0;
    const calls = isLastResort ? this.fellThrough : this.answered;
    if (calls.length === MAX_KEPT) return void this.omitted++;
    // To ask for the starter is slow, so a flood of repeats is not asked.
    const isOfStarter = (call: LoggedCall): boolean =>
      call.count >= MAX_KEPT || call.starter === source.otherStarter();
    for (let at = calls.length - 1; at >= 0; at--) {
      const call = calls[at] as LoggedCall;
      if (call.rule === answerer && isRepeat(call, args) && isOfStarter(call))
        return void call.count++;
    }
    const call = this.newCall(source, answerer, args, isLastResort ? refusals : undefined);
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

/** Whether a call has the very same primitives, and gets the same answer. Others are folded in the report. */
function isRepeat(
  { args: { live }, rule, outcome, given, count }: LoggedCall,
  args: unknown[],
): boolean {
  if (live.length !== args.length || outcome?.kind.shows !== 'value') return false;
  for (let at = 0; at < args.length; at++) {
    if (isObject(args[at]) || !Object.is(args[at], live[at])) return false;
  }
  if (rule && currentOutcome(rule) !== outcome) return false;
  return count >= MAX_KEPT || !given?.hasChanged();
}
