// Some mistakes make a mock give a wrong answer without any error. A test that fails after such an
// answer is told of it. All of it is worked out after the failure, from what Jest has recorded.
import {
  type Calls,
  type CompiledRule,
  explainUnusedRule,
  firstLines,
  fitsAny,
  givesPromise,
  type List,
  locateRule,
  passedOverRule,
  rulesOf,
  safeName,
  type Visibility,
} from '@resolve-with/core';
import type { Declaration } from '../mocks/declaration';
import { implementationOf } from '../mocks/implementation-slot';
import { Installation } from '../mocks/installation';
import type { Scope } from '../scopes/scope';

const MAX_NOTES = 3;
const MAX_RULES_SEARCHED = 1_000;
const MAY_BE_WHY = 'This may be why the test failed.';

/** A failed test, and the messages of its own errors. */
export interface Failure {
  readonly scope: Scope;
  readonly visibility: Visibility | undefined;
  readonly messages: string;
}

function note(list: List, message: string): Error {
  const text = `Note: ${message}`;
  return Object.assign(new list.context.realm.Error(text), { stack: list.site.stack(text) });
}

function nameOf(list: List): string {
  return safeName(list.target.name());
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

/** A rule that answered, and is a lead `when` the failure reads like its consequence. */
interface Suspicion {
  readonly when: RegExp;
  readonly rule: (rule: CompiledRule, declaration: Declaration) => boolean;
  readonly says: string;
  readonly remedy: string;
}

const SUSPICIONS: readonly Suspicion[] = [
  {
    when: /\bundefined\b/,
    rule: (rule) => !rule.outcome.key,
    says: 'which has no outcome, so it returned undefined',
    remedy: 'Give it one, such as response or resolves.',
  },
  {
    when: /\.(?:then|catch|finally) is not a function|value must be a promise/,
    rule: (rule) => rule.outcome.key === 'response' && !givesPromise(rule.outcome),
    says: 'whose response is no promise',
    remedy: 'For a promise of that value, write resolves.',
  },
  {
    when: /Exceeded timeout of /,
    rule: (rule, { list }) =>
      list.isWaiting && (rule.outcome.delay !== undefined || rule.outcome.key === 'sequence'),
    says: 'and a delay was not over',
    remedy: 'Under fake timers, advance them: await jest.advanceTimersByTimeAsync(ms).',
  },
  {
    when: /^/,
    rule: ({ until }, declaration) =>
      until !== undefined && !declaration.reportContext().visibleRules?.context.names.find(until),
    says: 'whose until names no rule, so it never ends',
    remedy: 'Correct until, or give that name to the rule that ends the state.',
  },
];

function noteFor(
  declaration: Declaration,
  { scope, visibility, messages }: Failure,
): Error | undefined {
  const { list } = declaration;
  const calls = callsDuring(scope, declaration);
  if (calls.length === 0) return undefined;
  const isDropped = declaration.snapshot().state === 'dropped';
  const passedOver = isDropped
    ? droppedRule(declaration, calls, scope)
    : passedOverRule(list, calls);
  if (passedOver) {
    const why = explainUnusedRule(passedOver, declaration.reportContext(visibility));
    return note(
      list,
      `${nameOf(list)} was called, but ${locateRule(passedOver)} could not answer. ${MAY_BE_WHY}\n\n${why}`,
    );
  }
  for (const { when, rule: isSuspect, says, remedy } of SUSPICIONS) {
    const rule =
      when.test(messages) &&
      list.rules.find((it) => it.calls > 0 && isSuspect(it, declaration) && fitsAny(it, calls));
    if (rule)
      return note(
        list,
        `${nameOf(list)} was answered by ${locateRule(rule)}, ${says}. ${MAY_BE_WHY}\n\n${remedy}`,
      );
  }
  return undefined;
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

export function notesFor(failure: Failure): Error[] {
  const { scope } = failure;
  const notes: Error[] = [];
  const mocksWithNote = new Set<unknown>();
  for (const declaration of scope.withOuterScopes().flatMap((it) => it.declarations)) {
    if (notes.length === MAX_NOTES || mocksWithNote.has(declaration.mock)) continue;
    const hint = noteFor(declaration, failure);
    if (hint) mocksWithNote.add(declaration.mock);
    if (hint) notes.push(hint);
  }
  // A mock that threw has stopped the test already, and is the better lead.
  return notes.length > 0 || !scope.mockFailures.isEmpty ? notes : neverCalled(scope);
}
