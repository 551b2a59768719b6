// Implements the `fireAndForget` key, with which the user says that the code under test is not
// meant to await the promise that the rule returns.
import { mustBe } from './bad-input';
import type { Outcome, OutcomeKind } from './model';

export function readFireAndForget(value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw mustBe('fireAndForget', 'true or false', value, 'Write fireAndForget: true.');
}

/** Wraps an outcome so that the `failOnUnawaited` option ignores every result of that outcome. */
export function asFireAndForget(outcome: Outcome): Outcome {
  const run: OutcomeKind['run'] = (_outcome, rule, args, thisArg) => {
    const result = outcome.kind.run(outcome, rule, args, thisArg);
    rule.list.context.noteLeftRunning?.(result);
    return result;
  };
  return { ...outcome, kind: { ...outcome.kind, run } };
}
