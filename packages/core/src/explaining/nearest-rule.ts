// What the call log says below a call that fell through: the rule that was nearest, and what to do.
import type { Snapshot } from '../comparing/snapshot';
import { CautiousDiffer } from '../differences/cautious-differ';
import { differsOnlyInType } from '../differences/difference';
import { remedyFor } from '../differences/remedies';
import { ARGS, ARGS_DIFFER, differenceIn } from '../rules/conditions/args';
import { MATCHERS } from '../rules/conditions/matchers';
import { printEach } from '../printing/print';
import { type CompiledRule, isBan, isUsedUp, type Reason } from '../rules/model';
import { diagnose, explain } from './diagnosis';
import { type FixedReason, importsOf } from './fix';

/** A longer fix would push the other calls off the screen. */
const MAX_FIX_SHOWN = 500;

export interface AnsweredCall {
  readonly args: Snapshot<readonly unknown[]>;
  /** `undefined` if no training of `/when` took the call. */
  readonly rule: CompiledRule | undefined;
  /** For a call that fell through: the rules in force, and the reasons found at the call. */
  readonly passed: { rules: readonly CompiledRule[]; refusals: readonly Reason[] } | undefined;
}

export interface NearestRule {
  readonly rule: CompiledRule;
  /** Its `args`, each printed. */
  readonly args: readonly string[] | undefined;
  readonly why: string;
  /** Source to paste, and what that needs. */
  readonly fix: readonly string[];
  readonly remedy: string | undefined;
}

function fixOf({ fix, rule }: FixedReason): string[] {
  const source = rule.list.isTraining
    ? fix?.args?.replace(/^\[([^]*)\]$/, 'calledWith($1)')
    : fix?.source;
  if (!fix || source === undefined || source.length > MAX_FIX_SHOWN) return [];
  return [...source.split('\n'), ...importsOf(fix)];
}

/** Whether the call has other values than the rule, and not only another type, form or time. */
function hasOtherValues(reason: FixedReason): boolean {
  const difference = differenceIn(reason);
  const isAboutValues = reason.wording === ARGS || reason.wording === MATCHERS;
  return isAboutValues && !reason.fix && !(difference && differsOnlyInType(difference));
}

/** `answerers` are the rules that answered a call in this test. */
export function nearestRuleOf(
  { args, rule: answerer, passed }: AnsweredCall,
  answerers: ReadonlySet<CompiledRule>,
): NearestRule | undefined {
  const rules = passed?.rules.filter((it) => it.priority > (answerer?.priority ?? -1)) ?? [];
  if (!passed || !rules[0]) return undefined;
  const differ = new CautiousDiffer(rules[0].list.context.equality.context);
  const call = { args: args.restore('without getters'), refusals: passed.refusals, rules };
  // A call that no ban takes is as it should be.
  const nearest = diagnose(call, differ).find((it) => !isBan(it.rule));
  const haveAllAnswered = rules.every((it) => answerers.has(it) || isBan(it));
  if (!nearest || (haveAllAnswered && hasOtherValues(nearest))) return undefined;
  const { rule, detail } = nearest;
  const isUnknown = detail === ARGS_DIFFER && !isUsedUp(rule) && differ.skips > 0;
  const difference = differenceIn(nearest);
  const why = isUnknown
    ? 'a matcher or a getter decided against it, and is not run again'
    : explain(nearest);
  return {
    rule,
    args: rule.args && [
      ...printEach(differ.readable(rule.args) ?? []),
      ...(rule.ignoreExtraArgs ? ['…'] : []),
    ],
    why: args.live.length === 1 ? why.replace(/^argument 0 differs: /, '') : why,
    fix: fixOf(nearest),
    remedy: nearest.fix ? undefined : difference && remedyFor(difference),
  };
}
