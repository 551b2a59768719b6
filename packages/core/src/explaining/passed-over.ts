// Relates rules to the calls on a mock's record, for the reports that come after those calls.
import { type CompiledRule, hasOnlyArgs, isUsedUp, rulesOf } from '../rules/model';
import { CautiousDiffer } from '../differences/cautious-differ';
import { compareArgs } from '../rules/conditions/args';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import { isObject } from '../values/objects';
import type { VisibleRules } from './visible-rules';

const MAX_CALLS_SEARCHED = 100;

export type Calls = readonly (readonly unknown[])[];

/** Whether the rule's `args` are seen to hold for one of the latest calls, without running the user's code. */
export function fitsAny(rule: CompiledRule, calls: Calls): boolean {
  return calls.slice(-MAX_CALLS_SEARCHED).some((args) => {
    const differ = new CautiousDiffer(rule.list.context.equality.context);
    return !compareArgs(rule, differ.readable(args) ?? [], differ) && differ.skips === 0;
  });
}

function isSameCall(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((arg, at) => Object.is(arg, other[at]));
}

/** Returns a function that finds the rule, other than `rule` or a default, that answered a call. */
export function answererFinder(
  rule: CompiledRule,
  { rules, unmatched }: VisibleRules,
): (args: readonly unknown[]) => CompiledRule | undefined {
  const others = rules.filter((it) => it !== rule && it.calls > 0 && it.conditions.length > 0);
  // A rule keeps only its last call, so its earlier calls are told by their arguments.
  const busy = others.filter((it) => it.calls > 1 && it.args && it.matchers.length === 0);
  return (args) =>
    unmatched.some((it) => isSameCall(it, args))
      ? undefined
      : (others.find((it) => isSameCall(it.lastCall ?? [], args)) ??
        busy.slice(0, 20).find((it) => fitsAny(it, [args])));
}

/**
 * Whether the rule was tried on one of the calls and passed over, though its `args` hold for that
 * call now. Only a change to an object explains that.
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
