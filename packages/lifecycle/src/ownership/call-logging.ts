import type { CallLogger, CompiledRule, List } from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import { CallLog, resultListenerOf } from '../log/call-log';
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
      otherStarter: () => ownership.otherStarter(),
    };
    let caller: Scope | undefined;
    let log: CallLog | undefined;
    return (answerer, args, refusals) => {
      if (usage && typeof answerer === 'object' && answerer.calls === 1) usage.noteUsed(answerer);
      const scope = ownership.ownerOf('failure');
      if (scope !== caller)
        [caller, log] = [scope, scope?.isTest ? logOf(scope, mock, mocks) : undefined];
      const call = log?.add(source, answerer, args, refusals);
      if (ownership.isConcurrent && scope?.isTest && typeof answerer === 'object') {
        const lender = this.declarers.get(answerer.list);
        // A module's rules are every test's, whichever test loaded it.
        const isOthers =
          lender?.kind === 'concurrent test' &&
          lender !== scope &&
          [...lender.fromBody].some((it) => it.list === answerer.list);
        if (lender && isOthers) {
          (lender.lentRules ??= new Map()).set(answerer, scope.title);
          if (call) call.lender = lender.title;
        }
      }
      return resultListenerOf(call);
    };
  }
}

function logOf(scope: Scope, mock: Mock, mocks: Mocks): CallLog {
  const log = scope.callLogs?.get(mock) ?? new CallLog(mocks.nameOf(mock));
  (scope.callLogs ??= new Map()).set(mock, log);
  return log;
}
