import type { RuleSet } from '../rule-set';
import type { CompiledRule } from '../rules/rule';
import { compareArgs, type Finding } from './diagnosis';
import { Differ } from './difference';
import { diffOf } from './difference-text';
import { locateRule } from './label';
import { printCall } from './print';
import { explainFinding } from './reason-text';
import { shadowFinder } from './shadow';
import { firstLines, indent, plural, safeName } from './text';

const CALLS_SHOWN = 5;
const CALLS_COMPARED = 100;

/** What is known about the function that a list was declared on. */
export interface Circumstances {
  /** The set that the list is in, or `undefined` if it was dropped. */
  readonly set: RuleSet | undefined;
  /** Every call on record, where a record is kept. */
  readonly calls?: readonly (readonly unknown[])[];
}

export const DROPPED_REMEDY =
  'A reset (mockReset, mockRestore, resetAllMocks, the resetMocks option) drops rules, and so does ' +
  'a new\nimplementation (mockImplementation, mockReturnValue and their kin). Declare the rules ' +
  'after it:\nwith resetMocks, in beforeEach or in the test.';

function explainShadow(rule: CompiledRule, shadow: CompiledRule): string {
  const remedy =
    shadow.list === rule.list
      ? 'The first rule that matches answers: put the narrower rule first.'
      : 'The newest list is tried first: narrow it, or declare this rule after it.';
  return `It is shadowed: ${locateRule(shadow)} takes every call that it would.\n${remedy}`;
}

function explainNearestCall(rule: CompiledRule, calls: readonly (readonly unknown[])[]): string[] {
  const { host } = rule.list;
  const differ = new Differ(host.equality);
  const compared = calls.slice(-CALLS_COMPARED).map((args) => compareArgs(rule, args, differ));
  if (compared.filter((finding) => !finding).length > rule.calls) {
    const causes = [
      'an earlier rule or a …Once value answered first',
      'the call came before the rule was declared',
      rule.matchers.length > 0 && 'a matcher was falsy',
      rule.after !== undefined && explainFinding(waiting(rule, rule.after)).replace(/^/, 'it '),
    ];
    return [
      `A call fits its args, so one of these holds:\n  - ${causes.filter(Boolean).join('\n  - ')}`,
    ];
  }
  const [nearest] = compared
    .filter((it) => it !== undefined)
    .sort((a, b) => b.nearness - a.nearness);
  if (!nearest) return [];
  const diff = nearest.reason.kind === 'argument' && diffOf(nearest.reason.difference, host);
  return [`Against the nearest call: ${explainFinding(nearest)}`, ...(diff ? [indent(diff)] : [])];
}

function waiting(rule: CompiledRule, name: string): Finding {
  return { rule, reason: { kind: 'waiting', name }, nearness: 0 };
}

/** Why a rule has answered fewer calls than it should, and what to do. */
export function explainIdleRule(rule: CompiledRule, { set, calls }: Circumstances): string {
  const name = safeName(rule.list.subject.name());
  if (!set) return `The rules of ${name} were dropped.\n${DROPPED_REMEDY}`;
  const shadow = shadowFinder(set)(rule);
  if (shadow) return explainShadow(rule, shadow);

  const remedy =
    'Check that the code makes the call and that the test awaits it, or correct the rule.';
  const known = calls ?? set.unmatched;
  if (known.length === 0) return calls ? `${name} has no calls on record.\n${remedy}` : remedy;
  const heading = calls
    ? `${name} has ${plural(calls.length, 'call')} on record:`
    : `${plural(set.unmatchedCount, 'call')} found no answer:`;
  const listing = `${heading}\n${indent(firstLines(known, CALLS_SHOWN, printCall).join('\n'))}`;
  return [listing, ...explainNearestCall(rule, known), remedy].join('\n\n');
}
