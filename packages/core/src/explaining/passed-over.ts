// Compares rules with the calls that a mock recorded earlier. Reports use these functions
// afterwards, to work out which rule a call would have matched and which rule answered it.
import { type CompiledRule, hasOnlyArgs, isUsedUp, rulesOf } from '../rules/model';
import { CautiousDiffer } from '../differences/cautious-differ';
import { compareArgs } from '../rules/conditions/args';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import { isObject } from '../values/objects';
import type { VisibleRules } from './visible-rules';

const MAX_CALLS_SEARCHED = 100;

export type Calls = readonly (readonly unknown[])[];

/**
 * Whether the rule's `args` match one of the latest calls. We do not run the user's asymmetric
 * matchers and getters again, since they may have side effects. If we would need to run one to know
 * whether a call matches, that call counts as not matching.
 */
export function fitsAny(rule: CompiledRule, calls: Calls): boolean {
  return calls.slice(-MAX_CALLS_SEARCHED).some((args) => {
    const differ = new CautiousDiffer(rule.list.context.equality.context);
    return !compareArgs(rule, differ.readable(args) ?? [], differ) && differ.skips === 0;
  });
}

function isSameCall(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((arg, at) => Object.is(arg, other[at]));
}

/**
 * Returns a function that tells which other rule answered a given call. That function ignores
 * `rule` itself, defaults and rules without conditions.
 */
export function answererFinder(
  rule: CompiledRule,
  { rules, unmatched }: VisibleRules,
): (args: readonly unknown[]) => CompiledRule | undefined {
  const others = rules.filter((it) => it !== rule && it.calls > 0 && it.conditions.length > 0);
  // A rule remembers only its last call. For a rule that answered several calls, we assume that it
  // also answered any other call that its `args` match.
  const busy = others.filter((it) => it.calls > 1 && it.args && it.matchers.length === 0);
  return (args) =>
    unmatched.some((it) => isSameCall(it, args))
      ? undefined
      : (others.find((it) => isSameCall(it.lastCall ?? [], args)) ??
        busy.slice(0, 20).find((it) => fitsAny(it, [args])));
}

/**
 * Whether the rule failed to match one of the calls when it was made, although its `args` match
 * that call now. The only explanation is that an object in the call or in `args` has changed since.
 */
export function hasChangedSinceCall(rule: CompiledRule, calls: Calls, unmatched: Calls): boolean {
  const isKnown = (args: readonly unknown[]): boolean =>
    args.some(isObject) && calls.some((it) => isSameCall(it, args));
  const later = rulesOf(rule.list)
    .filter((it) => it.lastCall && it.position > rule.position)
    .slice(-20)
    .filter((it) => !stepsAsideFor(rule, it, it.lastCall ?? []));
  const passedOver = [...later.map((it) => it.lastCall ?? []), ...unmatched].filter(isKnown);
  return hasOnlyArgs(rule) && !isUsedUp(rule) && fitsAny(rule, passedOver);
}
