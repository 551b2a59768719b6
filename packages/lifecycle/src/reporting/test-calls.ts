// The calls that mocks with rules got in one test, from our logs and from the mocks' own records.
import {
  append,
  type Calls,
  type CompiledRule,
  isObject,
  printResult,
  Snapshot,
  withoutGetters,
} from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import type { CallLog, LoggedCall } from '../log/call-log';
import { lineOf, type LogLine, type LogStyle } from '../log/call-log-text';
import type { Declaration } from '../mocks/declaration';
import { implementationOf } from '../mocks/implementation-slot';
import { Installation } from '../mocks/installation';
import { nameFor } from '../mocks/mock-name';
import type { Scope } from '../scopes/scope';

const MAX_UNSEEN = 20;
const MAX_SEARCHED = 1_000;

/** A call on the mock's record that did not reach the mock's rules. */
interface UnseenCall {
  readonly order: number;
  /** The order of the next call that the mock's rules got, if they got one. */
  readonly nextSeen: number | undefined;
  readonly args: Calls[number];
  readonly result: { type: string; value?: unknown } | undefined;
}

/** What one mock got during a test. */
export interface MockCalls {
  /** What it runs now, if anything. */
  readonly implementation: 'rules' | 'other' | 'none';
  readonly name: () => string;
  /** Its declarations in the test and around it, oldest first. */
  readonly declarations: readonly Declaration[];
  readonly logged: readonly LoggedCall[];
  readonly unseen: readonly UnseenCall[];
  readonly omitted: number;
  readonly answerers: ReadonlySet<CompiledRule>;
}

function unseenCalls(
  scope: Scope,
  declaration: Declaration,
  log: CallLog | undefined,
): UnseenCall[] {
  const { calls, order, results } = declaration.mockState();
  const seen = new Set(log?.orders);
  const knownUpTo = log && !log.hasAllOrders ? Math.max(...seen) : Infinity;
  const first = order.findLastIndex((it) => it <= scope.earlierCalls) + 1;
  return order
    .slice(first, first + MAX_SEARCHED)
    .map((it, at) => ({
      order: it,
      nextSeen: log?.orders.find((other) => other > it),
      args: calls[first + at] ?? [],
      result: results[first + at],
    }))
    .filter((call) => call.order < knownUpTo && !seen.has(call.order));
}

/** A mock's record does not tell which of several concurrent tests made a call, so there it is not read. */
export function callsIn(scope: Scope, isConcurrent: boolean, mocks: Mocks): MockCalls[] {
  const byMock = new Map<Mock, Declaration[]>(
    [...(scope.callLogs?.keys() ?? [])].map((mock) => [mock, []]),
  );
  for (const { declarations } of scope.withOuterScopes().reverse())
    for (const declaration of declarations) append(byMock, declaration.mock, declaration);
  return [...byMock].map(([mock, declarations]) => {
    const log = scope.callLogs?.get(mock);
    const logged = log?.calls ?? [];
    const newest = declarations.at(-1);
    const unseen = newest && !isConcurrent ? unseenCalls(scope, newest, log) : [];
    let known: string | undefined;
    const findName = (): string => {
      const list =
        newest?.list ?? logged.map((it) => it.rule ?? it.passed?.rules[0]).find(Boolean)?.list;
      const given = mocks.nameOf(mock) ?? log?.name;
      return given === undefined && newest
        ? newest.list.target.name()
        : nameFor(given, () => list?.site.place(), mocks.unnamed, mock.name);
    };
    const omitted = (log?.omitted ?? 0) + Math.max(unseen.length - MAX_UNSEEN, 0);
    const other = implementationOf(mock, mocks) ? 'other' : 'none';
    return {
      implementation: Installation.on(mock, mocks) ? 'rules' : other,
      name: () => (known ??= findName()),
      declarations,
      logged,
      unseen: unseen.slice(0, MAX_UNSEEN),
      omitted,
      answerers: log?.answerers ?? new Set(),
    };
  });
}

function lineOfUnseen(
  { name, declarations }: MockCalls,
  { order, args, result, nextSeen }: UnseenCall,
  style: LogStyle,
): LogLine {
  const latestBefore = (call: number): Declaration | undefined =>
    declarations.findLast(({ declaredAt }) => declaredAt < call);
  const latest = latestBefore(order);
  const value = printResult(withoutGetters(result?.value));
  const { list } = latest ?? declarations[0] ?? {};
  const place = list ? style.placeOf(list) : '';
  // If they got a later call, and no newer rules can have, they had not been dropped yet.
  const wereInForce = nextSeen !== undefined && latestBefore(nextSeen) === latest;
  const wereDropped = latest?.mockState().state === 'dropped' && !wereInForce;
  const why = !latest
    ? `before its rules were declared at ${place}`
    : wereDropped
      ? `not by its rules at ${place}, which were dropped`
      : 'not by its rules, but by a …Once value or another implementation';
  return {
    order,
    count: 1,
    name: name(),
    args: new Snapshot(args, 100),
    isLate: args.some((it) => isObject(it) && typeof it !== 'function'),
    answer: [`${result?.type === 'throw' ? 'threw ' : ''}${value},`, why],
    isSuspect: true,
  };
}

export function logLinesOf(calls: MockCalls, style: LogStyle): LogLine[] {
  return [
    ...calls.logged.map((call) => lineOf(calls.name(), call, calls.answerers, style)),
    ...calls.unseen.map((call) => lineOfUnseen(calls, call, style)),
  ];
}
