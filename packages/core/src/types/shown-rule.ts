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
 * A rule for a function without overloads. The type of `does` is a union whose second member
 * accepts no value, because of `Unfit`. That member is there only to stop the compiler from
 * widening `'open'` to `string` in `{ does: () => 'open', delay: 5 }`.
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
 * A rule that allows the arguments of any overload in `Each` together with the result of any other.
 * That would let wrong rules compile, so always intersect this type with `Unfit`, which leaves it
 * useful only for hover docs and inference.
 * - `Last` is the result of the last overload.
 * - `Own` and `All` are passed to `CallHandler`, as the parameters of `does` and `matchers`.
 * - `Returned` is the type that `does` returns.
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
 * The results of all overloads as one union. If the last overload returns a promise, the other
 * overloads' promises become `Thenable`, so that the union has only one real promise type.
 * With several promise types, the compiler would infer `Promise.reject(error)` as, say,
 * `Promise<string | Buffer>`, which no single overload returns. `Promise.reject` infers nothing
 * from a `Thenable`, while `resolves` and `async` functions still do.
 */
export type MergedResult<Each, Last> = [Last] extends [PromiseLike<unknown>]
  ? Last | (Each extends PromiseLike<infer Value> ? Thenable<Value> : Each)
  : Each;

interface Thenable<Value> extends PromiseLike<Value>, Unfit {}
