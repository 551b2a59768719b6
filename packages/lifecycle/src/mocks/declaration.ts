import {
  type Calls,
  type ReportContext,
  type ListInput,
  RuleList,
  rulesOf,
  type Visibility,
  type RuleTarget,
} from '@resolve-with/core';
import type { Mock, MockRecord } from '../host/mocks';
import { isBuildingAutomock } from '../host/loads';
import { Installation, type MockContext } from './installation';
import { nameFor } from './mock-name';

interface SetAside {
  readonly name: 'set aside';
  readonly droppedFrom?: Installation | undefined;
}

/**
 * Installed rules are in force until the mock gets another implementation, and dropped from then
 * on. A mock does not announce that, so `state` looks each time. If a `describe` body declares rules
 * and then resets the mock, `droppedFrom` keeps them dropped when the block's turn comes.
 */
type Standing =
  | { readonly name: 'installed'; readonly installation: Installation; readonly from: SetAside }
  | SetAside
  | { readonly name: 'ended' };

export type State = 'set aside' | 'in force' | 'dropped' | 'ended';

/** What a report needs to know of a mock, as it was when a test's body ended. */
interface MockState {
  readonly state: State;
  readonly calls: Calls;
  readonly order: readonly number[];
  readonly results: MockRecord['results'];
}

const declarationsByMock = new WeakMap<Mock, Set<Declaration>>();

/** One call of `resolveWith`, from then until its scope ends. */
export class Declaration {
  readonly list: RuleList;
  /** It belongs to a copy of a module that Jest loaded only to build an automock from. */
  readonly isOnlyForAutomock = isBuildingAutomock();
  /** The mock's calls from before it was declared have an `invocationCallOrder` of at most this. */
  declaredAt = 0;
  /** The test or block whose calls a report compares with the rules. */
  owner: { readonly noun: string; made(mock: Mock, order: number): boolean } | undefined;
  private standing: Standing = { name: 'set aside' };
  /** How many calls were on record when the rules came into force. */
  private readonly callsBefore = new WeakMap<object, number>();
  private remembered: MockState | undefined;

  /** Throws on bad input. The mock stays as it is until `activate`. */
  constructor(
    readonly mock: Mock,
    input: ListInput,
    private readonly context: MockContext,
  ) {
    const { mocks } = context;
    const givenName = mocks.nameOf(mock);
    const target: RuleTarget = {
      // A reset clears what `mockName` gave.
      name: () =>
        nameFor(
          this.state === 'in force' ? mocks.nameOf(mock) : givenName,
          () => input.site.place(),
          mocks.unnamed,
          mock.name,
        ),
      mock,
      earlierImplementation: () => this.installation?.previous,
      callThrough: (thisArg, args) => this.installation?.callThrough(thisArg, args),
    };
    this.list = new RuleList(input, target, context);
  }

  /** The declarations on `mock` that are in force or dropped. */
  static on(mock: Mock): Declaration[] {
    return [...(declarationsByMock.get(mock) ?? [])];
  }

  get installation(): Installation | undefined {
    return this.standing.name === 'installed' ? this.standing.installation : undefined;
  }

  get state(): State {
    if (this.standing.name !== 'installed') return this.standing.name;
    return this.standing.installation.isInForce ? 'in force' : 'dropped';
  }

  /** Puts the rules in force. A new declaration is set aside until this is called. */
  activate(): void {
    const { mock, list, context, standing } = this;
    if (standing.name !== 'set aside') return;
    const installation =
      standing.droppedFrom ?? Installation.on(mock, context.mocks) ?? this.startClean();
    installation.set.add(list);
    const record = context.mocks.recordOf(mock);
    if (installation.isInForce) installation.record = record;
    this.callsBefore.set(record, record.calls.length);
    context.names.add(list);
    declarationsByMock.set(mock, (declarationsByMock.get(mock) ?? new Set()).add(this));
    this.standing = { name: 'installed', installation, from: standing };
  }

  /** Takes the rules off the mock until the next `activate`. */
  setAside(): void {
    this.leave({
      name: 'set aside',
      droppedFrom: this.state === 'dropped' ? this.installation : undefined,
    });
  }

  /** For a `describe` that runs again: sets the rules aside, with their counts at zero. */
  rewind(): void {
    const { list, standing } = this;
    if (standing.name === 'installed') this.leave(standing.from);
    list.end();
    this.context.names.forgetAnswers(list);
    for (const rule of rulesOf(list))
      Object.assign(rule, {
        calls: 0,
        callsSinceDrop: 0,
        lastCall: undefined,
        lateCaller: undefined,
      });
  }

  end(): void {
    this.leave({ name: 'ended' });
    this.list.end();
  }

  /** Called when a test's body ends, since a reset in `afterEach` would hide what happened. */
  remember(): void {
    this.remembered = this.mockState();
  }

  /** Lets go of a test's calls, for rules that outlast it. */
  forget(): void {
    this.remembered = undefined;
    if (this.installation) this.installation.record = undefined;
  }

  mockState(): MockState {
    if (this.remembered) return this.remembered;
    const { state, mock, callsBefore } = this;
    const earlier = this.installation?.record;
    // A spy that is restored in a `finally` had its rules for all of its calls.
    const wasResetAfterUse =
      state === 'dropped' &&
      mock.mock.calls.length === 0 &&
      earlier &&
      earlier.calls.length > (callsBefore.get(earlier) ?? 0);
    const {
      calls,
      invocationCallOrder: order,
      results,
    } = wasResetAfterUse ? earlier : this.context.mocks.recordOf(mock);
    return { state: wasResetAfterUse ? 'in force' : state, calls, order, results };
  }

  /** Whether its expectations count. A copy made for an automock owes no calls unless it gets one. */
  get isVerified(): boolean {
    return !this.isOnlyForAutomock || rulesOf(this.list).some((rule) => rule.calls > 0);
  }

  reportContext(visibility?: Visibility): ReportContext {
    const { state, calls: all, order } = this.mockState();
    const calls = all.filter(
      (_args, at) => this.owner?.made(this.mock, Number(order[at])) !== false,
    );
    return {
      visibleRules:
        state === 'in force' ? this.installation?.set.visibleRules(visibility) : undefined,
      calls,
      callsFrom: calls.length < all.length ? this.owner?.noun : undefined,
    };
  }

  /** Gives the mock a new rule set. The answers of its dropped rules no longer count for `after`. */
  private startClean(): Installation {
    for (const { list } of Declaration.on(this.mock)) this.context.names.forgetAnswers(list);
    return new Installation(this.mock, this.context).install();
  }

  private leave(next: Standing): void {
    this.installation?.remove(this.list);
    this.context.names.remove(this.list);
    declarationsByMock.get(this.mock)?.delete(this);
    this.standing = next;
  }
}
