import { createError, type ExplainedError } from '../errors';
import type { Site } from '../site';
import { diagnose, type Finding, type Miss } from './diagnosis';
import { diffOf } from './difference-text';
import { describeRule, locateRule } from './label';
import { printArguments } from './print';
import { explainFinding, remedyFor } from './reason-text';
import { clip, firstLines, indent, plural, safeName } from './text';

const OTHER_RULES_SHOWN = 5;

function explainMiss(miss: Miss): string {
  const { rules, subject, host } = miss;
  const name = safeName(subject.name());
  const [nearest, ...others] = diagnose(miss);
  if (!nearest) return `${name} has no rules and no default.\nAdd a rule, or pass a default.`;

  const { list } = nearest.rule;
  const isOneList = rules.every((rule) => rule.list === list);
  const describe = isOneList ? describeRule : locateRule;
  const where = isOneList ? ` (${list.location()})` : '';
  const line = (it: Finding): string => clip(`${describe(it.rule)}: ${explainFinding(it)}`, 500);
  const diff = nearest.reason.kind === 'argument' && diffOf(nearest.reason.difference, host);
  const otherLines = firstLines(others, OTHER_RULES_SHOWN, line, rules.length - 1);

  return [
    `${name} has ${plural(rules.length, 'rule')} and no default${where}.`,
    `Nearest: ${describe(nearest.rule)}\n${indent(explainFinding(nearest))}`,
    diff && indent(diff),
    rules.length > 1 && `Other rules:\n${indent(otherLines.join('\n'))}`,
    `${remedyFor(nearest)}\nOr add a rule for this call, or pass a default.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function missError(miss: Miss, site: Site): ExplainedError {
  return createError(miss.host.realm, 'NoMatchingResponseError', {
    message: `No matching response found for arguments: ${printArguments(miss.args)}`,
    explain: () => explainMiss(miss),
    site,
  });
}
