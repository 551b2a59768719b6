// The types that describe a rule after its input has been checked, and the services that a rule
// needs from its mock and from the test runner.
import type { Realm } from '../comparing/comparison-context';
import type { Equality } from '../comparing/equality';
import type { Fields } from '../values/objects';
import type { DiffLines } from '../differences/difference-text';
import type { Site } from '../runtime/site';
import type { OutcomeKey } from '../types/outcomes';
import type { RuleNames } from './rule-names';

/** The settings and services that are shared by all rules of one test file, or of one resolver. */
export interface RuleContext {
  readonly realm: Realm;
  readonly equality: Equality;
  readonly names: RuleNames<CompiledRule>;
  /** File names in messages are relative to this folder. */
  readonly rootDir: string;
  readonly diffLines?: DiffLines;
  /**
   * If the runner resets every mock before each test, this names the option, such as
   * `'resetMocks'`.
   */
  readonly resetOption?: string | undefined;
  /** If `fn` is a spy, returns the function that the spy replaced. */
  originalOf?(fn: object): unknown;
  /**
   * Called when a function in a rule's `matchers` throws, so that the rule is not reported as
   * unused. `expectCalledWith` in the `/when` entry point rejects a wrong call by throwing from
   * such a function. Its rule has then done its job, although it did not answer the call.
   */
  onMatcherThrow?(rule: CompiledRule): void;
  /**
   * Called with each result of a rule that has `fireAndForget`, so that the `failOnUnawaited`
   * option does not report that result when nothing awaits it.
   */
  noteLeftRunning?(result: unknown): void;
  /**
   * If the running code was started by a test other than the current test, returns the title of
   * that other test. This happens when an earlier test lacks an `await`.
   */
  otherOriginTitle?(): string | undefined;
  /**
   * Wraps a callback that will run later. If the callback throws, the error fails the test that was
   * calling the mock when the callback was wrapped, even if another test has started since.
   */
  onBehalfOfCaller?(callback: () => void): () => void;
}

/** The function that has the rules, which is either a mock or a resolver. */
export interface RuleTarget {
  readonly mock?: object;
  name(): string;
  /**
   * Runs the implementation that the mock would have without its rules, such as a spy's original.
   */
  callThrough(thisArg: unknown, args: unknown[]): unknown;
  /** Returns the implementation that the function had before it was given rules, if it had one. */
  earlierImplementation?(): unknown;
}

/**
 * Rules can be declared through two APIs: `resolveWith`, and `when(mock).calledWith(…)` from the
 * `/when` entry point. Each API has a `Notation`, which lets reports describe a rule in the terms
 * of the API that the user chose.
 */
export interface Notation {
  /**
   * What a report calls the list: `'rules'` for `resolveWith`, or `'a training'` for `/when`. The
   * noun goes into sentences such as "getUser has rules at user.test.ts:12, but was never called".
   */
  readonly noun: string;
  /** The sentence that tells the user how to make the mock call a callback. */
  readonly callbackRemedy: string;
  /**
   * Whether the list is removed when the test or `describe` block that declared it is over. If this
   * is false, any later test of the file can still use the list.
   */
  readonly endsWithItsScope: boolean;
  /**
   * True if this API's rules are always written at the place that declares them, as in
   * `calledWith(1)`. False for `resolveWith`, which can also take a variable that other code
   * shares. If this is false, we read the source text to tell which case applies before we report a
   * rule as unused.
   */
  readonly isAlwaysWrittenOut: boolean;
  /**
   * Returns the rule's name in a report, such as `rule 2 "retry"`. If `showsList` is true and one
   * line declared several lists, the name ends with the list's number, as in `rule 2 of list 3`.
   */
  label(rule: CompiledRule, showsList: boolean): string;
  /**
   * Returns the rule's name in the reporter's list of unused rules. The caller supplies `print`,
   * which turns a value into a short text.
   */
  labelForReporter(rule: CompiledRule, print: (value: unknown) => string): string;
  /** Returns the rule's expected arguments as the user wrote them. */
  writtenArgs(rule: CompiledRule): readonly unknown[] | undefined;
  /** Returns the function that the user wrote, given an element of the rule's `matchers`. */
  writtenMatcher(matcher: object): unknown;
  /**
   * Returns the source text of a corrected rule, for a report to suggest. `args` is source text
   * such as `[1, 2]`, and each of `otherKeys` is source text such as `ignoreExtraArgs: true`.
   * Returns `undefined` if this API cannot express such a rule.
   */
  writeFix(args: string, otherKeys: readonly string[]): string | undefined;
  /**
   * Whether `rule` could take a call away from `other`, if a report suggested loosening `rule` so
   * that both rules matched the call.
   */
  mayTakeCallsOf(rule: CompiledRule, other: CompiledRule): boolean;
}

/**
 * The rules that the user passed to one call of `resolveWith`. Each stub made through `/when`, such
 * as `when(mock).calledWith(1).mockReturnValue(2)`, is also a list.
 */
export interface List {
  readonly rules: readonly CompiledRule[];
  /**
   * The list's default, stored as a rule without conditions that is tried after the other rules.
   */
  readonly fallback: CompiledRule | undefined;
  readonly site: Site;
  readonly notation: Notation;
  /**
   * When one line of source gives the same mock several lists, as in a loop, the lists are numbered
   * from 1 so that reports can tell them apart. Otherwise the number is 0.
   */
  numberAtSite: number;
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /** Returns the place where the list was declared, as `file:line`. */
  location(): string;
  /**
   * Registers `cancel` to be called when the test, `describe` block or file that declared the list
   * is over. Returns a function that unregisters `cancel`.
   */
  onEnd(cancel: () => void): () => void;
}

/**
 * The behaviour of one outcome key, such as `resolves`. `OUTCOMES` in `outcomes.ts` lists them all.
 */
export interface OutcomeKind<Value = unknown> {
  /**
   * The names that other mocking tools use for this key, such as `returns` for `response`. If a
   * user writes such a name, the error suggests our key.
   */
  readonly synonyms: readonly string[];
  /**
   * Validates the user's value for this key when the rule is declared, and returns what to store.
   */
  read(value: unknown, key: string): Value;
  /** Answers a call by returning or throwing. `rule.calls` already includes this call. */
  run(outcome: Outcome<Value>, rule: CompiledRule, args: unknown[], thisArg: unknown): unknown;
  readonly takesDelay: boolean;
  /** Whether we can tell, without running the outcome, that it returns a promise. */
  givesPromise(outcome: Outcome<Value>): boolean;
  /**
   * What the call log shows for this outcome. `'value'` is the value written in the rule, and
   * `'result'` is what the call returned or threw, which is more useful for an outcome such as
   * `does`.
   */
  readonly shows: 'value' | 'result';
  /** Whether the outcome can call a callback that was passed to the mock as an argument. */
  readonly callsBack: boolean;
  /**
   * The kind of recorded call that this outcome can reproduce, if any. `draftRules()` uses this
   * field to choose a key when it writes rules from a mock's calls. For example, `throws` has
   * `'throw'` here, so a call that threw is written as a rule with `throws`.
   */
  readonly replays: Ending | undefined;
}

export type Ending = 'return' | 'throw' | 'resolution' | 'rejection' | 'this' | 'callback';

/** The outcome of one rule, or of one step of a `sequence`. */
export interface Outcome<Value = unknown> {
  /**
   * The key that the user wrote, such as `'resolves'`, or `undefined` if the rule has no outcome.
   */
  readonly key: OutcomeKey | undefined;
  readonly kind: OutcomeKind;
  readonly value: Value;
  readonly delay: number | undefined;
}

/**
 * Provides the text of a report for one reason why a rule can refuse a call, such as different
 * arguments. `Detail` holds the facts of the case, such as which argument differs.
 */
export interface Wording<Detail = unknown> {
  /**
   * Returns the line that follows the rule's label in a report, such as "takes 1 argument, got 2".
   */
  explain(detail: Detail, rule: CompiledRule): string;
  /** Returns the advice to give if this is the rule that the user meant for the call. */
  remedy(detail: Detail, rule: CompiledRule): string;
  /**
   * Returns a score that is higher the more the call resembles the rule. `nearest.ts` uses the
   * score only to break ties when it ranks rules.
   */
  likeness(detail: Detail, rule: CompiledRule): number;
}

/**
 * Returns the `likeness` score of a rule that failed for a reason other than its `args`. If the
 * rule has `args`, they matched, so the score is above 1 and beats any rule whose `args` differ.
 */
export function likenessOf(rule: CompiledRule, why: 'matcherFailed' | 'wrongTime'): number {
  return (rule.args ? 0.6 : 0) + { matcherFailed: 0.5, wrongTime: 0.6 }[why];
}

/** Why a rule did not answer a call. */
export interface Reason<Detail = unknown> {
  readonly rule: CompiledRule;
  readonly wording: Wording<Detail>;
  readonly detail: Detail;
}

/**
 * The behaviour of one condition, such as `args`. `CONDITIONS` in `conditions.ts` lists them all.
 */
export interface Condition<
  Detail = unknown,
  Keys extends keyof ConditionFields = never,
> extends Wording<Detail> {
  readonly keys: readonly string[];
  /**
   * Maps other mocking tools' key names to ours, as in `{ calledWith: 'args' }`, for error
   * messages.
   */
  readonly synonyms: Readonly<Record<string, string>>;
  /**
   * Validates this condition's keys when the rule is declared, and returns the values to store on
   * the rule. Returns `undefined` if the user did not give the rule this condition.
   */
  read(fields: Fields): Pick<ConditionFields, Keys> | undefined;
  /**
   * Returns `undefined` if the call meets the condition, and otherwise the details of why it fails.
   */
  check(rule: CompiledRule, args: unknown[], thisArg: unknown): Detail | undefined;
  /**
   * Whether we can prove that every call that matches the rule `later` also meets this condition of
   * the rule `earlier`. `shadow.ts` uses the proof to find rules that no call can reach.
   */
  covers(earlier: CompiledRule, later: CompiledRule, equality: Equality): boolean;
  /**
   * Returns this condition's keys as source text, such as `["after: 'open'"]`, for a report that
   * suggests a corrected rule. If the result is `undefined`, the report suggests no correction.
   */
  write(rule: CompiledRule): string[] | undefined;
  /**
   * Whether the condition does nothing but compare the call's arguments with the rule's `args`. Two
   * features apply only to a rule for which this is true of every condition: finding the rule by
   * its primitive arguments without a check (`rule-index.ts`), and leaving a call to a later rule
   * that has the identical objects (`look-alikes.ts`).
   */
  readonly readsOnlyArgs: boolean;
}

export type MatcherFunction = (...args: unknown[]) => unknown;

export interface ConditionFields {
  readonly args: readonly unknown[] | undefined;
  readonly ignoreExtraArgs: boolean;
  readonly matchers: readonly MatcherFunction[];
  readonly after: string | undefined;
  readonly until: string | undefined;
}

/** A rule's `expectCalls`, as the least and the greatest number of calls that it should answer. */
export interface Expectation {
  readonly min: number;
  readonly max: number;
}

/** A validated copy of a user's rule, together with the record of its calls on one mock. */
export interface CompiledRule extends ConditionFields {
  readonly list: List;
  /** The rule's index in the array that the user passed. */
  readonly position: number;
  readonly name: string | undefined;
  /** The conditions that the rule has, in the order in which they are checked. */
  readonly conditions: readonly Condition[];
  readonly times: number;
  readonly expectation: Expectation | undefined;
  readonly outcome: Outcome;
  /**
   * True if the rule only returns its `response`, and has no `times`, `expectCalls`, `name` or
   * `fireAndForget`. Calls to such a rule take a faster path.
   */
  readonly isPlain: boolean;
  readonly response: unknown;
  /**
   * Rules with a higher priority are tried first. The number is set when a `Selector` gets the
   * rule.
   */
  priority: number;
  /**
   * True if the rule has no condition but `args`, and all of its `args` are primitives. When the
   * index finds such a rule for a call, the rule matches without any further comparison.
   */
  holdsByKey: boolean;
  calls: number;
  lastCall: unknown[] | undefined;
  /**
   * How many calls the rule would have answered since a reset or a new implementation took it off
   * the mock. These calls are still checked against `expectCalls`.
   */
  callsSinceDrop: number;
  /**
   * If one of the calls counted for `expectCalls` came from code that another test left running,
   * this is the title of that test.
   */
  lateCaller: string | undefined;
}

export function isUsedUp(rule: CompiledRule): boolean {
  return rule.calls >= rule.times;
}

/** Whether the rule forbids the calls that it matches, as a rule with `expectCalls: 0` does. */
export function isBan(rule: CompiledRule): boolean {
  return rule.expectation?.max === 0;
}

/**
 * Whether the rule should be treated as unused, because it has answered no call. A rule whose
 * `expectCalls` allows 0 calls is exempt.
 */
export function isUnused(rule: CompiledRule): boolean {
  return rule.calls === 0 && rule.expectation?.min !== 0;
}

export function hasOnlyArgs(rule: CompiledRule): boolean {
  return rule.conditions.every((condition) => condition.readsOnlyArgs);
}

/** Returns the list's rules in the order in which they were written, followed by its default. */
export function rulesOf({ rules, fallback }: List): readonly CompiledRule[] {
  return fallback ? [...rules, fallback] : rules;
}
