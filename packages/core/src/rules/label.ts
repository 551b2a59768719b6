import type { CompiledRule } from './model';
import { printCall } from '../printing/print';

/** `rule 2 "retry"` */
export function labelOf(rule: CompiledRule): string {
  return rule.list.notation.label(rule, true);
}

/** `('book', …)` */
export function describeArgs(rule: CompiledRule, args = rule.args, print = printCall): string {
  if (!args) return '(…)';
  const call = print(args);
  return rule.ignoreExtraArgs ? `${call.slice(0, -1)}${args.length > 0 ? ', ' : ''}…)` : call;
}

/** `rule 2 "retry" ('book', …)` */
export function describeRule(rule: CompiledRule, args = rule.args): string {
  return args ? `${labelOf(rule)} ${describeArgs(rule, args)}` : labelOf(rule);
}

/** `rule 2 "retry" ('book') at search.test.ts:12` */
export function locateRule(rule: CompiledRule, args = rule.args): string {
  return `${describeRule(rule, args)} at ${rule.list.location()}`;
}
