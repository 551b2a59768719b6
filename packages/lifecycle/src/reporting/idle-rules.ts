// Writes the notes about rules and trainings that never answered in a test that failed.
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

/** `/when` does not read the test's source, so the name of a trained mock is worked out here. */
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
 * Returns a name for the mock that got `call`, when the rule in `waiting` is on another mock. A
 * mock without rules has no `resolveWith` statement from which we could read a name. Unless the
 * user has named it, we therefore use the name of a property that holds it.
 */
function otherNameOf(call: RecordedCall, waiting: RuleOnMock, mocks: Mocks): string {
  const { mock, thisArg } = call;
  const given = mocks.nameOf(mock);
  if (given !== undefined && given !== mock.name) return given;
  const written = writtenNameAt(waiting.rule.list.site.place()) ?? waiting.mockName();
  const member = keyOf(mock, waiting.mock);
  if (member) return written + member.replace(/^(?!\[)/, '.');
  // The called mock may itself hold the mock with the rules, as when the rules are on `axios.get`
  // but the code calls `axios`. Its name is then the part before the last dot.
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
    // The code may have called a mock that is a property of this mock, as `promisify(exec)` calls
    // `exec[promisify.custom]`. That call lacks the callback, so we accept it although it does not
    // fit.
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
  // A mock with several lists or trainings is listed only once, with the place of the first.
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
