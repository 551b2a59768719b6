// What a rule is once it has been checked, and what it needs from whatever runs it.
import type { Realm } from '../comparing/comparison-context';
import type { Equality } from '../comparing/equality';
import type { Fields } from '../comparing/objects';
import type { DiffLines } from '../differences/difference-text';
import type { Site } from '../text/site';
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
  /** Told when one of a rule's `matchers` throws, as that of an `expectCalledWith` is meant to. */
  onMatcherThrow?(rule: CompiledRule): void;
  /** Told what a rule with `fireAndForget` has returned, so that `failOnUnawaited` passes over it. */
  noteLeftRunning?(result: unknown): void;
  /** The title of the test that started the running code, if that is known and is not the running test. */
  otherStarter?(): string | undefined;
  /** Wraps a callback that will run later, so that what it throws goes to whoever is calling now. */
  onBehalfOfCaller?(callback: () => void): () => void;
}

/** The function that has the rules: a mock, or a resolver on its own. */
export interface RuleTarget {
  readonly mock?: object;
  name(): string;
  /** Runs what the function would run if it had no rules. */
  callThrough(thisArg: unknown, args: unknown[]): unknown;
  /** What it ran before it had rules, if anything. */
  earlierImplementation?(): unknown;
}

/** Rules that are declared together, and end together. */
export interface List {
  readonly rules: readonly CompiledRule[];
  /** The default, as a last rule without conditions. */
  readonly fallback: CompiledRule | undefined;
  readonly site: Site;
  /** Its one rule is a training of `/when`, or the default of some. */
  readonly isTraining: boolean;
  /** A training's arguments as the user wrote them. Where a function decides, `args` has a placeholder. */
  readonly writtenArgs?: readonly unknown[] | undefined;
  /** When one line gives a function several lists, as in a loop, they are numbered from 1. A single list has 0. */
  numberAtSite: number;
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /** `file:line` of the declaration. */
  location(): string;
  /** Has `cancel` called when the list ends. Returns a function that withdraws it. */
  onEnd(cancel: () => void): () => void;
}

/** An entry of the table in `outcomes.ts`. */
export interface OutcomeKind<Value = unknown> {
  /** Other tools' words for its key, which the error for an unknown key knows. */
  readonly synonyms: readonly string[];
  /** Checks what the user wrote, once. */
  read(value: unknown, key: string): Value;
  /** Makes the result of a call, which the rule has counted already. */
  run(outcome: Outcome<Value>, rule: CompiledRule, args: unknown[], thisArg: unknown): unknown;
  readonly takesDelay: boolean;
  /** Whether it can be seen to give a promise, without running it. */
  givesPromise(outcome: Outcome<Value>): boolean;
  /** What the call log shows for it: its value, or what the call returned or threw. */
  readonly shows: 'value' | 'result';
  /** Whether it can call a callback among the arguments. */
  readonly callsBack: boolean;
  /** The ending of a recorded call for which a draft uses it. */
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

/** The likeness of a rule that another condition than `args` refused. With `args`, it is over 1. */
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
  /** `undefined` if it holds for the call. */
  check(rule: CompiledRule, args: unknown[], thisArg: unknown): Detail | undefined;
  /** For shadows: whether it provably holds on `earlier` for every call that `later` would answer. */
  covers(earlier: CompiledRule, later: CompiledRule, equality: Equality): boolean;
  /** The rule's keys for this condition as source, for a fix. `undefined` if they cannot be tried again. */
  write(rule: CompiledRule): string[] | undefined;
  /** Whether it goes by the values in `args` alone. Only then can a rule be a look-alike. */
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
  /** Its index in the array that the user passed. */
  readonly position: number;
  readonly name: string | undefined;
  /** The conditions that it has, in the order tried. */
  readonly conditions: readonly Condition[];
  readonly times: number;
  readonly expectation: Expectation | undefined;
  readonly outcome: Outcome;
  /** It has no `times`, `expectCalls` or `name`, and its outcome is to return `response`. */
  readonly isPlain: boolean;
  readonly response: unknown;
  /** A whole number, given when it joins a selector. The highest is tried first. */
  priority: number;
  /** Set by the index: it has only primitive `args`, so to find it there is to know that it holds. */
  holdsByKey: boolean;
  calls: number;
  lastCall: unknown[] | undefined;
  /** The calls that it would have answered, had it not been dropped. */
  callsSinceDrop: number;
  /** The title of a test that had ended when code that it started made one of the expected calls. */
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
