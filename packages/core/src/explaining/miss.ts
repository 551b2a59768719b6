import { describeRule, locateRule } from '../rules/label';
import { differenceIn } from '../rules/conditions/args';
import type { Reason } from '../rules/model';
import type { Site } from '../text/site';
import { clip, firstLines, indent, plural, safeName } from '../text/text';
import { printArguments } from '../printing/print';
import { diagnose, explain, type Miss, remedyFor } from './diagnosis';
import { diffOf } from '../differences/difference-text';
import { draftRule } from './draft';
import { createError, type MissError } from './errors';
import type { VisibleRules } from './visible-rules';

const OTHER_RULES_SHOWN = 5;
const MAX_DRAFT_SHOWN = 1_500;

function showDraft(draft: string): string {
  if (draft.length <= MAX_DRAFT_SHOWN) return indent(draft);
  return `${indent(clip(draft, MAX_DRAFT_SHOWN / 3))}\nThe error's draft property has all of it.`;
}

function explainMiss(
  { rules, target, context }: VisibleRules,
  reasons: readonly Reason[],
  draft: string,
): string {
  const name = safeName(target.name());
  const [nearest, ...others] = reasons;
  if (!nearest)
    return `${name} has no rules and no default.\nPass a default, or add a rule:\n${showDraft(draft)}`;

  const { list } = nearest.rule;
  const isOneList = rules.every((rule) => rule.list === list);
  const describe = isOneList ? describeRule : locateRule;
  const where = isOneList ? ` (${list.location()})` : '';
  const line = (it: Reason): string => clip(`${describe(it.rule)}: ${explain(it)}`, 500);
  const difference = differenceIn(nearest);
  const diff = difference && diffOf(difference, context.diffLines);
  const otherLines = firstLines(others, OTHER_RULES_SHOWN, line, rules.length - 1);

  return [
    `${name} has ${plural(rules.length, 'rule')} and no default${where}.`,
    `Nearest: ${describe(nearest.rule)}\n${indent(explain(nearest))}`,
    diff && indent(diff),
    rules.length > 1 && `Other rules:\n${indent(otherLines.join('\n'))}`,
    `${remedyFor(nearest)}\nOr pass a default, or add a rule for this call:\n${showDraft(draft)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function missError(miss: Miss, site: Site): MissError {
  const { realm } = miss.visibleRules.context;
  return createError(realm, 'NoMatchingResponseError', {
    message: `No matching response found for arguments: ${printArguments(miss.args)}`,
    explain() {
      const reasons = diagnose(miss);
      const draft = draftRule(miss.args, reasons[0]?.rule, realm);
      return { explanation: explainMiss(miss.visibleRules, reasons, draft), draft };
    },
    site,
  }) as MissError;
}
