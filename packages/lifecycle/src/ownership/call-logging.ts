import type { CallLogger, CompiledRule, List } from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import { CallLog, type LoggedCall, resultListenerOf } from '../recording/call-log';
import { Installation } from '../mocks/installation';
import type { Scope } from '../scopes/scope';
import type { UsageRecorder } from '../usage/usage-recorder';
import type { Ownership } from './ownership';

/**
 * Adds each call of a mock that has rules, or stubs from `/when`, to the call log of the test that
 * made the call. The log is printed if that test fails.
 */
export class CallLogging {
  constructor(
    private readonly ownership: Ownership,
    private readonly mocks: Mocks,
    private readonly declarers: WeakMap<List, Scope>,
    private readonly usage: UsageRecorder | undefined,
  ) {}

  loggerFor(mock: Mock, rules: () => readonly CompiledRule[]): CallLogger {
    const { ownership, usage, mocks } = this;
    const source = {
      rules,
      currentCall: (): number => {
        // We save the mock's record of calls (`mock.mock`), so that a report can still read it
        // after a reset. `currentCall` is skipped once a test's call log is full, but that loses
        // nothing, because the runner adds later calls to the record that we have saved.
        const installation = Installation.on(mock, mocks);
        if (installation) installation.record = mocks.recordOf(mock);
        // A matcher may have called other mocks since this call began, so the newest call overall
        // may be a different one. We look for this mock's call that has not returned yet.
        const { results, invocationCallOrder } = mock.mock;
        const running = results.findLastIndex(({ type }) => type === 'incomplete');
        return invocationCallOrder[running] ?? mocks.callsSoFar(mock);
      },
      otherOriginTitle: () => ownership.otherOriginTitle(),
      // `callsOfAllMocks` is set when the function of a failing test ends. If it is already set,
      // the current call came after that function ended, for example from an `afterEach` hook.
      isAfterBody: () => ownership.ownerOf('failure')?.callsOfAllMocks !== undefined,
    };
    let caller: Scope | undefined;
    let log: CallLog | undefined;
    return (rule, args, refusals, failure) => {
      if (usage && rule?.calls === 1 && !failure) usage.noteUsed(rule);
      const scope = ownership.ownerOf('failure');
      if (scope !== caller)
        [caller, log] = [scope, scope?.isTest ? logOf(scope, mock, mocks) : undefined];
      const call = log?.add(source, rule, args, refusals, failure);
      if (ownership.isConcurrent && scope?.isTest && rule && !failure)
        this.noteIfOfAnotherTest(rule, scope, call);
      return resultListenerOf(call);
    };
  }

  /**
   * If a rule of one concurrent test has answered a call from another, records that for both tests,
   * so that the report of either test can mention it.
   */
  private noteIfOfAnotherTest(rule: CompiledRule, caller: Scope, call?: LoggedCall): void {
    const owner = this.declarers.get(rule.list);
    if (owner?.kind !== 'concurrent test' || owner === caller) return;
    // We record this only for rules that the other test declared in its own function. Rules that a
    // module declared are meant for every test, whichever test happened to load the module.
    if (![...owner.fromBody].some(({ list }) => list === rule.list)) return;
    (owner.rulesUsedByOtherTests ??= new Map()).set(rule, caller.title);
    if (call) call.testOfRule = owner.title;
  }
}

function logOf(scope: Scope, mock: Mock, mocks: Mocks): CallLog {
  const log = scope.callLogs?.get(mock) ?? new CallLog(mocks.nameOf(mock));
  (scope.callLogs ??= new Map()).set(mock, log);
  return log;
}
