// Defines `Rule` and the parameter types of `resolveWith`. These types are shaped to give hover
// docs, short errors and fast compilation, which editor.test.js and types.test.js in packages/e2e
// check. Keep them in one file, so that the build puts them in one declaration chunk. If the parts
// of a rule were exported from another chunk, a project that emits declarations could not export a
// rule that was made with a spread.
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
 * A rule for the function or class `F`. A rule has conditions such as `args`, at most one outcome
 * such as `resolves`, and optionally counts such as `times`.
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
 * Accepts any array of `Member`. The index type is `number & {}` because editors ignore such an
 * index, so `Member` does not disturb the hover docs. The type lists all the keys of an array so
 * that the compiler picks it, out of a union, to word the error for a wrong array literal.
 */
interface ListOf<Member>
  extends Record<ReadingKeys, unknown>, Partial<Record<WritingKeys, unknown>> {
  readonly [position: number & {}]: Member;
}

/**
 * Accepts a list with `{ ...base, args }` for an overloaded function. `base` is a `Rule`, so the
 * compiler thinks that it may hold the result of any overload, and the spread fits no single
 * overload. A type whose keys are all optional accepts only objects that have at least one of those
 * keys. `MayThrow` therefore accepts a spread `Rule`, but not a literal such as
 * `{ args, response }`. The type of `slice` then checks each value against all overloads at once.
 */
interface ListWithSpreadRules<Each extends Signature, Last> {
  readonly [position: number & {}]: RuleOfAny<Each> | MayThrow;
  slice(): readonly (OverloadRule<Each, Last> | RuleOf<Loosened<Each[0]>, Each[1], [Each[0]]>)[];
}

/**
 * Accepts a spread `Rule`, as `ListWithSpreadRules` explains. This type extends `Mixed` because the
 * compiler would otherwise infer just `MayThrow` as the type of a rule that `.map` creates.
 */
interface MayThrow extends Mixed {
  throws?: unknown;
}

/**
 * Accepts a list that contains a `MixedRule`. Adding `Mixed` to the union `OneRule` would do the
 * same, but would make the compiler's errors harder to read.
 */
interface ListWithMixedRules<Args extends unknown[], Result, F extends Mockable> {
  readonly [position: number & {}]: OneRule<Args, Result, F> | Mixed;
  slice: unknown;
}

/**
 * Accepts no list, since its `length` is `never`. `Object.freeze` returns a `Readonly`, so a
 * `Readonly` of this type tells the compiler which rules to expect inside that call. Without this
 * type, the compiler would widen `args: ['a']` to `string[]` there.
 */
interface InsideFreeze<Member> {
  [position: number]: Member;
  [Symbol.iterator](): Iterator<Member>;
  length: never;
}

/**
 * Exists only to improve the compiler's error for too many `args`. Without this type, the error
 * says that the extra argument is not assignable to `undefined`.
 */
interface TooManyArgs<Args extends unknown[]> extends Unfit {
  args: readonly [...Partial<Members<Args>>, ...'nothing: the function has no more parameters'[]];
}

/**
 * The classes that `does` may be. A mock's type does not say whether the mock is called with `new`,
 * so we allow a class unless the mock returns a primitive, nothing or a promise.
 */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- `void` stands for a function's result here
type ClassFor<Args extends unknown[], Result> = Result extends Primitive | void | { then: unknown }
  ? never
  : new (...args: Args) => Result;

/**
 * The rule that an editor shows for a mock whose own type has one call signature. `does` and
 * `matchers` get the parameters of that signature, even if the mocked function `F` has overloads.
 */
type Shown<Args extends unknown[], Result, F> =
  'many' extends Signatures<F>
    ? MergedRule<Overloads<F>, Result, Args, 0, MergedResult<Overloads<F>[1], Result>> & Unfit
    : PlainRule<Args, Result>;

type ShownOverloads<Each extends Signature, Last> = MergedRule<Each, Last, [], [Each[0]], Each[1]> &
  Unfit;

// `OneRule` and `OverloadRule` include the rule type that editors show. In
// `resolveWith(readRows())`, where `readRows<T>()` returns `T[]`, the compiler infers `T` as a
// union of the shown and the checked rule types, so the list must accept both.
type OneRule<Args extends unknown[], Result, F extends Mockable> =
  | Shown<Args, Result, F>
  | TooManyArgs<Args>
  | Rule<F>
  | RuleOf<Args, Result, 0, ClassFor<Args, Result>>;
type OverloadRule<Each extends Signature, Last> = ShownOverloads<Each, Last> | RuleOfAny<Each>;

/**
 * Advice that appears in the compiler's error, as a type argument of the list's type. The compiler
 * prints that type if the argument is not an array, or is a variable of the wrong type. It does not
 * print the type for a mistake inside an array literal.
 */
type Advice = 'an array: resolveWith([rule]). Declare a shared array as Rule<typeof fn>[].';

/* eslint-disable @typescript-eslint/no-unused-vars -- `_Advice` is there to be printed */

/**
 * The list that a mock with one call signature accepts. Editors use only the first member of this
 * union, and the compiler also words its error by that member if the list is a variable.
 */
type Expects<_Advice, Args extends unknown[], Result, F extends Mockable> =
  | Shown<Args, Result, F>[]
  | ListOf<OneRule<Args, Result, F>>
  | ListWithMixedRules<Args, Result, F>
  | Readonly<InsideFreeze<Shown<Args, Result, F>>>;

/**
 * Like `Expects`, but for a mock whose own type has overloads. `Last` is the last overload's
 * result.
 */
type ExpectsOverloads<_Advice, Each extends Signature, Last> =
  | ShownOverloads<Each, Last>[]
  | ListOf<OverloadRule<Each, Last>>
  | ListWithSpreadRules<Each, Last>
  | Readonly<InsideFreeze<ShownOverloads<Each, Last>>>;

/* eslint-enable @typescript-eslint/no-unused-vars */

/**
 * Picks the key to look up in `RulesBy` and `DefaultBy`. The compiler evaluates only that entry,
 * which saves time. Normally the key is `'one'` or `'many'`, by the number of call signatures.
 * - `'uncalled'` applies if `Self` is `unknown`, as in `Parameters<typeof mock.resolveWith>`. The
 *   `infer` keeps the compiler from using this entry when it infers the types of a real call.
 * - `'erased'` applies when the compiler compares the types of two mocks, and puts `any` for
 *   `Self`. The type of the rules must then not make the two mocks incompatible.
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
 * The type of the list that `resolveWith<Self>(this: Self, …)` accepts.
 * - `Mock` is the whole type of the mock. Its call signatures may be the only record of overloads.
 * - `Args` and `Result` are the arguments and the result of the last overload.
 * - `F` is the mocked function or class, or `never` if the runner's types do not keep it.
 */
export type RulesFor<Self, Mock, Args extends unknown[], Result, F extends Mockable> = RulesBy<
  Mock,
  Args,
  Result,
  F
>[EntryFor<Self, Mock>];

/** The type of the default that `resolveWith` accepts, which is the result of any overload. */
export type DefaultFor<Self, Result, F> = DefaultBy<Self, Result, F>[EntryFor<Self, Self>];
