import type { Equality } from './matching/equality';
import type { RuleList } from './rules/rule-list';
import type { RuleNames } from './rules/rule-names';

/** The constructors that the user's code knows. In a Jest run they are not this module's. */
export type Realm = Pick<
  typeof globalThis,
  'Array' | 'Error' | 'Object' | 'Promise' | 'RangeError' | 'TypeError'
>;

/** What the engine needs from whatever runs it. */
export interface Host {
  readonly realm: Realm;
  readonly equality: Equality;
  /** The rules that `after` can wait for. */
  readonly names: RuleNames;
  /** File names in messages are relative to this. */
  readonly rootDir: string;
  diffLines?(expected: string[], received: string[]): string;
  /** Told before the error is thrown, since the caller may swallow it. */
  onMiss?(error: Error & { explanation: string }, subject: Subject): void;
  /** Told before the error is thrown, since the caller may swallow it. */
  onExcessCall?(error: Error, list: RuleList): void;
}

/** The function that has the rules: a mock, or a resolver on its own. */
export interface Subject {
  name(): string;
  /** Runs what the function would run if it had no rules. */
  callThrough(thisArg: unknown, args: unknown[]): unknown;
}
