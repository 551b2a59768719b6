// Creates the error for a call that no rule answers, and writes the explanation in that error.
import { describeRule, locateRule } from '../rules/label';
import { mismatchIn } from '../rules/conditions/args';
import { callbackOf } from '../values/objects';
import type { Snapshot } from '../kinds/snapshot';
import { Differ } from '../differences/difference';
import type { Reason } from '../rules/model';
import { givesPromise } from '../rules/outcomes';
import { describeFix } from './fix';
import type { Site } from '../runtime/site';
import { clip, firstLines, indent, lines, paragraphs, plural, safeName } from '../text/text';
import { printArguments } from '../printing/print';
import { type Candidate, explain, findNearest, pairsFor } from './nearest';
import { diffOf } from '../differences/difference-text';
import { lacksAwait } from '../differences/remedies';
import { describeLateCall } from './late-call';
import { draftRule, isFetch } from './draft';
import { createError, type MissError } from './errors';
import type { VisibleRules } from './visible-rules';

const OTHER_RULES_SHOWN = 3;
const MAX_DRAFT_LINES = 5;
const MAX_DRAFT_LENGTH = 500;

function showDraft(draft: string): string {
  const isShort = draft.length <= MAX_DRAFT_LENGTH && draft.split('\n').length <= MAX_DRAFT_LINES;
  return isShort ? `:\n${indent(draft)}` : ", such as the one in the error's draft property.";
}

function explainMiss(
  args: readonly unknown[],
  { rules, target, context }: VisibleRules,
  [nearest, ...others]: readonly Candidate[],
  draft: string,
): string {
  const name = safeName(target.name());
  const outcome = nearest?.rule.outcome;
  const needsYields =
    callbackOf(args) !== undefined &&
    !(outcome && (outcome.kind.callsBack || givesPromise(outcome)));
  // We do not suggest `callThrough` for `fetch`, because the real `fetch` would reach the network.
  const mayCallThrough =
    !!target.earlierImplementation?.() && !isFetch(args, target, context.realm);
  const remedies = [
    needsYields && 'If the code waits for its callback, the outcome must be yields: [null, value].',
    mayCallThrough &&
      'For other calls to run what the mock ran before, end the list with { callThrough: true }.',
  ];
  const addRule = `Pass a default, or add a rule${showDraft(draft)}`;
  if (!nearest) return lines(`${name} has no rules and no default.`, ...remedies, addRule);

  const { rule, wording, detail, fix } = nearest;
  const isOneList = rules.every((it) => it.list === rule.list);
  const describe = isOneList ? describeRule : locateRule;
  const where = isOneList ? ` (${rule.list.location()})` : '';
  const line = (it: Reason): string => clip(`${describe(it.rule)}: ${explain(it)}`, 300);
  const { difference } = mismatchIn(nearest) ?? {};
  const diff = difference && diffOf(difference, context.diffLines);
  const otherLines = firstLines(others, OTHER_RULES_SHOWN, line, rules.length - 1);
  // If the call passes a promise where the rule has a value, the code probably lacks an `await`. A
  // new rule written from this call would have `expect.anything()` in place of the promise and
  // would hide that bug, so we do not suggest one.
  const offersDraft = !fix && !(difference && lacksAwait(difference));
  return paragraphs(
    `${name} has ${plural(rules.length, 'rule')} and no default${where}.`,
    `Nearest: ${describe(rule)}\n${indent(explain(nearest))}`,
    diff && indent(diff),
    rules.length > 1 && `Other rules:\n${indent(lines(...otherLines))}`,
    lines(
      fix ? describeFix(fix) : wording.remedy(detail, rule),
      ...remedies,
      offersDraft && `Or pass a default, or add a rule for this call${showDraft(draft)}`,
    ),
  );
}

/**
 * Creates the error for a call that no rule answers. The error's explanation is only written when
 * something reads it, and the arguments may have changed by then. `call` is therefore a snapshot of
 * the arguments from the time of the call.
 */
export function missError(
  call: Snapshot<unknown[]>,
  refusals: readonly Reason[],
  visibleRules: VisibleRules,
  site: Site,
): MissError {
  const { rules, target, context } = visibleRules;
  const originTitle = context.otherOriginTitle?.();
  return createError(context.realm, 'NoMatchingResponseError', {
    message: `No matching response found for arguments: ${printArguments(call.live)}`,
    explain() {
      const args = call.restore();
      const differ = new Differ(context.equality.context);
      const candidates = findNearest(pairsFor(args, rules, refusals), rules, differ);
      const { rule, fix } = candidates[0] ?? {};
      const draft = draftRule(args, rule, target, context.realm);
      const late = originTitle !== undefined && describeLateCall('This call', originTitle);
      const explanation = paragraphs(late, explainMiss(args, visibleRules, candidates, draft));
      return { explanation, draft, fix: fix?.source };
    },
    site,
  }) as MissError;
}
