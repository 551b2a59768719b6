// The words that reports use for ordinary rules, which the user passed as objects to `resolveWith`
// or to `createResponseResolver`. The `/when` entry point has its own words for its stubs.
import { bracket } from '../text/literals';
import { safeName } from '../text/text';
import type { CompiledRule, Notation } from './model';

function label(rule: CompiledRule, showsList: boolean): string {
  const { fallback, numberAtSite } = rule.list;
  if (rule === fallback) return 'the default';
  const name = rule.name === undefined ? '' : ` "${safeName(rule.name)}"`;
  const list = showsList && numberAtSite > 0 ? ` of list ${numberAtSite}` : '';
  return `rule ${rule.position}${name}${list}`;
}

export const RULE_NOTATION: Notation = {
  noun: 'rules',
  callbackRemedy: 'To call it, write yields: [null, value].',
  endsWithItsScope: true,
  isAlwaysWrittenOut: false,
  label,
  labelForReporter: (rule) => label(rule, false),
  writtenArgs: (rule) => rule.args,
  writtenMatcher: (matcher) => matcher,
  writeFix: (args, otherKeys) => bracket('{', [`args: ${args}`, ...otherKeys]),
  mayTakeCallsOf: (rule, other) => other.priority < rule.priority,
};
