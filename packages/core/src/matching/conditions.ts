import { types } from 'node:util';
import { labelOf } from '../explaining/label';
import type { Host } from '../host';
import type { CompiledRule } from '../rules/rule';
import { isObject } from '../values';
import type { Equality } from './equality';

/** Why a rule did not answer, where that cannot be worked out again later. */
export type Refusal = { kind: 'waiting'; name: string } | { kind: 'matcher'; position: number };

export function isUsedUp(rule: CompiledRule): boolean {
  return rule.calls >= rule.times;
}

export function argsHold(
  rule: CompiledRule,
  args: readonly unknown[],
  equality: Equality,
): boolean {
  const expected = rule.args;
  if (!expected) return true;
  if (args.length === expected.length) return equality.sameArguments(expected, args);
  return (
    rule.ignoreExtraArgs &&
    args.length > expected.length &&
    equality.sameArguments(expected, args.slice(0, expected.length))
  );
}

/** Tries the conditions that come after `args`. This runs the user's matchers. */
export function refusalOf(rule: CompiledRule, args: unknown[], host: Host): Refusal | undefined {
  if (rule.after !== undefined && !host.names.hasAnswered(rule.after)) {
    return { kind: 'waiting', name: rule.after };
  }
  let position = 0;
  for (const matcher of rule.matchers) {
    const verdict = matcher(...args);
    if (!verdict) return { kind: 'matcher', position };
    if (isObject(verdict) && typeof verdict.then === 'function') {
      // Were it to reject as well, that would be reported in place of this error.
      if (types.isPromise(verdict)) verdict.catch(() => undefined);
      throw new host.realm.TypeError(
        `Matcher ${position} of ${labelOf(rule)} (${rule.list.location()}) returned a promise, ` +
          'which is always truthy. Make the matcher synchronous.',
      );
    }
    position++;
  }
  return undefined;
}
