// The ways in which reports refer to a rule, from the shortest to the longest.
import type { CompiledRule } from './model';
import { printCall } from '../printing/print';

/** Returns the rule's label, such as `rule 2 "retry"`. */
export function labelOf(rule: CompiledRule): string {
  return rule.list.notation.label(rule, true);
}

/**
 * Returns the rule's arguments as text, such as `('book', …)`. The `…` means that the rule accepts
 * any further arguments.
 */
export function describeArgs(rule: CompiledRule, args = rule.args, print = printCall): string {
  if (!args) return '(…)';
  const call = print(args);
  return rule.ignoreExtraArgs ? `${call.slice(0, -1)}${args.length > 0 ? ', ' : ''}…)` : call;
}

/** Returns the rule's label and arguments, such as `rule 2 "retry" ('book', …)`. */
export function describeRule(rule: CompiledRule, args = rule.args): string {
  return args ? `${labelOf(rule)} ${describeArgs(rule, args)}` : labelOf(rule);
}

/**
 * Returns the rule's label, arguments and place, such as `rule 2 ('book') at search.test.ts:12`.
 */
export function locateRule(rule: CompiledRule, args = rule.args): string {
  return `${describeRule(rule, args)} at ${rule.list.location()}`;
}
