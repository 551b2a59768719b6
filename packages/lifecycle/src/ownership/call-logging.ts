import type { CallLogger, CompiledRule, List } from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import { CallLog, type LoggedCall, resultListenerOf } from '../recording/call-log';
import { Installation } from '../mocks/installation';
import type { Scope } from '../scopes/scope';
import type { UsageRecorder } from '../usage/usage-recorder';
import type { Ownership } from './ownership';

/** Hands each call of a mock to the log of the test that made it. */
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
        // This runs for the first calls of each test, which is often enough to know the record.
        const installation = Installation.on(mock, mocks);
        if (installation) installation.record = mocks.recordOf(mock);
        // A matcher may have called other mocks since this call began.
        const { results, invocationCallOrder } = mock.mock;
        const running = results.findLastIndex(({ type }) => type === 'incomplete');
        return invocationCallOrder[running] ?? mocks.callsSoFar(mock);
      },
      otherOriginTitle: () => ownership.otherOriginTitle(),
      // A scope keeps these calls from the moment that the body of a failing test is over.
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

  /** Both reports tell when the rule of one concurrent test answers the call of another. */
  private noteIfOfAnotherTest(rule: CompiledRule, caller: Scope, call?: LoggedCall): void {
    const owner = this.declarers.get(rule.list);
    if (owner?.kind !== 'concurrent test' || owner === caller) return;
    // A module's rules are every test's, whichever test loaded it.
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
