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

/**
 * The state of rules that are not on their mock at present, but can be put on it later. For
 * example, the rules from a `describe` callback wait in this state until the block's tests run.
 */
interface SetAside {
  readonly name: 'set aside';
  readonly droppedFrom?: Installation | undefined;
}

/**
 * Says whether a list of rules is on its mock. Installed rules answer calls until the mock is reset
 * or gets another implementation. We then call the rules "dropped". A mock does not notify us of
 * that, so the `state` getter checks the mock each time.
 * A `describe` callback may declare rules and then reset the mock. `droppedFrom` records that, so
 * that those rules do not start to answer again when the block's tests run.
 */
type Standing =
  | { readonly name: 'installed'; readonly installation: Installation; readonly from: SetAside }
  | SetAside
  | { readonly name: 'ended' };

export type State = 'set aside' | 'in force' | 'dropped' | 'ended';

/** The facts about a mock that a failure report needs: the state of its rules, and its calls. */
interface MockState {
  readonly state: State;
  readonly calls: Calls;
  readonly order: readonly number[];
  readonly results: MockRecord['results'];
}

const declarationsByMock = new WeakMap<Mock, Set<Declaration>>();

/**
 * Stands for one call of `resolveWith`. It holds the list of rules, puts the list on the mock, and
 * takes it off again when the test, block or file that declared it ends.
 */
export class Declaration {
  readonly list: RuleList;
  /** True if the rules come from a module that Jest loaded only to build an automock from it. */
  readonly isOnlyForAutomock = isBuildingAutomock();
  /**
   * The highest `invocationCallOrder` at the time of the `resolveWith` call. Any call of this mock
   * with a higher number was made after the rules were declared.
   */
  declaredAt = 0;
  /**
   * The test, block or file that declared the rules. When a report explains an unused rule, it
   * looks only at the calls that this owner made.
   */
  owner: { readonly noun: string; made(mock: Mock, order: number): boolean } | undefined;
  private standing: Standing = { name: 'set aside' };
  /** Maps a `mock.mock` record to the number of calls that it held when these rules were added. */
  private readonly callsBefore = new WeakMap<object, number>();
  private remembered: MockState | undefined;

  /**
   * Validates the rules, and throws if they are invalid. The mock is not changed until `activate`.
   */
  constructor(
    readonly mock: Mock,
    input: ListInput,
    private readonly context: MockContext,
  ) {
    const { mocks } = context;
    const givenName = mocks.nameOf(mock);
    const target: RuleTarget = {
      // A reset also clears the name from `mockName`, so once the rules are off the mock, we use
      // the name that it had when they were declared.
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

  /**
   * Returns the `resolveWith` calls whose rules were put on `mock` and have not been taken off.
   * This includes rules that no longer answer because the mock was reset or got another
   * implementation.
   */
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

  /** Puts the rules on the mock. New rules do not answer any call until this method is called. */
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

  /**
   * Takes the rules off the mock and resets their call counts, so that they can be used afresh when
   * a block is retried or when the next test file inherits them.
   */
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

  /**
   * Saves the mock's calls and the state of the rules for the report. It is called when the test's
   * function ends, because an `afterEach` hook may reset the mock before the report is written.
   */
  remember(): void {
    this.remembered = this.mockState();
  }

  /**
   * Releases the saved calls, so that rules which outlast a test do not keep its calls in memory.
   */
  forget(): void {
    this.remembered = undefined;
    if (this.installation) this.installation.record = undefined;
  }

  mockState(): MockState {
    if (this.remembered) return this.remembered;
    const { state, mock, callsBefore } = this;
    const earlier = this.installation?.record;
    // A test may use a spy and then restore it, for example in a `finally`, which removes the rules
    // and clears the calls. The rules were in force for all of those calls, so the report shows the
    // calls from the earlier record, and does not blame the restore.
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

  /**
   * Whether the rules' `expectCalls` is checked. Rules from a module that Jest loaded only to build
   * an automock are not checked, unless one of them has answered a call.
   */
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

  /**
   * Gives the mock a new, empty set of rules. The mock may have older rules that stopped answering
   * when it was reset or got another implementation. We forget the calls that those rules answered,
   * so that they no longer count for any rule's `after` or `until`.
   */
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
