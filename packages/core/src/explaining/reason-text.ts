import { labelOf } from '../rules/label';
import type { CompiledRule } from '../rules/model';
import type { RuleNames } from '../rules/rule-names';
import { clip, escapeControls, nearestWord, plural, safeName } from '../text/text';
import { sourceOf } from '../comparing/objects';
import { adviceOn } from '../differences/advice';
import type { Finding, Reason } from './diagnosis';
import { summarize } from '../differences/difference-text';

const CORRECT_ARGS = 'Correct the call or the args.';

function whereIs({ position, list }: CompiledRule): string {
  return `rule ${position} of ${safeName(list.target.name())} at ${list.location()}`;
}

function waitingFor(name: string, names: RuleNames): string {
  const awaited = names.find(name);
  const waits = `waits for "${safeName(name)}"`;
  if (awaited) return `${waits}, which had not answered yet (${whereIs(awaited)})`;
  const meant = nearestWord(name, names.all());
  return `${waits}, but no rule has that name${meant ? ` (did you mean "${safeName(meant)}"?)` : ''}`;
}

function briefSourceOf(matcher: unknown): string {
  return escapeControls(clip(clip(sourceOf(matcher), 1_000).replace(/\s+/g, ' '), 120));
}

/** Why the rule did not answer, in one line. */
export function explainFinding({ rule, reason }: Finding): string {
  switch (reason.kind) {
    case 'argument':
      return `argument ${reason.position} ${summarize(reason.difference)}`;
    case 'arity': {
      const atLeast = rule.ignoreExtraArgs ? 'at least ' : '';
      return `takes ${atLeast}${plural(reason.wanted, 'argument')}, got ${reason.given}`;
    }
    case 'matcher': {
      const verdict = reason.verdict === undefined ? 'returned undefined' : 'was falsy';
      return `matcher ${reason.position} ${verdict}: ${briefSourceOf(rule.matchers[reason.position])}`;
    }
    case 'waiting':
      return waitingFor(reason.name, reason.names);
    case 'over': {
      const ender = reason.names.find(reason.name);
      return `holds until "${safeName(reason.name)}", which had answered${ender ? ` (${whereIs(ender)})` : ''}`;
    }
    case 'lookAlike':
      return `stepped aside, since the call passes the very objects of ${labelOf(reason.later)}`;
    case 'usedUp':
      return `used up (times: ${rule.times})`;
    case 'changedSince':
      return 'its args did not hold at the time of the call, though each is equal now';
  }
}

function remedyForMatcher(
  rule: CompiledRule,
  { position, verdict, arity }: Reason & { kind: 'matcher' },
): string {
  const matcher = rule.matchers[position];
  const source = sourceOf(matcher);
  if (
    verdict === undefined &&
    /^[^{]*(?:=>|\))\s*\{/.test(source) &&
    !/\breturn\b|\[native code\]/.test(source)
  ) {
    return 'The matcher has no return. Make it return true or false.';
  }
  if (position > 0 && position < arity && matcher?.length === 1) {
    return (
      'Each matcher gets all of the arguments, so this one looked at the first.\n' +
      `For argument ${position}, write (...args) => and test args[${position}].`
    );
  }
  return 'Correct the call or the matcher.';
}

/** What to do if this is the rule that was meant. */
export function remedyFor({ rule, reason }: Finding): string {
  switch (reason.kind) {
    case 'argument':
      return adviceOn(reason.difference) ?? CORRECT_ARGS;
    case 'arity':
      return reason.othersMatch && reason.given > reason.wanted
        ? 'Add the extra arguments to args, or set ignoreExtraArgs: true.'
        : CORRECT_ARGS;
    case 'matcher':
      return remedyForMatcher(rule, reason);
    case 'waiting':
      return reason.names.find(reason.name)
        ? `Make the call that "${safeName(reason.name)}" answers first, or remove after.`
        : 'Correct after, or give that name to the rule that must answer first.';
    case 'over':
      return `Make this call before the one that "${safeName(reason.name)}" answers, or remove until.`;
    case 'usedUp':
      return 'If this call is intended, raise or remove times.';
    default:
      return CORRECT_ARGS;
  }
}
