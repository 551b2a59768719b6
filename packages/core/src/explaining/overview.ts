// Implements `explainRules()`, which lists a mock's rules with their calls, as text and as data.
import { labelOf, locateRule } from '../rules/label';
import { type CompiledRule, isUsedUp, type List } from '../rules/model';
import { clip, firstLines, indent, lines, plural, safeName } from '../text/text';
import { printCall } from '../printing/print';
import type { RulesExplanation } from '../types/inspection';
import { describeExpectation } from './expectations';
import { droppedRemedy } from './unused-rule';
import { shadowFinder } from '../selecting/shadow';
import type { VisibleRules } from './visible-rules';

const RULES_SHOWN = 30;

interface Entry {
  readonly rule: CompiledRule;
  readonly shadow: CompiledRule | undefined;
}

function lineOf({ rule, shadow }: Entry): string {
  const { names } = rule.list.context;
  const facts = [
    plural(rule.calls, 'call'),
    rule.expectation && `expects ${describeExpectation(rule.expectation)}`,
    isUsedUp(rule) && `used up (times: ${rule.times})`,
    rule.after !== undefined && `after "${safeName(rule.after)}"`,
    rule.until !== undefined &&
      `until "${safeName(rule.until)}"${names.find(rule.until) ? '' : ' (no rule has that name)'}`,
    rule.outcome.key === 'returnsThis' && 'returnsThis',
    rule.outcome.delay !== undefined && `delay: ${rule.outcome.delay}`,
    shadow && `shadowed by ${labelOf(shadow)} at ${shadow.list.location()}`,
  ];
  return `${locateRule(rule)}: ${facts.filter(Boolean).join(', ')}`;
}

function textOf(visible: VisibleRules, entries: Entry[], dropped: readonly List[]): string {
  const { target, rules, context, unmatched, unmatchedCount } = visible;
  const fallback = rules.length > entries.length ? 'a default' : 'no default';
  const droppedAt = firstLines(dropped, 5, (list) => list.location()).join(', ');
  return lines(
    `${safeName(target.name())} has ${plural(entries.length, 'rule')} and ${fallback}.`,
    ...firstLines(entries, RULES_SHOWN, lineOf).map(indent),
    dropped.length > 0 && `Its rules from ${droppedAt} were dropped.\n${droppedRemedy(context)}`,
    unmatchedCount > 0 && `${plural(unmatchedCount, 'call')} found no answer, most recently:`,
    ...unmatched.map((args) => indent(printCall(args))),
  );
}

/**
 * Returns the result of `explainRules()`. Its objects and arrays are created with the test's own
 * `Object` and `Array`, because `toStrictEqual` would reject those from outside the sandbox.
 */
export function explainRules(
  visibleRules: VisibleRules,
  dropped: readonly List[] = [],
): RulesExplanation {
  const { realm } = visibleRules.context;
  const inRealm = <Value extends object>(value: Value): Value =>
    Object.assign(new realm.Object(), value);
  const shadowOf = shadowFinder(visibleRules.rules);
  const entries = visibleRules.rules
    .filter((rule) => rule !== rule.list.fallback)
    .map((rule) => ({ rule, shadow: shadowOf(rule) }));
  const positions = new Map<unknown, number>(entries.map(({ rule }, position) => [rule, position]));

  return inRealm({
    text: clip(textOf(visibleRules, entries, dropped), 10_000),
    rules: realm.Array.from(entries, ({ rule, shadow }) => {
      const shadowedBy = positions.get(shadow);
      return inRealm({
        ...(rule.name !== undefined && { name: rule.name }),
        calls: rule.calls,
        ...(rule.lastCall && { lastCall: realm.Array.from(rule.lastCall) }),
        exhausted: isUsedUp(rule),
        ...(shadowedBy !== undefined && { shadowedBy }),
        site: rule.list.location(),
      });
    }),
    unmatched: realm.Array.from(visibleRules.unmatched, (args) => realm.Array.from(args)),
    unmatchedCount: visibleRules.unmatchedCount,
  });
}
