// What a rule is once it has been checked, and what it needs from whatever runs it.
import type { DiffLines } from '../differences/difference-text';
import type { Site } from '../text/site';
import type { Equality } from '../comparing/equality';
import type { Realm } from '../comparing/comparison-context';

export interface RuleContext {
  readonly realm: Realm;
  readonly equality: Equality;
  /** File names in messages are relative to this. */
  readonly rootDir: string;
  readonly diffLines?: DiffLines;
  /** Wraps a callback that will run later, so that what it throws goes to whoever is calling now. */
  onBehalfOfCaller?(callback: () => void): () => void;
}

/** The function that has the rules: a mock, or a resolver on its own. */
export interface RuleTarget {
  name(): string;
  /** Runs what the function would run if it had no rules. */
  callThrough(thisArg: unknown, args: unknown[]): unknown;
}

/** Rules that are declared together, and end together. */
export interface List {
  readonly rules: readonly CompiledRule[];
  readonly fallback: CompiledRule | undefined;
  readonly site: Site;
  readonly target: RuleTarget;
  readonly context: RuleContext;
  /** `file:line` of the declaration. */
  location(): string;
  /** Has `cancel` called when the list ends. Returns a function that withdraws it. */
  onEnd(cancel: () => void): () => void;
}

/** Makes the result of a call, which the rule has counted already. */
export type Outcome = (thisArg: unknown, args: unknown[], rule: CompiledRule) => unknown;

/** How many calls a rule must answer. */
export interface Expectation {
  readonly min: number;
  readonly max: number;
}

export type MatcherFunction = (...args: unknown[]) => unknown;

/** A user's rule, checked and copied, with its counts on one mock. */
export interface CompiledRule {
  readonly list: List;
  /** Its index in the array that the user passed. */
  readonly position: number;
  readonly name: string | undefined;
  readonly args: readonly unknown[] | undefined;
  readonly ignoreExtraArgs: boolean;
  readonly matchers: readonly MatcherFunction[];
  readonly after: string | undefined;
  readonly until: string | undefined;
  readonly times: number;
  readonly expectation: Expectation | undefined;
  readonly outcome: Outcome;
  /** For messages: the key that gave the outcome, its delay, and whether it is seen to give a promise. */
  readonly outcomeKey: string | undefined;
  readonly delay: number | undefined;
  readonly isAsync: boolean;
  /** It has no counts and no name, and its outcome is to return `response`. */
  readonly isPlain: boolean;
  readonly response: unknown;
  /** A whole number, given when it joins a selector. The highest is tried first. */
  priority: number;
  /** Set by the index: the rule holds for every call that has its keys. */
  holdsByKey: boolean;
  calls: number;
  lastCall: unknown[] | undefined;
  /** The calls that it would have answered, had it not been dropped. */
  callsSinceDrop: number;
}

export function isUsedUp(rule: CompiledRule): boolean {
  return rule.calls >= rule.times;
}

export function hasOnlyArgs(rule: CompiledRule): boolean {
  return rule.matchers.length === 0 && rule.after === undefined && rule.until === undefined;
}

/** The rules and the default, in the order tried. */
export function rulesOf({ rules, fallback }: List): readonly CompiledRule[] {
  return fallback ? [...rules, fallback] : rules;
}
