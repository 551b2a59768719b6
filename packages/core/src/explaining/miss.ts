import { describeRule, locateRule } from '../rules/label';
import { differenceIn } from '../rules/conditions/args';
import { callbackOf } from '../comparing/objects';
import type { Snapshot } from '../comparing/snapshot';
import { Differ } from '../differences/difference';
import type { CompiledRule, Reason, RuleTarget } from '../rules/model';
import { givesPromise } from '../rules/outcomes';
import { describeFix, type FixedReason } from './fix';
import type { Site } from '../text/site';
import { clip, firstLines, indent, plural, safeName } from '../text/text';
import { printArguments } from '../printing/print';
import { diagnose, explain, remedyOf } from './diagnosis';
import { diffOf } from '../differences/difference-text';
import { lacksAwait } from '../differences/remedies';
import { describeLateCall } from './late-call';
import { draftRule } from './draft';
import { createError, type MissError } from './errors';
import type { VisibleRules } from './visible-rules';

const OTHER_RULES_SHOWN = 5;
const MAX_DRAFT_SHOWN = 1_500;

function showDraft(draft: string): string {
  if (draft.length <= MAX_DRAFT_SHOWN) return indent(draft);
  return `${indent(clip(draft, MAX_DRAFT_SHOWN / 3))}\nThe error's draft property has all of it.`;
}

/** What the call or the mock suggests, whichever rule was meant. */
function otherRemedies(
  args: readonly unknown[],
  target: RuleTarget,
  nearest?: CompiledRule,
): string[] {
  const needsYields =
    callbackOf(args) &&
    !(nearest && (nearest.outcome.kind.callsBack || givesPromise(nearest.outcome)));
  return [
    ...(needsYields
      ? ['If the code waits for its callback, the outcome must be yields: [null, value].']
      : []),
    ...(target.earlierImplementation?.()
      ? [
          'For other calls to run what the mock ran before, end the list with { callThrough: true }.',
        ]
      : []),
  ];
}

function explainMiss(
  args: readonly unknown[],
  { rules, target, context }: VisibleRules,
  reasons: readonly FixedReason[],
  draft: string,
): string {
  const name = safeName(target.name());
  const [nearest, ...others] = reasons;
  const remedies = otherRemedies(args, target, nearest?.rule);
  if (!nearest)
    return [
      `${name} has no rules and no default.`,
      ...remedies,
      `Pass a default, or add a rule:\n${showDraft(draft)}`,
    ].join('\n');

  const { list } = nearest.rule;
  const isOneList = rules.every((rule) => rule.list === list);
  const describe = isOneList ? describeRule : locateRule;
  const where = isOneList ? ` (${list.location()})` : '';
  const line = (it: Reason): string => clip(`${describe(it.rule)}: ${explain(it)}`, 500);
  const difference = differenceIn(nearest);
  const diff = difference && diffOf(difference, context.diffLines);
  const otherLines = firstLines(others, OTHER_RULES_SHOWN, line, rules.length - 1);
  const advice = nearest.fix
    ? [describeFix(nearest.fix), ...remedies]
    : [
        remedyOf(nearest),
        ...remedies,
        // A draft would take any promise, and so hide the bug.
        !(difference && lacksAwait(difference)) &&
          `Or pass a default, or add a rule for this call:\n${showDraft(draft)}`,
      ];

  return [
    `${name} has ${plural(rules.length, 'rule')} and no default${where}.`,
    `Nearest: ${describe(nearest.rule)}\n${indent(explain(nearest))}`,
    diff && indent(diff),
    rules.length > 1 && `Other rules:\n${indent(otherLines.join('\n'))}`,
    advice.filter(Boolean).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Nothing is diagnosed until the error's details are read, so it is given a snapshot of the call. */
export function missError(
  call: Snapshot<unknown[]>,
  refusals: readonly Reason[],
  visibleRules: VisibleRules,
  site: Site,
): MissError {
  const { rules, context } = visibleRules;
  const starter = context.otherStarter?.();
  return createError(context.realm, 'NoMatchingResponseError', {
    message: `No matching response found for arguments: ${printArguments(call.live)}`,
    explain() {
      const args = call.restore();
      const reasons = diagnose({ args, refusals, rules }, new Differ(context.equality.context));
      const { rule, fix } = reasons[0] ?? {};
      const draft = draftRule(args, rule, context.realm);
      const late = starter === undefined ? '' : `${describeLateCall('This call', starter)}\n\n`;
      const explanation = late + explainMiss(args, visibleRules, reasons, draft);
      return { explanation, draft, fix: fix?.source };
    },
    site,
  }) as MissError;
}
