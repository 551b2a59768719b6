// Finds a fix, which is a looser version of a rule's conditions that matches a given call. A fix
// uses only values that the rule already has, and copies none from the call. Reports present a fix
// as one of two options, because the mistake may be in the call.
import type { Differ } from '../differences/difference';
import { FixSearch } from '../differences/fix-search';
import { areDisjoint } from '../differences/overlap';
import { ARGS } from '../rules/conditions/args';
import { type CompiledRule, isBan, isUsedUp } from '../rules/model';
import { ExpectedWriter } from '../code-writing/expected-writer';
import { indent } from '../text/text';

const MAX_VALUES_READ = 300_000;
/**
 * If a mock has more rules than this, a report does not suggest loosening a rule. We would first
 * have to check that the loosened rule matches no call that another rule answers, and with so many
 * rules that takes too long.
 */
const MAX_RULES_CHECKED = 20_000;
/**
 * A report prints the suggested conditions for a rule only if they have at most this many
 * characters. A longer text would push the reason for the failure off the screen.
 */
export const MAX_FIX_SHOWN = 500;

export interface Fix {
  /**
   * The text for the user to paste, such as `{ args: [partial({ id: 1 })] }`. If the rule was
   * written with `when(mock)`, the text has the form `calledWith(…)`.
   */
  readonly source: string;
  /** Holds a line that says what to import if the fix uses our matchers, and is empty otherwise. */
  readonly imports: readonly string[];
}

/** Whether giving `rule` these looser `args` might make it take a call that `other` answers now. */
function mayDisplace(
  rule: CompiledRule,
  { args, ignoreExtraArgs }: { args: unknown[]; ignoreExtraArgs: boolean },
  other: CompiledRule,
  differ: Differ,
): boolean {
  // Taking calls from a rule without conditions, such as a default, does no harm, since such a rule
  // is only there for the calls that no other rule matches.
  if (!rule.list.notation.mayTakeCallsOf(rule, other) || other.conditions.length === 0)
    return false;
  const otherArgs = differ.readable(other.args);
  if (!otherArgs) return true;
  const shorterTakesMore = args.length < otherArgs.length ? ignoreExtraArgs : other.ignoreExtraArgs;
  if (args.length !== otherArgs.length && !shorterTakesMore) return false;
  if (args.slice(0, otherArgs.length).some((it, at) => areDisjoint(it, otherArgs[at], differ)))
    return false;
  return !ARGS.covers(rule, other, rule.list.context.equality);
}

/**
 * Returns looser conditions with which `rule` would match `call`. Returns `undefined` if we find
 * none, or if the loosened rule might match calls that another of the `rules` answers now.
 */
export function fixFor(
  rule: CompiledRule,
  call: readonly unknown[],
  rules: readonly CompiledRule[],
  differ: Differ,
): Fix | undefined {
  const { context } = rule.list.context.equality;
  const expectedArgs = differ.readable(rule.args);
  if (!expectedArgs || expectedArgs.length > call.length || isUsedUp(rule) || isBan(rule))
    return undefined;
  const search = new FixSearch(differ, context, differ.valuesRead + MAX_VALUES_READ, 'loose');
  const skipsBefore = differ.skips;
  const args = expectedArgs.map((expected, at) => search.rewrite(expected, call[at]));
  const takesCall = args.every((it, at) => differ.matches(it, call[at]));
  if (!takesCall || differ.skips > skipsBefore || rules.length > MAX_RULES_CHECKED)
    return undefined;

  const ignoreExtraArgs = rule.ignoreExtraArgs || call.length > args.length;
  const more = rule.conditions.flatMap((condition) => condition.write(rule));
  if (ignoreExtraArgs) more.unshift('ignoreExtraArgs: true');
  const writer = new ExpectedWriter(context);
  const written = writer.args(args);
  if (!writer.isComplete || more.includes(undefined)) return undefined;
  const source = rule.list.notation.writeFix(written, more as string[]);
  if (source === undefined) return undefined;
  if (rules.some((other) => mayDisplace(rule, { args, ignoreExtraArgs }, other, differ)))
    return undefined;
  const names = [...writer.imports].sort().join(', ');
  const line = `It needs: import { ${names} } from 'jest-environment-resolve-with/matchers';`;
  return { source, imports: names ? [line] : [] };
}

export const BOTH_WAYS = 'Correct the call. Or, if the call is right,';

export function describeFix({ source, imports }: Fix): string {
  if (source.length > MAX_FIX_SHOWN)
    return `${BOTH_WAYS} loosen the rule. A miss has the conditions in its fix property.`;
  return [`${BOTH_WAYS} give the rule these conditions:`, indent(source), ...imports].join('\n');
}
