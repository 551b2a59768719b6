import type { CompiledRule } from './model';
import { printCall } from '../printing/print';
import { safeName } from '../text/text';

/** `rule 2 "retry"` */
export function labelOf(rule: CompiledRule, showsList = true): string {
  const { isTraining, fallback, numberAtSite } = rule.list;
  if (isTraining) return rule.conditions.length > 0 ? 'training' : 'default';
  if (rule === fallback) return 'the default';
  const name = rule.name === undefined ? '' : ` "${safeName(rule.name)}"`;
  const list = showsList && numberAtSite > 0 ? ` of list ${numberAtSite}` : '';
  return `rule ${rule.position}${name}${list}`;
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
