// Works out what the call log says below a call that fell through: which rule came nearest to
// matching the call, why that rule did not match, and what the user can do.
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
  /**
   * The rule that answered. It is `undefined` for a miss, and for a call that matched no training.
   */
  readonly rule: CompiledRule | undefined;
  /**
   * Set only for a call that fell through. It holds the rules that the mock had at the time, and
   * the reasons that were recorded for why they did not answer.
   */
  readonly passed: { rules: readonly CompiledRule[]; refusals: readonly Reason[] } | undefined;
}

export interface NearestRule {
  readonly rule: CompiledRule;
  /** The printed form of each of the rule's `args`, or `undefined` if the rule has no `args`. */
  readonly args: readonly string[] | undefined;
  readonly why: string;
  /**
   * The lines of the fix, such as `{ args: [partial({ id: 1 })] }`, followed by the import that the
   * fix needs.
   */
  readonly fix: readonly string[];
  readonly remedy: string | undefined;
}

/**
 * Whether the call really has different values from the rule. The result is false if the call only
 * has the same values with another type (`'1'` for `1`), in another form (JSON text for an object)
 * or in another order, or if the call merely came at the wrong time.
 */
function hasOtherValues(nearest: Candidate): boolean {
  const { difference, isSwapped } = mismatchIn(nearest) ?? {};
  if (nearest.fix || nearest.differsOnlyInForm || isSwapped) return false;
  if (!difference) return nearest.wording === ARGS || nearest.wording === MATCHERS;
  return changesIn(difference).some(
    (it) =>
      isObject(it.expected) || isObject(it.received) || String(it.expected) !== String(it.received),
  );
}

/**
 * Returns the nearest rule for a call that fell through, if one is worth showing. `answerers` are
 * the rules that answered a call in this test. If every rule has answered and this call simply has
 * other values, the call was probably meant to fall through, and the result is `undefined`.
 */
export function nearestRuleOf(
  { args, rule: answerer, passed }: AnsweredCall,
  answerers: ReadonlySet<CompiledRule>,
): NearestRule | undefined {
  const tried = passed?.rules.filter((it) => it.priority > (answerer?.priority ?? -1)) ?? [];
  // A ban is never shown as the nearest rule, because calls are not supposed to match a ban.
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
