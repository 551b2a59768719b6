// The code of `/when` is loaded inside the test's sandbox, while the lifecycle package runs outside
// it, so the two cannot share a module. They find each other's objects under these global symbols.
import type { CompiledRule, Reason } from './rules/model';
import type { ResultListener } from './rules/outcomes';

/**
 * `when(mock)` gives the mock a new implementation, which holds a `Layer` object under this key. If
 * `resolveWith` finds that object, it stores its own implementation there instead of replacing the
 * one from `when`.
 */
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

/**
 * Receives news about rules and calls from code inside the test's sandbox, such as `/when`. The
 * lifecycle package, which runs outside the sandbox, implements this interface for its reports.
 */
export interface MockObserver {
  /**
   * Returns the logger for a mock's calls. The function `rules` must return the mock's rules in the
   * order in which they are tried.
   */
  loggerFor(mock: object, rules: () => readonly CompiledRule[]): CallLogger;
  noteTraining(training: CompiledRule, mock: object): void;
  /**
   * Records that the rule has affected a test without answering a call, for example because one of
   * its matchers threw. Deleting the rule could change that test's result, so the report of unused
   * rules must not list it.
   */
  noteEffect(rule: CompiledRule): void;
  /**
   * Called with each value that a rule with `fireAndForget` returns. The test need not await such a
   * value, so the `failOnUnawaited` option must not report it. This method may be missing when
   * `failOnUnawaited` is off.
   */
  noteLeftRunning?(result: unknown): void;
}
