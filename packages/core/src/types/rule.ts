// `Rule`, and the parameters of `resolveWith`. Their form is chosen for hover docs, short errors and
// the compiler's speed, which editor.test.js and types.test.js in packages/e2e hold.
// They share a file so that they share a chunk of the build. If a chunk exported the parts of a rule,
// a user who emits declarations could not export a spread rule.
import type { Members, Primitive } from './expected';
import type { Mixed, MixedRule, RuleOf, RuleOfAny } from './rule-forms';
import type { MergedResult, MergedRule, PlainRule, Unfit } from './shown-rule';
import type {
  AnyFunction,
  Loosened,
  Mockable,
  Overloads,
  Signature,
  Signatures,
} from './signatures';

/**
 * Conditions, at most one outcome, and counts, checked against the function or class `F`.
 * @example
 * const rules: Rule<typeof getUser>[] = [{ args: ['123'], resolves: alice }];
 */
export type Rule<F extends Mockable = AnyFunction> = F extends AnyFunction
  ? Signatures<F> extends 'many'
    ? RuleOfAny<Overloads<F>> | MixedRule<Overloads<F>>
    : RuleOf<Loosened<Parameters<F>>, ReturnType<F>>
  : F extends new (...args: infer Args) => infer Instance
    ? RuleOf<Loosened<Args>, Instance, 0, new (...args: Loosened<Args>) => Instance>
    : never;

type ReadingKeys = Exclude<keyof (readonly unknown[]), number>;
type WritingKeys = Exclude<keyof unknown[], keyof (readonly unknown[])>;

/**
 * Takes any array of `Member`. An editor does not see an index of `number & {}`. As this type has
 * all the keys of an array, the compiler explains a wrong array literal by it.
 */
interface ListOf<Member>
  extends Record<ReadingKeys, unknown>, Partial<Record<WritingKeys, unknown>> {
  readonly [position: number & {}]: Member;
}

/**
 * Takes `{ ...base, args }` on an overloaded function, where `base` is a `Rule` and so, to the
 * compiler, may hold the result of any overload. A type whose keys are all optional takes only
 * objects that have one of those keys. So `MayThrow` takes a spread `Rule`, and no
 * literal that has a result. `slice` then checks each value against all the overloads at once.
 */
interface ListWithSpreadRules<Each extends Signature, Last> {
  readonly [position: number & {}]: RuleOfAny<Each> | MayThrow;
  slice(): readonly (OverloadRule<Each, Last> | RuleOf<Loosened<Each[0]>, Each[1], [Each[0]]>)[];
}

/** Without the member of `Mixed`, the compiler would infer just this type for a rule made by `.map`. */
interface MayThrow extends Mixed {
  throws?: unknown;
}

/** This list is apart from `OneRule`, since `Mixed` in that union makes the errors less clear. */
interface ListWithMixedRules<Args extends unknown[], Result, F extends Mockable> {
  readonly [position: number & {}]: OneRule<Args, Result, F> | Mixed;
  slice: unknown;
}

/** Words the error for too many `args`, which would say that the extra one is not `undefined`. */
interface TooManyArgs<Args extends unknown[]> extends Unfit {
  args: readonly [...Partial<Members<Args>>, ...'nothing: the function has no more parameters'[]];
}

/** A mock's type does not say whether it is called with `new`, so only its result rules out a class. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is a result
type ClassFor<Args extends unknown[], Result> = Result extends Primitive | void | { then: unknown }
  ? never
  : new (...args: Args) => Result;

/** On a mock with one call signature, `does` and `matchers` get the parameters of that signature. */
type Shown<Args extends unknown[], Result, F> =
  'many' extends Signatures<F>
    ? MergedRule<Overloads<F>, Result, Args, 0, MergedResult<Overloads<F>[1], Result>> & Unfit
    : PlainRule<Args, Result>;

type ShownOverloads<Each extends Signature, Last> = MergedRule<Each, Last, [], [Each[0]], Each[1]> &
  Unfit;

// These two include the shown rule, since the `T` of `readRows<T>(): T[]` is inferred as both kinds.
type OneRule<Args extends unknown[], Result, F extends Mockable> =
  | Shown<Args, Result, F>
  | TooManyArgs<Args>
  | Rule<F>
  | RuleOf<Args, Result, 0, ClassFor<Args, Result>>;
type OverloadRule<Each extends Signature, Last> = ShownOverloads<Each, Last> | RuleOfAny<Each>;

/**
 * The compiler prints the list's type, with this text in it, when the argument is no array or is
 * an array from elsewhere. It does not print it for a mistake inside an array literal.
 */
type Advice = 'an array: resolveWith([rule]). Declare a shared array as Rule<typeof fn>[].';

/* eslint-disable @typescript-eslint/no-unused-vars -- `_Advice` is there to be printed */

/** An editor sees only the first member, and the compiler explains a wrong variable by it. */
type Expects<_Advice, Args extends unknown[], Result, F extends Mockable> =
  Shown<Args, Result, F>[] | ListOf<OneRule<Args, Result, F>> | ListWithMixedRules<Args, Result, F>;

/** The same, for a mock that has the overloads of its function. `Last` is the result of the last. */
type ExpectsOverloads<_Advice, Each extends Signature, Last> =
  ShownOverloads<Each, Last>[] | ListOf<OverloadRule<Each, Last>> | ListWithSpreadRules<Each, Last>;

/* eslint-enable @typescript-eslint/no-unused-vars */

/**
 * Picks an entry of the tables below, of which the compiler then works out no other.
 * - `uncalled`: `Self` is `unknown`, as in `Parameters<typeof mock.resolveWith>`. The `infer` keeps
 *   this entry out of inference.
 * - `erased`: the compiler compares two mocks, and puts `any` for `Self`. Their rules must not tell
 *   them apart.
 */
type EntryFor<Self, Mock> = [keyof Self] extends [infer Key]
  ? [Key] extends [never]
    ? 'uncalled'
    : 0 extends 1 & Self
      ? 'erased'
      : Signatures<Mock>
  : never;

interface RulesBy<Mock, Args extends unknown[], Result, F extends Mockable> {
  one: Expects<Advice, Loosened<Args>, Result, F>;
  many: ExpectsOverloads<Advice, Overloads<Mock>, Result>;
  uncalled: readonly (Rule<F> | RuleOf<Loosened<Args>, Result>)[];
  erased: { readonly length: number };
}

interface DefaultBy<Self, Result, F> {
  one: Result | Overloads<F>[1];
  many: Overloads<Self>[1];
  uncalled: Result | Overloads<F>[1];
  erased: unknown;
}

/**
 * The list that `resolveWith<Self>(this: Self, …)` takes.
 * - `Mock` is the whole type of the mock, whose call signatures may be all that has the overloads.
 * - `Args` and `Result` are those of the last overload.
 * - `F` is what is mocked, or `never` if the runner's types do not keep it.
 */
export type RulesFor<Self, Mock, Args extends unknown[], Result, F extends Mockable> = RulesBy<
  Mock,
  Args,
  Result,
  F
>[EntryFor<Self, Mock>];

/** The default response that `resolveWith` takes: what any overload returns. */
export type DefaultFor<Self, Result, F> = DefaultBy<Self, Result, F>[EntryFor<Self, Self>];
