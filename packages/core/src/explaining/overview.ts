import { isUsedUp } from '../matching/conditions';
import type { RuleSet } from '../rule-set';
import type { CompiledRule } from '../rules/rule';
import type { RuleList } from '../rules/rule-list';
import type { RulesExplanation } from '../types';
import { describeExpectation } from './expectations';
import { DROPPED_REMEDY } from './idle-rule';
import { labelOf, locateRule } from './label';
import { printCall } from './print';
import { shadowFinder } from './shadow';
import { clip, firstLines, indent, plural, safeName } from './text';

const RULES_SHOWN = 30;

interface Entry {
  readonly rule: CompiledRule;
  readonly shadow: CompiledRule | undefined;
}

function lineOf({ rule, shadow }: Entry): string {
  const facts = [
    plural(rule.calls, 'call'),
    rule.expectation && `expects ${describeExpectation(rule.expectation)}`,
    isUsedUp(rule) && `used up (times: ${rule.times})`,
    rule.after !== undefined && `after "${safeName(rule.after)}"`,
    shadow && `shadowed by ${labelOf(shadow)} at ${shadow.list.location()}`,
  ];
  return `${locateRule(rule)}: ${facts.filter(Boolean).join(', ')}`;
}

function textOf(set: RuleSet, entries: readonly Entry[], dropped: readonly RuleList[]): string {
  const block = (heading: string, lines: string[]): string =>
    [heading, ...lines.map(indent)].join('\n');
  const hasDefault = set.inOrder().length > entries.length;
  const summary =
    `${safeName(set.subject.name())} has ${plural(entries.length, 'rule')} and ` +
    `${hasDefault ? 'a' : 'no'} default.`;
  const droppedAt = firstLines(dropped, 5, (list) => list.location()).join(', ');
  return [
    block(summary, firstLines(entries, RULES_SHOWN, lineOf)),
    dropped.length > 0 && `Its rules from ${droppedAt} were dropped.\n${DROPPED_REMEDY}`,
    set.unmatchedCount > 0 &&
      block(
        `${plural(set.unmatchedCount, 'call')} found no answer, most recently:`,
        set.unmatched.map(printCall),
      ),
  ]
    .filter(Boolean)
    .join('\n');
}

/** `explainRules()`. Its objects and arrays are the user's realm's, so that `toStrictEqual` works. */
export function explainRules(set: RuleSet, dropped: readonly RuleList[] = []): RulesExplanation {
  const { realm } = set.host;
  const inRealm = <Value extends object>(value: Value): Value =>
    Object.assign(new realm.Object(), value);
  const shadowOf = shadowFinder(set);
  const entries = set
    .inOrder()
    .filter((rule) => rule !== rule.list.fallback)
    .map((rule) => ({ rule, shadow: shadowOf(rule) }));
  const positions = new Map<unknown, number>(entries.map(({ rule }, position) => [rule, position]));

  return inRealm({
    text: clip(textOf(set, entries, dropped), 10_000),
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
    unmatched: realm.Array.from(set.unmatched, (args) => realm.Array.from(args)),
    unmatchedCount: set.unmatchedCount,
  });
}
