// Notes on the rules and trainings of a failed test that never answered.
import {
  type CompiledRule,
  fingerprintOf,
  firstLines,
  fitsAny,
  printCall,
  withoutGetters,
} from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import type { LogStyle } from '../log/call-log-text';
import { nameFor } from '../mocks/mock-name';
import type { RecordedCall } from '../mocks/mock-roll';
import type { Scope } from '../scopes/scope';
import { locate, type Note } from './notes';

const MAX_RULES_SEARCHED = 100;
const MAX_CALLS_SEARCHED = 200;

interface RuleOnMock {
  readonly rule: CompiledRule;
  readonly mock: Mock;
}

function mockNameOf({ rule: { list }, mock }: RuleOnMock, mocks: Mocks): string {
  return list.isTraining
    ? nameFor(mocks.nameOf(mock), () => list.site.place(), mocks.unnamed)
    : list.target.name();
}

/** A call that a rule of its own mock took was meant for that mock. */
function wasTaken({ mock, order }: RecordedCall, scope: Scope): boolean {
  const log = scope.callLogs?.get(mock);
  return (
    log?.orders.includes(order) === true &&
    log.answered.length > 0 &&
    !log.fellThrough.some((it) => it.order === order)
  );
}

/** A call that fits a rule which never answered, but went to a sibling method or another instance. */
export function callOfAnotherMock(
  scope: Scope,
  calls: readonly RecordedCall[],
  { placeOf }: LogStyle,
  mocks: Mocks,
): Note[] {
  const idle = [
    ...scope.declarations.flatMap(({ list, mock }) => list.rules.map((rule) => ({ rule, mock }))),
    ...scope.trainings,
  ].filter(
    ({ rule }) => rule.calls === 0 && rule.matchers.length === 0 && rule.expectation?.min !== 0,
  );
  const strays = calls.slice(0, MAX_CALLS_SEARCHED).filter((call) => !wasTaken(call, scope));
  for (const waiting of idle.slice(0, MAX_RULES_SEARCHED)) {
    const { rule, mock } = waiting;
    const isNamesake = (other: Mock): boolean =>
      mocks.nameOf(other) !== undefined && mocks.nameOf(other) === mocks.nameOf(mock);
    // A rule that names no value fits the calls of any mock.
    const namesValue = fingerprintOf(rule.args).leaves.length > 0;
    const fitting = strays.filter(
      (it) => (namesValue || isNamesake(it.mock)) && fitsAny(rule, [it.args]),
    );
    const [call] = fitting;
    if (!call || fitting.some((it) => it.mock === mock)) continue;
    const args = printCall(withoutGetters(call.args));
    const other = nameFor(mocks.nameOf(call.mock), () => undefined, mocks.unnamed) + args;
    const whose = isNamesake(call.mock)
      ? 'another mock of that name, as of another instance'
      : 'another mock';
    return [
      {
        list: rule.list,
        finding: `${mockNameOf(waiting, mocks)} has ${locate(rule, placeOf)}, which never answered. A call that fits it went to ${whose}: ${other}.`,
        remedy: 'If that is the call which the rule waits for, correct the code, or move the rule.',
      },
    ];
  }
  return [];
}

/** One note for all, since a test that stops early leaves every later mock uncalled. */
export function neverCalled(scope: Scope, { placeOf }: LogStyle, mocks: Mocks): Note[] {
  const ofRules = [...scope.fromBody]
    .filter(({ list }) => list.rules.every((rule) => rule.calls === 0 && !rule.expectation))
    .filter((declaration) => declaration.reportContext().calls?.length === 0)
    .flatMap(({ list, mock }) => list.rules.slice(0, 1).map((rule) => ({ rule, mock })));
  const ofTrainings = scope.trainings.filter(
    ({ mock, isFromBody }) =>
      isFromBody && !scope.made(mock, mock.mock.invocationCallOrder.at(-1) ?? 0),
  );
  // A mock with several lists or trainings is named once, with its first.
  const byMock = new Map([...ofRules, ...ofTrainings].reverse().map((it) => [it.mock, it]));
  const idle = [...byMock.values()].reverse().filter(({ mock }) => !scope.callLogs?.has(mock));
  const lines = firstLines(idle, 3, (it) => {
    const { list } = it.rule;
    return `${mockNameOf(it, mocks)} has ${list.isTraining ? 'a training' : 'rules'} at ${placeOf(list)}, but was never called.`;
  });
  const remedy =
    'If the test came that far, check that the rules are on the function that the code calls.';
  return idle[0] ? [{ list: idle[0].rule.list, finding: lines.join('\n'), remedy }] : [];
}
