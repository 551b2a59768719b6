// `/when` runs inside the test, and the lifecycle outside it. They find each other by these marks.
import type { CompiledRule, Reason } from './rules/model';
import type { ResultListener } from './rules/outcomes';

/** On the implementation that answers by trainings. It holds the `Layer`. */
export const LAYER = Symbol.for('jest-environment-resolve-with.layer');
/** On the implementation that answers by rules. */
export const RULES = Symbol.for('jest-environment-resolve-with.rules');
/** On the test's global object. It holds the `MockObserver`. */
export const OBSERVER = Symbol.for('jest-environment-resolve-with.observer');

/** Why a call throws an error of ours: no rule matches it, or it is past its rule's `expectCalls`. */
export type CallFailure = 'miss' | 'excess';

/** Told of each call before it is answered. `rule` is `undefined` if no rule took the call. */
export type CallLogger = (
  rule: CompiledRule | undefined,
  args: unknown[],
  refusals?: readonly Reason[],
  failure?: CallFailure,
) => ResultListener | undefined;

export interface MockObserver {
  /** `rules` gives those in force, in the order tried. */
  loggerFor(mock: object, rules: () => readonly CompiledRule[]): CallLogger;
  noteTraining(training: CompiledRule, mock: object): void;
  /** The rule has had an effect without answering, so that to delete it could change a test. */
  noteEffect(rule: CompiledRule): void;
  /** Told what a rule with `fireAndForget` has returned. It is there only under `failOnUnawaited`. */
  noteLeftRunning?(result: unknown): void;
}
