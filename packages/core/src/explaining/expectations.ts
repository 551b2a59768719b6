// Checks the `expectCalls` of rules, and creates the errors for rules with too few or too many
// calls.
import { labelOf, locateRule } from '../rules/label';
import type { CompiledRule, Expectation, List } from '../rules/model';
import type { Site } from '../runtime/site';
import { firstLines, plural, safeName } from '../text/text';
import { printCall } from '../printing/print';
import { createError, type ExplainedError } from './errors';
import { describeLateCall } from './late-call';
import { bansBehindWiderRules } from '../selecting/shadow';
import { type ReportContext, explainUnusedRule } from './unused-rule';

const RULES_SHOWN = 10;
const RULES_EXPLAINED = 3;

function remedyForExcess({ lateCaller }: CompiledRule): string {
  return lateCaller === undefined
    ? 'Remove the extra call, or if it is intended, raise expectCalls.'
    : describeLateCall('One of its calls', lateCaller);
}

export function hasTooFewCalls({ expectation, calls }: CompiledRule): boolean {
  return expectation !== undefined && calls < expectation.min;
}

export function hasTooManyCalls({ expectation, calls, callsSinceDrop }: CompiledRule): boolean {
  return expectation !== undefined && calls + callsSinceDrop > expectation.max;
}

export function describeExpectation({ min, max }: Expectation): string {
  if (max === 0) return 'no calls';
  if (min === max) return plural(min, 'call');
  if (max === Infinity) return `at least ${plural(min, 'call')}`;
  return min === 0 ? `at most ${plural(max, 'call')}` : `${min} to ${max} calls`;
}

/**
 * Returns one line of an error's message, such as `getUser: rule 0 ('123') at user.test.ts:8
 * expected 1 call, but got 0`.
 */
function complaintAbout(rule: CompiledRule): string {
  const calls = hasTooManyCalls(rule) ? rule.calls + rule.callsSinceDrop : rule.calls;
  const complaint = rule.expectation
    ? `expected ${describeExpectation(rule.expectation)}, but got ${calls}`
    : 'never answered';
  return `${safeName(rule.list.target.name())}: ${locateRule(rule)} ${complaint}`;
}

/**
 * Creates the error for a call that exceeds its rule's `expectCalls`. The stack points to the call.
 */
export function excessCallError(rule: CompiledRule, args: unknown[], site: Site): ExplainedError {
  const dropped =
    rule.callsSinceDrop > 0 ? 'The rule had been dropped, but its limit still holds.\n' : '';
  const wider = bansBehindWiderRules(rule.list).get(rule);
  const ban = wider
    ? `The call also fits ${labelOf(wider)}, which comes first, but a ban counts before a wider rule.\n`
    : '';
  const explanation = `The call that was too many: ${printCall(args)}\n${dropped}${ban}${remedyForExcess(rule)}`;
  return createError(rule.list.context.realm, 'ExpectationError', {
    message: complaintAbout(rule),
    explain: () => ({ explanation }),
    site,
  });
}

/** A list of rules, with a function that returns its mock's current rules and recorded calls. */
export interface Declared {
  readonly list: List;
  reportContext(): ReportContext;
}

/**
 * Creates a single error about all the rules for which `isAtFault` is true, such as rules with an
 * unmet `expectCalls`. The stack points to where the first of those rules was declared. Returns
 * `undefined` if no rule is at fault.
 */
export function expectationError(
  declarations: readonly Declared[],
  isAtFault: (rule: CompiledRule) => boolean,
  heading?: string,
): ExplainedError | undefined {
  const faults = declarations.flatMap((declared) =>
    declared.list.rules.filter(isAtFault).map((rule) => ({ rule, declared })),
  );
  const list = faults[0]?.declared.list;
  if (!list) return undefined;
  const details = faults.slice(0, RULES_EXPLAINED).map(({ rule, declared }) => {
    const detail = hasTooManyCalls(rule)
      ? remedyForExcess(rule)
      : explainUnusedRule(rule, declared.reportContext());
    return faults.length > 1 ? `About ${locateRule(rule)}:\n${detail}` : detail;
  });
  const complaints = firstLines(faults, RULES_SHOWN, ({ rule }) => complaintAbout(rule));
  return createError(list.context.realm, 'ExpectationError', {
    message: (heading ? [heading, ...complaints] : complaints).join('\n'),
    explain: () => ({ explanation: details.join('\n\n') }),
    site: list.site,
  });
}

export function verifyRules(declarations: readonly Declared[]): void {
  const error = expectationError(declarations, (it) => hasTooFewCalls(it) || hasTooManyCalls(it));
  if (error) throw error;
}
