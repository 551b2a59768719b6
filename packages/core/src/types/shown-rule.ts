// Describes a rule as a single interface, which editors use for hover docs and the compiler uses
// for inference. `Rule` itself will not do for that. An editor shows the docs of a key only if the
// key has one type, and in the union `Rule`, `args` and `does` have two types each.
import type { CallHandler, Does, PlainOutcomes, Resolved, Sequence } from './outcomes';
import type { Matchers, StateAndCounts, WholeArgs } from './rule-forms';
import type { Loosened, Signature } from './signatures';

declare const mustFitOneSignature: unique symbol;

/**
 * No value has this type. A type that is intersected with `Unfit` accepts nothing, but still helps
 * the compiler to infer types and the editor to suggest keys.
 */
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

/**
 * A rule for a function without overloads. The second type given for `does` accepts nothing, but it
 * stops the compiler from widening `'open'` to `string` in `{ does: () => 'open', delay: 5 }`.
 */
export interface PlainRule<Args extends unknown[], Result>
  extends
    Matchers<Args, 0>,
    ShownRule<
      Args,
      Result,
      CallHandler<Args, 0, Result> | (CallHandler<Args, 0, Resolved<Result>> & Unfit)
    > {}

/**
 * A rule that allows the arguments and results of all the overloads in `Each` at once. That is too
 * lax for checking, so always intersect this type with `Unfit`. `Last` is the result of the last
 * overload. `Own`, `All` and `Returned` give the types of the functions in `does` and `matchers`.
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
 * The results of all overloads as one union. If that union held several promise types, the compiler
 * would infer `Promise.reject(error)` as a promise of all their values, which fits no overload. So
 * if the last overload returns a promise, we turn the other overloads' promises into `Thenable`.
 * `resolves` and `async` functions still infer from a `Thenable`, but `Promise.reject` does not.
 */
export type MergedResult<Each, Last> = [Last] extends [PromiseLike<unknown>]
  ? Last | (Each extends PromiseLike<infer Value> ? Thenable<Value> : Each)
  : Each;

interface Thenable<Value> extends PromiseLike<Value>, Unfit {}
