// Some mistakes make a mock give a wrong answer without any error. A test that fails after such an
// answer is told of it. All of it is worked out after the failure, from what Jest has recorded.
import {
  type Calls,
  type CompiledRule,
  explainIdleRule,
  firstLines,
  fitsAny,
  type List,
  locateRule,
  overlookedRule,
  rulesOf,
  safeName,
  type Sight,
} from '@resolve-with/core';
import type { Declaration } from './declaration';
import { implementationOf } from './implementation-slot';
import { Installation } from './installation';
import type { Scope } from './scope';

const MAX_HINTS = 3;
const MAX_RULES_SEARCHED = 1_000;
const MAY_BE_WHY = 'This may be why the test failed.';

/** A failed test, and the text of its errors. */
export interface Failure {
  readonly scope: Scope;
  readonly sight: Sight | undefined;
  readonly report: string;
}

function note(list: List, message: string): Error {
  const text = `Note: ${message}`;
  return Object.assign(new list.host.realm.Error(text), { stack: list.site.stack(text) });
}

function nameOf(list: List): string {
  return safeName(list.subject.name());
}

/** The latest of the calls that the mock got during the test. */
function callsDuring(scope: Scope, declaration: Declaration): Calls {
  const { calls, order } = declaration.snapshot();
  const from = Math.max(calls.length - 100, 0);
  return calls.slice(from).filter((_args, at) => Number(order[from + at]) > scope.earlierCalls);
}

/** A dropped rule that a call would have reached, unless the mock has been given new rules. */
function droppedRule(
  declaration: Declaration,
  calls: Calls,
  scope: Scope,
): CompiledRule | undefined {
  const { mock, list } = declaration;
  if (Installation.on(mock)) return undefined;
  const rules = rulesOf(list).slice(0, MAX_RULES_SEARCHED);
  const fitting = rules.find((rule) => fitsAny(rule, calls));
  if (implementationOf(mock) === undefined) return fitting ?? rules[0];
  const answered = scope.declarations.includes(declaration)
    ? rules.reduce((sum, it) => sum + it.calls, 0)
    : 0;
  return calls.length > answered ? fitting : undefined;
}

function hintFor(declaration: Declaration, { scope, sight, report }: Failure): Error | undefined {
  const { list } = declaration;
  const calls = callsDuring(scope, declaration);
  if (calls.length === 0) return undefined;
  const isDropped = declaration.snapshot().state === 'dropped';
  const overlooked = isDropped
    ? droppedRule(declaration, calls, scope)
    : overlookedRule(list, calls);
  if (overlooked) {
    const why = explainIdleRule(overlooked, declaration.circumstances(sight));
    return note(
      list,
      `${nameOf(list)} was called, but ${locateRule(overlooked)} could not answer. ${MAY_BE_WHY}\n\n${why}`,
    );
  }
  const silent =
    /\bundefined\b/.test(report) &&
    list.rules.find((it) => it.calls > 0 && !it.outcomeKey && fitsAny(it, calls));
  if (!silent) return undefined;
  return note(
    list,
    `${nameOf(list)} returned undefined, since ${locateRule(silent)} has no outcome. ${MAY_BE_WHY}\n\n` +
      'Give it one, such as response or resolves.',
  );
}

/** One note for all, since a test that stops early leaves every later mock uncalled. */
function neverCalled(scope: Scope): Error[] {
  const idle = [...scope.fromBody].filter((declaration) => {
    const { rules } = declaration.list;
    const isIdle = rules.length > 0 && rules.every((rule) => rule.calls === 0 && !rule.expectation);
    return isIdle && declaration.snapshot().calls.length === 0;
  });
  const [first] = idle;
  if (!first) return [];
  const lines = firstLines(
    idle,
    3,
    ({ list }) => `${nameOf(list)} has rules at ${list.location()}, but was never called.`,
  );
  const remedy =
    'If the test came that far, check that the rules are on the function that the code calls.';
  return [note(first.list, `${lines.join('\n')}\n\n${remedy}`)];
}

export function hintsFor(failure: Failure): Error[] {
  const { scope } = failure;
  const hints: Error[] = [];
  const hinted = new Set<unknown>();
  for (const declaration of scope.lineage().flatMap((it) => it.declarations)) {
    if (hints.length === MAX_HINTS || hinted.has(declaration.mock)) continue;
    const hint = hintFor(declaration, failure);
    if (hint) hinted.add(declaration.mock);
    if (hint) hints.push(hint);
  }
  // A mock that threw has stopped the test already, and is the better lead.
  return hints.length > 0 || !scope.incidents.isEmpty ? hints : neverCalled(scope);
}
