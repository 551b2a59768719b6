// What the call log says below a call that fell through: the rule that was nearest, and what to do.
import { isObject } from '../values/objects';
import type { Snapshot } from '../kinds/snapshot';
import { CautiousDiffer } from '../differences/cautious-differ';
import { changesIn } from '../differences/difference';
import { contrast } from '../differences/difference-text';
import { remedyFor } from '../differences/remedies';
import { ARGS, ARGS_DIFFER, mismatchIn } from '../rules/conditions/args';
import { MATCHERS } from '../rules/conditions/matchers';
import { printEach } from '../printing/print';
import { type CompiledRule, isBan, type Reason } from '../rules/model';
import { MAX_FIX_SHOWN } from './fix';
import { type Candidate, explain, findNearest, pairsFor } from './nearest';

export interface AnsweredCall {
  readonly args: Snapshot<readonly unknown[]>;
  /** `undefined` if no training of `/when` took the call. */
  readonly rule: CompiledRule | undefined;
  /** For a call that fell through: the rules in force, and the reasons found at the call. */
  readonly passed: { rules: readonly CompiledRule[]; refusals: readonly Reason[] } | undefined;
}

export interface NearestRule {
  readonly rule: CompiledRule;
  /** The rule's `args`, each printed. */
  readonly args: readonly string[] | undefined;
  readonly why: string;
  /** The lines of the fix, such as `{ args: [partial({ id: 1 })] }`, and then the import that it needs. */
  readonly fix: readonly string[];
  readonly remedy: string | undefined;
}

/** Whether the call has other values than the rule, and not only another type, form, order or time. */
function hasOtherValues(nearest: Candidate): boolean {
  const { difference, isSwapped } = mismatchIn(nearest) ?? {};
  if (nearest.fix || nearest.differsOnlyInForm || isSwapped) return false;
  if (!difference) return nearest.wording === ARGS || nearest.wording === MATCHERS;
  return changesIn(difference).some(
    (it) =>
      isObject(it.expected) || isObject(it.received) || String(it.expected) !== String(it.received),
  );
}

/** `answerers` are the rules that answered a call in this test. */
export function nearestRuleOf(
  { args, rule: answerer, passed }: AnsweredCall,
  answerers: ReadonlySet<CompiledRule>,
): NearestRule | undefined {
  const tried = passed?.rules.filter((it) => it.priority > (answerer?.priority ?? -1)) ?? [];
  // A call that no ban takes is as it should be.
  const rules = tried.filter((it) => !isBan(it));
  if (!passed || !rules[0]) return undefined;
  const differ = new CautiousDiffer(rules[0].list.context.equality.context);
  const pairs = pairsFor(args.restore('without getters'), rules, passed.refusals);
  const [nearest] = findNearest(pairs, tried, differ);
  if (!nearest || (rules.every((it) => answerers.has(it)) && hasOtherValues(nearest)))
    return undefined;
  const { rule, detail, fix } = nearest;
  const { difference } = mismatchIn(nearest) ?? {};
  const isOnlyArgument = args.live.length === 1 && difference?.kind === 'changed';
  const why = isOnlyArgument ? contrast(difference) : explain(nearest);
  const isUnknown = detail === ARGS_DIFFER && differ.skips > 0;
  const written = printEach(differ.readable(rule.list.notation.writtenArgs(rule)) ?? []);
  const showsFix = fix && fix.source.length <= MAX_FIX_SHOWN;
  return {
    rule,
    args: rule.args && (rule.ignoreExtraArgs ? [...written, '…'] : written),
    why: isUnknown ? 'a matcher or a getter decided against it, and is not run again' : why,
    fix: showsFix ? [...fix.source.split('\n'), ...fix.imports] : [],
    remedy: fix ? undefined : difference && remedyFor(difference),
  };
}
