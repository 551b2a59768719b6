// Two mistakes make a mock give a wrong answer without any error: rules that a reset dropped, and a
// rule that an earlier one shadows. A test that fails after such an answer is told of it.
import { argsHold, explainIdleRule, locateRule, safeName, shadowFinder } from '@resolve-with/core';
import type { Declaration } from '../declaration';
import type { Scope } from './scope';

const MAX_HINTS = 3;
const MAX_RULES_SEARCHED = 1_000;

function hintFor(declaration: Declaration): Error | undefined {
  const { mock, list } = declaration;
  const circumstances = declaration.circumstances();
  const { set, calls = [] } = circumstances;
  // A rule can be shadowed within its list only if the list has another.
  if (calls.length === 0 || (set && list.rules.length < 2)) return undefined;
  const shadowOf = set && shadowFinder(set);
  const overlooked = list.rules.slice(0, MAX_RULES_SEARCHED).find((rule) => {
    if (!shadowOf) return mock.getMockImplementation() === undefined;
    const shadow = rule.calls === 0 ? shadowOf(rule) : undefined;
    // To shadow the rule of an older list is how a test overrides it.
    if (shadow?.list !== list) return false;
    try {
      return calls
        .slice(-MAX_RULES_SEARCHED)
        .some((args) => argsHold(rule, args, list.host.equality));
    } catch {
      // A matcher that throws must not take the report with it.
      return false;
    }
  });
  if (!overlooked) return undefined;
  const message =
    `Note: ${safeName(list.subject.name())} was called, but ${locateRule(overlooked)} could not ` +
    `answer. This may be why the test failed.\n\n${explainIdleRule(overlooked, circumstances)}`;
  return Object.assign(new list.host.realm.Error(message), { stack: list.site.stack(message) });
}

export function hintsFor(testScope: Scope): Error[] {
  const hints: Error[] = [];
  for (let scope: Scope | undefined = testScope; scope; scope = scope.parent) {
    for (const declaration of scope.declarations.slice(0, MAX_RULES_SEARCHED)) {
      const hint = hints.length < MAX_HINTS && hintFor(declaration);
      if (hint) hints.push(hint);
    }
  }
  return hints;
}
