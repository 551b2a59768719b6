// Collects the calls that mocks with rules got during one test. Our own logs have the calls that
// reached the rules, and the runner's `mock.mock` records supply the calls that did not.
import { append, isObject, printResult, Snapshot, withoutGetters } from '@resolve-with/core';
import type { Mock, MockRecord, Mocks } from '../host/mocks';
import { CallLog } from '../recording/call-log';
import { lineOf, type LogLine, type LogStyle } from './call-log-text';
import type { Declaration } from '../mocks/declaration';
import { nameFor } from '../mocks/mock-name';
import type { RecordedCall } from '../recording/recorded-calls';
import type { Scope } from '../scopes/scope';
import { nameOfCalled } from '../unawaited/unawaited-error';

const MAX_UNSEEN = 20;
const MAX_SEARCHED = 1_000;

type NumberedCall = Pick<RecordedCall, 'order' | 'args'>;

/** A call that the runner recorded but the rules never saw, as when a `…Once` value answered it. */
interface UnseenCall extends NumberedCall {
  /**
   * The `invocationCallOrder` of the next call that did reach the rules, if there was such a call.
   */
  readonly nextSeen: number | undefined;
  readonly result: MockRecord['results'][number] | undefined;
}

/** The calls that one mock got during a test. */
export interface MockCalls {
  readonly mock: Mock;
  readonly name: () => string;
  /** The `resolveWith` calls on this mock in the test and in the blocks around it, oldest first. */
  readonly declarations: readonly Declaration[];
  readonly log: CallLog;
  readonly unseen: readonly UnseenCall[];
  /**
   * The number of calls that did not fit in `log` or `unseen`. The report gives only their number.
   */
  readonly omitted: number;
}

function unseenCalls(scope: Scope, declaration: Declaration, log: CallLog): UnseenCall[] {
  const { calls, order, results } = declaration.mockState();
  const knownUpTo = log.hasAllOrders ? Infinity : Math.max(...log.orders);
  const first = order.findLastIndex((it) => it <= scope.earlierCalls) + 1;
  return order
    .slice(first, first + MAX_SEARCHED)
    .map((it, at) => ({
      order: it,
      nextSeen: log.orders.find((other) => other > it),
      args: calls[first + at] ?? [],
      result: results[first + at],
    }))
    .filter((call) => call.order < knownUpTo && !log.orders.includes(call.order));
}

/**
 * Returns the calls of each mock that has rules in this test. For a concurrent test we read only
 * our own logs, because the runner's record of a mock does not say which test made a call.
 */
export function callsIn(scope: Scope, isConcurrent: boolean, mocks: Mocks): MockCalls[] {
  const byMock = new Map<Mock, Declaration[]>();
  for (const mock of scope.callLogs?.keys() ?? []) byMock.set(mock, []);
  for (const { declarations } of scope.withOuterScopes().reverse())
    for (const declaration of declarations) append(byMock, declaration.mock, declaration);
  return [...byMock].map(([mock, declarations]) => {
    const log = scope.callLogs?.get(mock) ?? new CallLog(undefined);
    const newest = declarations.at(-1);
    const unseen = newest && !isConcurrent ? unseenCalls(scope, newest, log) : [];
    let known: string | undefined;
    const findName = (): string => {
      const given = mocks.nameOf(mock) ?? log.name;
      if (given === undefined && newest) return newest.list.target.name();
      const owner = newest ?? log.calls.map((it) => it.rule ?? it.passed?.rules[0]).find(Boolean);
      return nameFor(given, () => owner?.list.site.place(), mocks.unnamed, mock.name);
    };
    const omitted = log.omitted + unseen.splice(MAX_UNSEEN).length;
    return { mock, name: () => (known ??= findName()), declarations, log, unseen, omitted };
  });
}

function lineOfUnseen(calls: MockCalls, call: UnseenCall, style: LogStyle): LogLine {
  const [{ name, declarations }, { order, result, nextSeen }] = [calls, call];
  const latestBefore = (it: number): Declaration | undefined =>
    declarations.findLast(({ declaredAt }) => declaredAt < it);
  const latest = latestBefore(order);
  const value = printResult(withoutGetters(result?.value));
  const { list } = latest ?? declarations[0] ?? {};
  const place = list ? style.placeOf(list) : '';
  // The rules may be dropped by now, for example by a reset. But if they received a later call,
  // they were still in force during this call, so the report must not blame the reset.
  const wereInForce = nextSeen !== undefined && latestBefore(nextSeen) === latest;
  const wereDropped = latest?.mockState().state === 'dropped' && !wereInForce;
  const why = !latest
    ? `before its rules were declared at ${place}`
    : wereDropped
      ? `not by its rules at ${place}, which were dropped`
      : 'not by its rules, but by a …Once value or another implementation';
  const answer = [`${result?.type === 'throw' ? 'threw ' : ''}${value},`, why];
  return lineOfRecord(name(), call, answer);
}

/**
 * Returns the log line for a call that we know only from the runner's record. Its arguments were
 * not copied at the time of the call, so objects among them may have changed since.
 */
function lineOfRecord(name: string, { order, args }: NumberedCall, answer: string[]): LogLine {
  const isCopiedAfterCall = args.some((it) => isObject(it) && typeof it !== 'function');
  return {
    order,
    count: 1,
    name,
    args: new Snapshot(args, 100),
    isCopiedAfterCall,
    answer,
    isSuspect: true,
  };
}

export function logLinesOf(calls: MockCalls, style: LogStyle): LogLine[] {
  const lines = calls.log.calls.map((call) => lineOf(calls.name(), call, calls.log, style));
  return [...lines, ...calls.unseen.map((call) => lineOfUnseen(calls, call, style))];
}

/** Adds a log line for each call whose promise nothing awaited, even if its mock has no rules. */
export function addUnawaited(lines: Map<Mock, LogLine[]>, scope: Scope, mocks: Mocks): void {
  for (const call of scope.unawaitedCalls?.().slice(0, MAX_UNSEEN) ?? []) {
    const { mock, order, args, dropped } = call;
    const includesCall = (it: LogLine): boolean =>
      it.order === order || (it.count > 1 && args.every((arg, at) => arg === it.args.live[at]));
    const known = lines.get(mock)?.find(includesCall);
    if (known) known.count--;
    const line = known ?? lineOfRecord(nameOfCalled(call, mocks), call, ['a promise']);
    const what = dropped === 'call' ? 'this call' : 'the async function that awaited this call';
    const problem = [`nothing awaited ${what}`] as const;
    append(lines, mock, { ...line, order, count: 1, problem, isSuspect: true });
  }
}
