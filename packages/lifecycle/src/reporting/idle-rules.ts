// Notes on the rules and trainings of a failed test that never answered.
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

/** A call that a rule, a default or an implementation of its own mock answered was meant for that mock. */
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

/** A mock without rules has no statement that names it, so it is named by the property that holds it. */
function otherNameOf(call: RecordedCall, waiting: RuleOnMock, mocks: Mocks): string {
  const { mock, thisArg } = call;
  const given = mocks.nameOf(mock);
  if (given !== undefined && given !== mock.name) return given;
  const written = writtenNameAt(waiting.rule.list.site.place()) ?? waiting.mockName();
  const member = keyOf(mock, waiting.mock);
  if (member) return written + member.replace(/^(?!\[)/, '.');
  // The rules may be on `axios.get`, while the code calls `axios`.
  const holder = keyOf(waiting.mock, mock) && /^(.*)\./.exec(written)?.[1];
  const name = holder ?? keyOf(mock, thisArg) ?? given;
  return name ?? propertyAt(whereMade.get(mock)?.place()) ?? mocks.unnamed;
}

/** A call that a rule waited for in vain, since it went to a sibling method or another instance. */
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
    // A rule that names no value fits the calls of any mock.
    const namesValue = fingerprintOf(rule.args).leaves.length > 0;
    const fitting = strays.find((it) => (namesValue || isNamesake(it)) && fitsAny(rule, [it.args]));
    // A call of `exec[promisify.custom]` has no callback, so it does not fit a rule of `exec`.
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

/** One note covers all such mocks, since a test that stops early leaves every later mock uncalled. */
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
  // A mock with several lists or trainings is named once, with its first.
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
