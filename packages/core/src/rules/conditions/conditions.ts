import { labelOf } from '../label';
import type { CompiledRule } from '../model';
import { types } from '../../text/node-modules';
import { isObject } from '../../comparing/objects';
import { lookAlikeOf } from './look-alikes';
import type { RuleNames } from '../rule-names';

/** Why a rule whose `args` hold did not answer, where that cannot be worked out again later. */
export type Refusal =
  | { kind: 'waiting' | 'over'; name: string; names: RuleNames }
  | { kind: 'matcher'; position: number; verdict: unknown; arity: number }
  | { kind: 'lookAlike'; later: CompiledRule };

export function argsHold(rule: CompiledRule, args: readonly unknown[]): boolean {
  const expected = rule.args;
  if (!expected) return true;
  const { equality } = rule.list.context;
  if (args.length === expected.length) return equality.sameArguments(expected, args);
  return (
    rule.ignoreExtraArgs &&
    args.length > expected.length &&
    equality.sameArguments(expected, args.slice(0, expected.length))
  );
}

/** Tries `after` and `until`. */
export function stateRefusalOf(rule: CompiledRule, names: RuleNames): Refusal | undefined {
  const { after, until } = rule;
  const begun = after === undefined ? 0 : names.answeredAt(after, rule);
  if (after !== undefined && begun === 0) return { kind: 'waiting', name: after, names };
  const isOver = until !== undefined && names.answeredAt(until, rule) > begun;
  return isOver ? { kind: 'over', name: until, names } : undefined;
}

/** Tries the conditions that come after `args`. This runs the user's matchers. */
export function refusalOf(
  rule: CompiledRule,
  args: unknown[],
  names: RuleNames,
): Refusal | undefined {
  const later = lookAlikeOf(rule, args, argsHold);
  if (later) return { kind: 'lookAlike', later };
  const refusal = stateRefusalOf(rule, names);
  if (refusal) return refusal;
  let position = 0;
  for (const matcher of rule.matchers) {
    const verdict = matcher(...args);
    if (!verdict) return { kind: 'matcher', position, verdict, arity: args.length };
    if (isObject(verdict) && typeof verdict.then === 'function') {
      // Were it to reject as well, that would be reported in place of this error.
      if (types.isPromise(verdict)) verdict.catch(() => undefined);
      throw new rule.list.context.realm.TypeError(
        `Matcher ${position} of ${labelOf(rule)} (${rule.list.location()}) returned a promise, ` +
          'which is always truthy. Make the matcher synchronous.',
      );
    }
    position++;
  }
  return undefined;
}
