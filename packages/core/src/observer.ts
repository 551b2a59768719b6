// The code of `/when` is loaded inside the test's sandbox, while the lifecycle package runs outside
// it, so the two cannot share a module. They find each other's objects under these global symbols.
import type { CompiledRule, Reason } from './rules/model';
import type { ResultListener } from './rules/outcomes';

/** The key under which a mock implementation that `/when` installed holds its `Layer` object. */
export const LAYER = Symbol.for('jest-environment-resolve-with.layer');
/** The key that marks a mock implementation which `resolveWith` installed. */
export const RULES = Symbol.for('jest-environment-resolve-with.rules');
/** The key under which the test's global object holds the `MockObserver`. */
export const OBSERVER = Symbol.for('jest-environment-resolve-with.observer');

/**
 * Why the mock throws one of our errors. `'miss'` means that no rule matches the call, and
 * `'excess'` means that the call exceeds the `expectCalls` of the rule that matches it.
 */
export type CallFailure = 'miss' | 'excess';

/**
 * A function that is called for each call of a mock, before the call is answered. `rule` is
 * `undefined` if no rule matched. The logger may return a listener to learn the call's result.
 */
export type CallLogger = (
  rule: CompiledRule | undefined,
  args: unknown[],
  refusals?: readonly Reason[],
  failure?: CallFailure,
) => ResultListener | undefined;

/** What `/when` and resolvers, which run inside the test, can tell the lifecycle package. */
export interface MockObserver {
  /**
   * Returns the logger for a mock's calls. `rules` must return its rules in the order they are
   * tried.
   */
  loggerFor(mock: object, rules: () => readonly CompiledRule[]): CallLogger;
  noteTraining(training: CompiledRule, mock: object): void;
  /**
   * Records that the rule has affected a test without answering a call, for example by throwing
   * from a matcher. Deleting the rule could change that test, so the reporter must not list it as
   * unused.
   */
  noteEffect(rule: CompiledRule): void;
  /**
   * Called with each result of a rule that has `fireAndForget`, so that the `failOnUnawaited`
   * option does not report that result. The method may be missing when that option is off.
   */
  noteLeftRunning?(result: unknown): void;
}
