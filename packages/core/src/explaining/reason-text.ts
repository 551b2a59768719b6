import type { CompiledRule } from '../rules/rule';
import type { Finding } from './diagnosis';
import { summarize } from './difference-text';
import { clip, escapeControls, nearestWord, plural, safeName } from './text';

function waitingFor(name: string, rule: CompiledRule): string {
  const { names } = rule.list.host;
  const awaited = names.find(name);
  const waits = `waits for "${safeName(name)}"`;
  if (awaited) {
    const { subject } = awaited.list;
    const where = `rule ${awaited.position} of ${safeName(subject.name())} at ${awaited.list.location()}`;
    return `${waits}, which had not answered yet (${where})`;
  }
  const meant = nearestWord(name, names.all());
  return `${waits}, but no rule has that name${meant ? ` (did you mean "${safeName(meant)}"?)` : ''}`;
}

function sourceOf(matcher: unknown): string {
  const source = clip(Function.prototype.toString.call(matcher), 1_000).replace(/\s+/g, ' ');
  return escapeControls(clip(source, 120));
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
    case 'matcher':
      return `matcher ${reason.position} was falsy: ${sourceOf(rule.matchers[reason.position])}`;
    case 'waiting':
      return waitingFor(reason.name, rule);
    case 'usedUp':
      return `used up (times: ${rule.times})`;
    case 'changedSince':
      return 'its args did not hold at the time of the call, though each is equal now';
  }
}

/** What to do if this is the rule that was meant. */
export function remedyFor({ rule, reason }: Finding): string {
  switch (reason.kind) {
    case 'arity':
      return reason.othersMatch && reason.given > reason.wanted
        ? 'Add the extra arguments to args, or set ignoreExtraArgs: true.'
        : 'Correct the call or the args.';
    case 'matcher':
      return 'Correct the call or the matcher.';
    case 'waiting':
      return rule.list.host.names.find(reason.name)
        ? `Make the call that "${safeName(reason.name)}" answers first, or remove after.`
        : 'Correct after, or give that name to the rule that must answer first.';
    case 'usedUp':
      return 'If this call is intended, raise or remove times.';
    default:
      return 'Correct the call or the args.';
  }
}
