// The report of a failed test lists the calls to its mocks. If a call "fell through", which means
// that it matched none of the specific rules, this file works out what the report says below it:
// which rule came nearest to matching, why that rule did not match, and what the user can do.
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
  /** The rule that answered the call, or `undefined` if no rule did. */
  readonly rule: CompiledRule | undefined;
  /**
   * The rules that the mock had at the time of the call, and the recorded reasons why they did not
   * answer. This is set only if the call matched none of the mock's specific rules.
   */
  readonly passed: { rules: readonly CompiledRule[]; refusals: readonly Reason[] } | undefined;
}

export interface NearestRule {
  readonly rule: CompiledRule;
  /** The printed form of each of the rule's `args`, or `undefined` if the rule has no `args`. */
  readonly args: readonly string[] | undefined;
  readonly why: string;
  /**
   * Looser conditions with which the rule would match the call, as lines of source text such as
   * `{ args: [partial({ id: 1 })] }`. If they use our matchers, a last line says what to import.
   */
  readonly fix: readonly string[];
  readonly remedy: string | undefined;
}

/**
 * Whether the call's values really differ from those that the rule expects. The result is false if
 * the call has the expected values with another type (`'1'` for `1`), in another form (JSON text
 * for an object) or in another order. It is also false if the arguments match, and the rule did not
 * answer because of an option such as `after` or `times`.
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
 * For a call that matched none of the specific rules, returns the rule that came closest.
 * `answerers` are the rules that answered some call in this test. If all the rules are among them
 * and this call simply has other values, the user probably meant it to match no rule. There is then
 * nothing to point out, and the result is `undefined`.
 */
export function nearestRuleOf(
  { args, rule: answerer, passed }: AnsweredCall,
  answerers: ReadonlySet<CompiledRule>,
): NearestRule | undefined {
  const tried = passed?.rules.filter((it) => it.priority > (answerer?.priority ?? -1)) ?? [];
  // We never suggest that the call was meant for a rule with `expectCalls: 0`, because such a rule
  // describes calls that must not happen.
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
