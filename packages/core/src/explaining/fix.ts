// A fix is what to write in a rule so that it takes a call, with no value but the rule's own. It is
// only an offer, since the call may be what is wrong.
import { covers } from '../comparing/covers';
import type { Differ } from '../differences/difference';
import { FixSearch } from '../differences/fix-search';
import { compareArgs } from '../rules/conditions/args';
import { type CompiledRule, isBan, isUsedUp, type Reason } from '../rules/model';
import { ExpectedWriter } from '../source/expected-writer';
import { bracket } from '../text/literals';
import { indent } from '../text/text';

/** All the searches for one call stop after this much work. */
const MAX_VALUES_READ = 300_000;
const MAX_RULES_CHECKED = 1_000;
const MAX_FIX_SHOWN = 1_500;

export interface Fix {
  /** The rule's conditions, such as `{ args: [partial({ id: 1 })] }`. */
  readonly source: string;
  /** Its `args` alone, unless the rule needs another condition. */
  readonly args: string | undefined;
  readonly imports: readonly string[];
}

export interface FixedReason extends Reason {
  readonly fix?: Fix;
}

/** A call, and the rules that it was offered to. */
interface Offer {
  readonly args: readonly unknown[];
  readonly rules: readonly CompiledRule[];
}

/** With such `args`, a rule would take the calls of a later one, and a training would replace any other. */
function displacesAnother(
  rule: CompiledRule,
  rewritten: unknown[],
  { rules }: Offer,
  differ: Differ,
): boolean {
  const { isTraining, context } = rule.list;
  const takes = (wide: unknown, narrow: unknown): boolean =>
    covers(wide, narrow, context.equality) || differ.matches(wide, narrow);
  return rules.slice(0, MAX_RULES_CHECKED).some((other) => {
    const isInReach = isTraining ? other !== rule : other.priority < rule.priority;
    const otherArgs = isInReach && differ.readable(other.args);
    if (!otherArgs || otherArgs.length !== rewritten.length) return false;
    const clashes = (it: unknown, at: number): boolean =>
      takes(it, otherArgs[at]) || (isTraining && takes(otherArgs[at], it));
    return rewritten.every(clashes) && compareArgs(rule, otherArgs, differ) !== undefined;
  });
}

/**
 * The reason, with a fix if the rewritten rule takes the call. If it does not, but sees more than
 * the rule did, the reason becomes how the rewritten rule differs.
 */
function tryFix(reason: Reason, offer: Offer, differ: Differ, maxValuesRead: number): FixedReason {
  const { rule } = reason;
  const { args } = offer;
  const { context } = rule.list.context.equality;
  const expectedArgs = differ.readable(rule.args);
  if (!expectedArgs || expectedArgs.length > args.length) return reason;
  const search = new FixSearch(differ, context, maxValuesRead);
  const skipsBefore = differ.skips;
  const rewritten = expectedArgs.map((expected, at) => search.rewrite(expected, args[at]));
  if (!rewritten.every((expected, at) => differ.matches(expected, args[at])))
    return (search.looksInside && compareArgs(rule, args, differ, rewritten)) || reason;

  const others = rule.conditions.map((condition) => condition.write(rule));
  const isSure = !others.includes(undefined) && differ.skips === skipsBefore;
  if (!isSure || isUsedUp(rule) || isBan(rule) || displacesAnother(rule, rewritten, offer, differ))
    return reason;
  const writer = new ExpectedWriter(context);
  const written = writer.args(rewritten);
  if (!writer.isComplete) return reason;
  const takesMore = rule.ignoreExtraArgs || args.length > rewritten.length;
  const more = [
    ...(takesMore ? ['ignoreExtraArgs: true'] : []),
    ...others.flatMap((keys) => keys ?? []),
  ];
  const fix = {
    source: bracket('{', [`args: ${written}`, ...more]),
    args: more.length === 0 ? written : undefined,
    imports: [...writer.imports].sort(),
  };
  return { ...reason, fix };
}

/** Tries the reasons in turn, until one gets a fix. `isAboutArgs` tells those that could. */
export function withFix(
  reasons: readonly Reason[],
  offer: Offer,
  differ: Differ,
  isAboutArgs: (reason: Reason) => boolean,
): FixedReason[] {
  const limit = differ.valuesRead + MAX_VALUES_READ;
  let isFound = false;
  differ.startFixSearch();
  return reasons.map((reason) => {
    if (isFound || differ.valuesRead > limit || !isAboutArgs(reason)) return reason;
    const tried = tryFix(reason, offer, differ, limit);
    isFound = tried.fix !== undefined;
    return tried;
  });
}

export const BOTH_WAYS = 'Correct the call. Or, if the call is right,';

export function importsOf({ imports }: Fix): string[] {
  const line = `import { ${imports.join(', ')} } from 'jest-environment-resolve-with/matchers';`;
  return imports.length === 0 ? [] : [`It needs: ${line}`];
}

export function describeFix(fix: Fix): string {
  if (fix.source.length > MAX_FIX_SHOWN)
    return `${BOTH_WAYS} loosen the rule. A miss has the conditions in its fix property.`;
  return [
    `${BOTH_WAYS} give the rule these conditions:`,
    indent(fix.source),
    ...importsOf(fix),
  ].join('\n');
}
