// Explains why a rule answered fewer calls than expected. For example, a reset may have removed the
// rule from its mock, an earlier rule may match all the same calls, or the calls may have had other
// arguments.
import { labelOf, locateRule } from '../rules/label';
import type { CompiledRule, RuleContext } from '../rules/model';
import { ARGS, mismatchIn } from '../rules/conditions/args';
import { STATE } from '../rules/conditions/state';
import { stepsAsideFor } from '../rules/conditions/look-alikes';
import { indent, paragraphs, plural, safeName } from '../text/text';
import { Differ } from '../differences/difference';
import { isObject } from '../values/objects';
import { printCall } from '../printing/print';
import { remedyFor } from '../differences/remedies';
import { diffOf } from '../differences/difference-text';
import { answererFinder, type Calls, hasChangedSinceCall } from './passed-over';
import { describeFix } from './fix';
import { type Candidate, explain, findNearest } from './nearest';
import { shadowFinder } from '../selecting/shadow';
import type { VisibleRules } from './visible-rules';

const CALLS_SHOWN = 4;
const CALLS_COMPARED = 100;

/**
 * What a report needs to know about a mock in order to explain why one of its rules got too few
 * calls. A function that answers by rules without a mock (a resolver) provides the same facts.
 */
export interface ReportContext {
  /**
   * All the rules that the mock has now. This is `undefined` if the rule being explained has been
   * removed from the mock, for example by `mockReset`.
   */
  readonly visibleRules: VisibleRules | undefined;
  /**
   * The calls that the mock recorded during the test or `describe` block that declared the rule.
   * This is missing if there is no mock to record calls.
   */
  readonly calls?: Calls;
  /**
   * The words with which the report says where `calls` were made: `'this test'` or `'this block'`.
   * This is set only if the mock has also recorded calls that were made elsewhere.
   */
  readonly callsFrom?: string | undefined;
}

export function droppedRemedy({ resetOption }: RuleContext): string {
  const option = resetOption ? `, the ${resetOption} option` : '';
  const when = resetOption ? `with ${resetOption} on, ` : '';
  return (
    `A reset (mockReset, mockRestore, resetAllMocks${option}) drops rules, and so does a\n` +
    'new implementation (mockImplementation, mockReturnValue and their kin). Declare the rules after it:\n' +
    `${when}in beforeEach or in the test. For a fallback, pass resolveWith a default.`
  );
}

const CHANGED_SINCE =
  'A call fits its args now, but did not when it was made: an argument, or an object in args, has ' +
  'changed\nsince. A mock records the very objects, so the calls above show them as they are now.\n' +
  'Write args for what is passed at the time of the call.';

export function explainShadow(rule: CompiledRule, shadow: CompiledRule): string {
  const isLookAlike = stepsAsideFor(shadow, rule, rule.args ?? []);
  const but = isLookAlike ? ', but for one that passes its very objects' : '';
  const { equality } = rule.list.context;
  const isEquallyWide = rule.args && ARGS.covers(rule, shadow, equality);
  const remedy =
    shadow.list !== rule.list
      ? 'The newest list is tried first: narrow it, or declare this rule after it.'
      : isEquallyWide
        ? 'The first rule that matches answers: for answers in turn, use sequence or times.'
        : 'The first rule that matches answers: put the narrower rule first.';
  return `It is shadowed: ${locateRule(shadow)} takes every call that it would${but}.\n${remedy}`;
}

function explainFittingCall(rule: CompiledRule, fitting: Calls): string {
  const reason = STATE.check(rule, [], undefined);
  const came = (when: string, name: string | undefined): string | false =>
    !reason && name !== undefined && `the call came ${when} "${safeName(name)}" had answered`;
  const causes = [
    reason && `it ${STATE.explain(reason, rule)}`,
    came('before', rule.after),
    came('after', rule.until),
    rule.matchers.length > 0 && 'a matcher was falsy',
    'an earlier rule or a …Once value answered first',
    'the call came before the rule was declared',
    fitting.some((args) => args.some(isObject)) && 'an argument was changed after the call',
  ];
  return `A call fits its args, so one of these holds:\n  - ${causes.filter(Boolean).join('\n  - ')}`;
}

function explainNearestCall(nearest: Candidate, answerer?: CompiledRule): (string | undefined)[] {
  const { difference } = mismatchIn(nearest) ?? {};
  const diff = difference && diffOf(difference, nearest.rule.list.context.diffLines);
  const taken = answerer ? `, which ${labelOf(answerer)} answered` : '';
  return [
    `Against the nearest call${taken}: ${explain(nearest)}`,
    diff && indent(diff),
    nearest.fix ? describeFix(nearest.fix) : difference && remedyFor(difference),
  ];
}

/** Returns the text that says why a rule answered fewer calls than it should, and what to do. */
export function explainUnusedRule(
  rule: CompiledRule,
  { visibleRules, calls, callsFrom }: ReportContext,
): string {
  const [name, { context }] = [safeName(rule.list.target.name()), rule.list];
  if (!visibleRules) return `The rules of ${name} were dropped.\n${droppedRemedy(context)}`;
  const shadow = shadowFinder(visibleRules.rules, { ignoresLookAlikes: rule.calls === 0 })(rule);
  if (shadow) return explainShadow(rule, shadow);

  const remedy =
    'Check that the code makes the call and that the test awaits it, or correct the rule.';
  const known = calls ?? visibleRules.unmatched;
  const onRecord = callsFrom ? `on record from ${callsFrom}` : 'on record';
  if (known.length === 0) return calls ? `${name} has no calls ${onRecord}.\n${remedy}` : remedy;
  const answererOf = answererFinder(rule, visibleRules);
  const latest = known.slice(-CALLS_COMPARED);
  const pairs = latest.map((args) => ({ rule, args, isTaken: answererOf(args) !== undefined }));
  const candidates = findNearest(pairs, visibleRules.rules, new Differ(context.equality.context));
  const fitting = candidates.filter((it) => !mismatchIn(it)).map((it) => it.args);
  const nearest = candidates.find(mismatchIn);
  const count = calls
    ? `${name} has ${plural(calls.length, 'call')} ${onRecord}`
    : `${plural(visibleRules.unmatchedCount, 'call')} found no answer`;
  const [heading, shown] =
    known.length > CALLS_SHOWN
      ? [`${count}. The nearest are:`, candidates.slice(0, CALLS_SHOWN - 1).map((it) => it.args)]
      : [`${count}:`, known];
  const listing = `${heading}\n${indent(shown.map(printCall).join('\n'))}`;
  if (fitting.length <= rule.calls) {
    const details = nearest ? explainNearestCall(nearest, answererOf(nearest.args)) : [];
    return paragraphs(listing, ...details, !nearest?.fix && remedy);
  }
  if (hasChangedSinceCall(rule, fitting, visibleRules.unmatched))
    return paragraphs(listing, CHANGED_SINCE);
  return paragraphs(listing, explainFittingCall(rule, fitting), remedy);
}
