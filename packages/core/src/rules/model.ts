// The shape of a rule after it has been checked, and what a rule needs from its mock and its runner.
import type { Realm } from '../comparing/comparison-context';
import type { Equality } from '../comparing/equality';
import type { Fields } from '../values/objects';
import type { DiffLines } from '../differences/difference-text';
import type { Site } from '../runtime/site';
import type { OutcomeKey } from '../types/outcomes';
import type { RuleNames } from './rule-names';

/** What the rules of one test file, or of one resolver, have in common. */
export interface RuleContext {
  readonly realm: Realm;
  readonly equality: Equality;
  readonly names: RuleNames<CompiledRule>;
  /** File names in messages are relative to this. */
  readonly rootDir: string;
  readonly diffLines?: DiffLines;
  /** The runner's option that resets every mock before each test, such as `'resetMocks'`. */
  readonly resetOption?: string | undefined;
  /** The function that a spy replaced, if `fn` is a spy. */
  originalOf?(fn: object): unknown;
  /** Called when one of a rule's `matchers` throws. The matcher of `expectCalledWith` does so on purpose. */
  onMatcherThrow?(rule: CompiledRule): void;
  /** Told what a rule with `fireAndForget` has returned, so that `failOnUnawaited` passes over it. */
  noteLeftRunning?(result: unknown): void;
  /** The title of the test that started the running code, if that is known and is not the running test. */
  otherOriginTitle?(): string | undefined;
  /** Wraps a callback that will run later, so that what it throws goes to whoever is calling now. */
  onBehalfOfCaller?(callback: () => void): () => void;
}

/** The function that has the rules: a mock, or a resolver on its own. */
export interface RuleTarget {
  readonly mock?: object;
  name(): string;
  /** Runs what the function would run if it had no rules. */
  callThrough(thisArg: unknown, args: unknown[]): unknown;
  /** The implementation that the function had before its rules, if any. */
  earlierImplementation?(): unknown;
}

/**
 * What reports need to know about the API with which the user wrote a list, so that they can use
 * that API's words. `resolveWith` has one notation, and the `calledWith` of `/when` has another.
 */
export interface Notation {
  /** What a note calls the list, as in "find has a training, but was never called". */
  readonly noun: string;
  /** The sentence that tells the user how to make the mock call a callback. */
  readonly callbackRemedy: string;
  /** Whether the list ends with the test or block that declared it. If not, any later test can use it. */
  readonly endsWithItsScope: boolean;
  /** True if a line that declares such a list always spells out its rule, and cannot pass a variable list. */
  readonly isAlwaysWrittenOut: boolean;
  /** Names the rule, as in `rule 2 "retry"`. `showsList` adds "of list 3" if its line declared several lists. */
  label(rule: CompiledRule, showsList: boolean): string;
  /** Names the rule in the reporter's list of unused rules. `print` gives the short text of a value. */
  labelForReporter(rule: CompiledRule, print: (value: unknown) => string): string;
  /** Returns the rule's expected arguments as the user wrote them. */
  writtenArgs(rule: CompiledRule): readonly unknown[] | undefined;
  /** Returns the function that the user wrote, given an element of the rule's `matchers`. */
  writtenMatcher(matcher: object): unknown;
  /**
   * Returns the source of a fix, given the source of its arguments, such as `[1, 2]`, and of its other
   * keys, such as `ignoreExtraArgs: true`. Returns `undefined` if the API cannot express the fix.
   */
  writeFix(args: string, otherKeys: readonly string[]): string | undefined;
  /** Whether `rule` would win over `other` if a fix made both of them match the same call. */
  mayTakeCallsOf(rule: CompiledRule, other: CompiledRule): boolean;
}

/** Rules that are declared together, and end together. */
export interface List {
  readonly rules: readonly CompiledRule[];
  /** The default, as a last rule without conditions. */
  readonly fallback: CompiledRule | undefined;
  readonly site: Site;
  readonly notation: Notation;
  /** When one line gives a function several lists, as in a loop, they are numbered from 1. A single list has 0. */
  numberAtSite: number;
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /** `file:line` of the declaration. */
  location(): string;
  /** Has `cancel` called when the list ends. The returned function undoes that. */
  onEnd(cancel: () => void): () => void;
}

/** An entry of the table in `outcomes.ts`. */
export interface OutcomeKind<Value = unknown> {
  /** Other tools' names for this key. The error for an unknown key uses them to suggest ours. */
  readonly synonyms: readonly string[];
  /** Checks what the user wrote, once. */
  read(value: unknown, key: string): Value;
  /** Makes the result of a call, which the rule has counted already. */
  run(outcome: Outcome<Value>, rule: CompiledRule, args: unknown[], thisArg: unknown): unknown;
  readonly takesDelay: boolean;
  /** Whether the outcome is known to give a promise, without being run. */
  givesPromise(outcome: Outcome<Value>): boolean;
  /** What the call log shows: the outcome's value, or what the call returned or threw. */
  readonly shows: 'value' | 'result';
  /** Whether the outcome can call a callback among the arguments. */
  readonly callsBack: boolean;
  /** A draft uses this outcome for a recorded call that ended in this way. */
  readonly replays: Ending | undefined;
}

export type Ending = 'return' | 'throw' | 'resolution' | 'rejection' | 'this' | 'callback';

/** The outcome of one rule, or of one step of a `sequence`. */
export interface Outcome<Value = unknown> {
  /** `undefined` for a rule that has no outcome. */
  readonly key: OutcomeKey | undefined;
  readonly kind: OutcomeKind;
  readonly value: Value;
  readonly delay: number | undefined;
}

/** How to word one reason why a rule did not answer. `Detail` is what was found. */
export interface Wording<Detail = unknown> {
  /** One line that follows the rule's label, such as "takes 1 argument, got 2". */
  explain(detail: Detail, rule: CompiledRule): string;
  /** What to do, if this is the rule that the user meant for the call. */
  remedy(detail: Detail, rule: CompiledRule): string;
  /** How much the call resembles the rule. This decides only where the ranking of `nearest.ts` ties. */
  likeness(detail: Detail, rule: CompiledRule): number;
}

/** The likeness of a rule that a condition other than `args` refused. It is over 1 if `args` held. */
export function likenessOf(rule: CompiledRule, why: 'matcherFailed' | 'wrongTime'): number {
  return (rule.args ? 0.6 : 0) + { matcherFailed: 0.5, wrongTime: 0.6 }[why];
}

/** Why a rule did not answer a call. */
export interface Reason<Detail = unknown> {
  readonly rule: CompiledRule;
  readonly wording: Wording<Detail>;
  readonly detail: Detail;
}

/** An entry of the table in `conditions/conditions.ts`. */
export interface Condition<
  Detail = unknown,
  Keys extends keyof ConditionFields = never,
> extends Wording<Detail> {
  readonly keys: readonly string[];
  /** Other tools' words for its keys. */
  readonly synonyms: Readonly<Record<string, string>>;
  /** Checks what the user wrote, once. `undefined` if the rule does not have this condition. */
  read(fields: Fields): Pick<ConditionFields, Keys> | undefined;
  /** Returns `undefined` if the condition holds for the call. */
  check(rule: CompiledRule, args: unknown[], thisArg: unknown): Detail | undefined;
  /** Whether this condition of `earlier` provably holds for every call that `later` would answer. */
  covers(earlier: CompiledRule, later: CompiledRule, equality: Equality): boolean;
  /** The rule's keys for this condition as source, for a fix. `undefined` rules out a fix. */
  write(rule: CompiledRule): string[] | undefined;
  /** Whether the condition goes by the values in `args` alone. Only then can a rule be a look-alike. */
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

/** How many calls a rule must answer. */
export interface Expectation {
  readonly min: number;
  readonly max: number;
}

/** A user's rule, checked and copied, with its counts on one mock. */
export interface CompiledRule extends ConditionFields {
  readonly list: List;
  /** The rule's index in the array that the user passed. */
  readonly position: number;
  readonly name: string | undefined;
  /** The conditions that the rule has, in the order tried. */
  readonly conditions: readonly Condition[];
  readonly times: number;
  readonly expectation: Expectation | undefined;
  readonly outcome: Outcome;
  /** The rule has no `times`, `expectCalls` or `name`, and only returns `response`. */
  readonly isPlain: boolean;
  readonly response: unknown;
  /** A whole number, given when the rule joins a selector. The highest is tried first. */
  priority: number;
  /** The rule has only primitive `args`, so a hit in the index needs no further comparison. */
  holdsByKey: boolean;
  calls: number;
  lastCall: unknown[] | undefined;
  /** How many calls the rule would have answered since a reset dropped it. */
  callsSinceDrop: number;
  /** The title of a finished test whose leftover code made one of the expected calls. */
  lateCaller: string | undefined;
}

export function isUsedUp(rule: CompiledRule): boolean {
  return rule.calls >= rule.times;
}

/** A ban is a rule that must answer no call. */
export function isBan(rule: CompiledRule): boolean {
  return rule.expectation?.max === 0;
}

/** The rule has answered no call, and its `expectCalls` does not allow for that. */
export function isUnused(rule: CompiledRule): boolean {
  return rule.calls === 0 && rule.expectation?.min !== 0;
}

export function hasOnlyArgs(rule: CompiledRule): boolean {
  return rule.conditions.every((condition) => condition.readsOnlyArgs);
}

/** The rules and the default, in the order tried. */
export function rulesOf({ rules, fallback }: List): readonly CompiledRule[] {
  return fallback ? [...rules, fallback] : rules;
}
