// Writes the notes, for the report of a failed test, about rules and trainings that never answered
// a call. A training is a stub from `/when`, such as `when(mock).calledWith(1).mockReturnValue(2)`.
import {
  type CompiledRule,
  fingerprintOf,
  firstLines,
  fitsAny,
  isUnused,
  printCall,
  safeName,
  withoutGetters,
} from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import type { LogStyle } from './call-log-text';
import type { Declaration } from '../mocks/declaration';
import { keyOf, nameFor } from '../mocks/mock-name';
import { type RecordedCall, whereMade } from '../recording/recorded-calls';
import type { Scope } from '../scopes/scope';
import { propertyAt, writtenNameAt } from '../code-reading/written-name';
import { locate, type Note } from './notes';

const MAX_RULES_SEARCHED = 100;
const MAX_CALLS_SEARCHED = 200;

interface RuleOnMock {
  readonly rule: CompiledRule;
  readonly mock: Mock;
  readonly mockName: () => string;
}

function rulesIn({ list, mock }: Declaration): RuleOnMock[] {
  return list.rules.map((rule) => ({ rule, mock, mockName: () => list.target.name() }));
}

/**
 * Pairs each stub from `/when` with its mock and the mock's name. `/when` does not read the test's
 * source to name an unnamed mock, as `resolveWith` does, so we do that here.
 */
function trainingsIn(trainings: Scope['trainings'], mocks: Mocks): RuleOnMock[] {
  return trainings.map(({ rule, mock }) => ({
    rule,
    mock,
    mockName: () =>
      nameFor(mocks.nameOf(mock), () => rule.list.site.place(), mocks.unnamed, mock.name),
  }));
}

/**
 * Whether a call was evidently meant for the mock that got it. We assume so if that mock was set up
 * to answer the call, by a rule, a default or an implementation of its own.
 */
function wasMeantForItsMock(call: RecordedCall, scope: Scope, mocks: Mocks): boolean {
  const { mock, order, result } = call;
  const log = scope.callLogs?.get(mock);
  const spied = mocks.spiedOf(mock);
  const hasResult = !spied && result !== undefined;
  if (!log?.orders.includes(order))
    return hasResult || ![undefined, spied?.passOn].includes(mocks.implementationOf(mock));
  const withoutRule = log.calls.find((it) => it.order === order && !it.rule);
  return !withoutRule || (!withoutRule.failure && hasResult);
}

/**
 * Returns a name for the mock that received `call`, which is not the mock that has the unused rule
 * (`waiting`). The called mock may have no `resolveWith` statement from which we could read a name.
 * So unless the user has named it, we use the name of a property that holds it.
 */
function otherNameOf(call: RecordedCall, waiting: RuleOnMock, mocks: Mocks): string {
  const { mock, thisArg } = call;
  const given = mocks.nameOf(mock);
  if (given !== undefined && given !== mock.name) return given;
  const written = writtenNameAt(waiting.rule.list.site.place()) ?? waiting.mockName();
  const member = keyOf(mock, waiting.mock);
  if (member) return written + member.replace(/^(?!\[)/, '.');
  // The mock with the rules may be a property of the called mock. For example, the rules are on
  // `axios.get`, but the code calls `axios`. We then name the called mock by removing the last part
  // of `axios.get`.
  const holder = keyOf(waiting.mock, mock) && /^(.*)\./.exec(written)?.[1];
  const name = holder ?? keyOf(mock, thisArg) ?? given;
  return name ?? propertyAt(whereMade.get(mock)?.place()) ?? mocks.unnamed;
}

/**
 * Returns a note if a rule never answered because its call seems to have gone to another mock, such
 * as another method of the same object, or the same method of another instance.
 */
export function callOfAnotherMock(
  scope: Scope,
  allCalls: readonly RecordedCall[],
  style: LogStyle,
  mocks: Mocks,
): Note[] {
  const idle = [
    ...scope.declarations.flatMap(rulesIn),
    ...trainingsIn(scope.trainings, mocks),
  ].filter(({ rule }) => isUnused(rule) && rule.matchers.length === 0);
  const calls = allCalls.slice(0, MAX_CALLS_SEARCHED);
  const strays = calls.filter((call) => !wasMeantForItsMock(call, scope, mocks));
  for (const waiting of idle.slice(0, MAX_RULES_SEARCHED)) {
    const { rule, mock } = waiting;
    const ownCalls = calls.filter((it) => it.mock === mock).map((it) => it.args);
    if (fitsAny(rule, ownCalls)) continue;
    const name = mocks.nameOf(mock);
    const isNamesake = (it: RecordedCall): boolean =>
      mocks.nameOf(it.mock) === name && otherNameOf(it, waiting, mocks) === name;
    // A rule whose `args` contain no primitive, such as `args: []`, would fit the calls of many
    // unrelated mocks. For such a rule we only consider mocks that have the same name.
    const namesValue = fingerprintOf(rule.args).leaves.length > 0;
    const fitting = strays.find((it) => (namesValue || isNamesake(it)) && fitsAny(rule, [it.args]));
    // The code may have called a mock that is stored in a property of the rule's mock. For example,
    // the rule is on `exec`, but `promisify(exec)` runs `exec[promisify.custom]`. That function is
    // called without the callback argument that `exec` takes, so the call may not match the rule.
    // If the rule's own mock was never called, we therefore report such a call whatever its
    // arguments.
    const call = fitting ?? strays.find((it) => ownCalls.length === 0 && keyOf(it.mock, mock));
    if (!call) continue;
    const other =
      safeName(otherNameOf(call, waiting, mocks)) + printCall(withoutGetters(call.args));
    const whose = `another mock${isNamesake(call) ? ' of that name, as of another instance' : ''}`;
    const finding = `${waiting.mockName()} has ${locate(rule, style)}, which never answered. A call ${fitting ? 'that fits it ' : ''}went to ${whose}: ${other}.`;
    const remedy =
      'If that is the call which the rule waits for, correct the code, or move the rule.';
    return [{ rule, finding, remedy }];
  }
  return [];
}

/**
 * Returns a note about the mocks that the test gave rules but never called. A single note lists
 * them together, because a test that fails early leaves all of its later mocks uncalled.
 */
export function neverCalled(scope: Scope, style: LogStyle, mocks: Mocks): Note[] {
  const ofRules = [...scope.fromBody]
    .filter(({ list }) => list.rules.every((rule) => isUnused(rule) && !rule.expectation))
    .filter((declaration) => declaration.reportContext().calls?.length === 0)
    .flatMap((declaration) => rulesIn(declaration).slice(0, 1));
  const uncalled = scope.trainings.filter(
    ({ mock, isFromBody }) =>
      isFromBody && !scope.made(mock, mock.mock.invocationCallOrder.at(-1) ?? 0),
  );
  const ofTrainings = trainingsIn(uncalled, mocks);
  // A mock may have been set up several times, with `resolveWith` or `when`. We list it only once,
  // with the place of its first `resolveWith`, or else of its first `when`.
  const byMock = new Map([...ofRules, ...ofTrainings].reverse().map((it) => [it.mock, it]));
  const idle = [...byMock.values()].reverse().filter(({ mock }) => !scope.callLogs?.has(mock));
  const lines = firstLines(idle, 3, (it) => {
    const { list } = it.rule;
    return `${it.mockName()} has ${list.notation.noun} at ${style.placeOf(list)}, but was never called.`;
  });
  const remedy =
    'If the test came that far, check that the rules are on the function that the code calls.';
  return idle[0] ? [{ rule: idle[0].rule, finding: lines.join('\n'), remedy }] : [];
}
