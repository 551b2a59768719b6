// A rule as a single interface, for an editor and for the compiler's inference. An editor shows a
// key's docs only if the key has one type, and in a `Rule`, `args` and `does` have two each.
import type { CallHandler, Does, PlainOutcomes, Resolved, Sequence } from './outcomes';
import type { Matchers, StateAndCounts, WholeArgs } from './rule-forms';
import type { Loosened, Signature } from './signatures';

declare const mustFitOneSignature: unique symbol;

/** No value has this type. A type that includes it guides inference, and accepts nothing. */
export interface Unfit {
  [mustFitOneSignature]: never;
}

interface ShownStep<Args extends unknown[], Result, Handler>
  extends PlainOutcomes<Args, Result>, Does<Handler> {}

interface ShownRule<Args extends unknown[], Result, Handler>
  extends
    ShownStep<Args, Result, Handler>,
    StateAndCounts,
    WholeArgs<Args>,
    Sequence<ShownStep<Args, Result, Handler>> {}

/** The second type of `does` keeps the literal in `{ does: () => 'open', delay: 5 }` from widening. */
export interface PlainRule<Args extends unknown[], Result>
  extends
    Matchers<Args, 0>,
    ShownRule<
      Args,
      Result,
      CallHandler<Args, 0, Result> | (CallHandler<Args, 0, Resolved<Result>> & Unfit)
    > {}

/**
 * Has the arguments and results of `Each` overload at once, so it must be joined with `Unfit`.
 * `Last` is the result of the last overload. The other parameters describe the rule's functions.
 */
export interface MergedRule<Each extends Signature, Last, Own extends unknown[], All, Returned>
  extends
    Matchers<Own, All>,
    ShownRule<
      Loosened<Each[0]>,
      MergedResult<Each[1], Last>,
      CallHandler<Own, All, Returned | Awaited<Returned>>
    > {}

/**
 * Against several promises, `Promise.reject(error)` is inferred as a promise of all their values,
 * which fits no overload. So if the last overload returns a promise, the others become thenables,
 * which `resolves` and `async` functions look into, and `Promise.reject` does not.
 */
export type MergedResult<Each, Last> = [Last] extends [PromiseLike<unknown>]
  ? Last | (Each extends PromiseLike<infer Value> ? Thenable<Value> : Each)
  : Each;

interface Thenable<Value> extends PromiseLike<Value>, Unfit {}
