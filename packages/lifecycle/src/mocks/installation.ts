import {
  type AnyFunction,
  type List,
  type MockObserver,
  RULES,
  RuleSet,
  type RuleSetContext,
  type RuleTarget,
} from '@resolve-with/core';
import type { Mock, MockRecord, Mocks } from '../host/mocks';
import { callThrough } from './call-through';
import { implementationOf, setImplementation } from './implementation-slot';

export type MockContext = RuleSetContext & MockObserver & { readonly mocks: Mocks };

/**
 * Maps the function that runs a mock's rules to its `Installation`. We look an installation up by
 * the mock's current implementation. So once anything replaces that implementation, such as a
 * reset, the rules are no longer found, and we need no notice of the change.
 */
const installations = new WeakMap<AnyFunction, Installation>();

/**
 * Makes a set of rules the implementation of one mock, and remembers the mock's previous
 * implementation so that it can be put back.
 */
export class Installation {
  readonly set: RuleSet;
  private readonly mocks: Mocks;
  readonly previous: AnyFunction | undefined;
  /** The mock's record of calls as we last saw it. We can still read these calls after a reset. */
  record: MockRecord | undefined;

  constructor(
    readonly mock: Mock,
    context: MockContext,
  ) {
    const mocks = (this.mocks = context.mocks);
    this.previous = implementationOf(mock, mocks);
    const target: RuleTarget = {
      name: () => {
        const [oldest] = this.set.lists;
        return oldest?.target.name() ?? mocks.nameOf(mock) ?? mocks.unnamed;
      },
      mock,
      earlierImplementation: () => this.previous ?? mocks.spiedOf(mock)?.original,
      callThrough: (thisArg, args) => this.runEarlier(undefined, thisArg, args),
    };
    this.set = new RuleSet(
      target,
      context,
      context.loggerFor(mock, () => this.set.visibleRules().rules),
    );
    Object.defineProperty(this.set.implementation, RULES, { value: true });
    installations.set(this.set.implementation, this);
  }

  static of(set: RuleSet): Installation | undefined {
    return installations.get(set.implementation);
  }

  /**
   * Returns the installation whose rules `mock` runs now. A mock that was given another mock's
   * implementation, as in `a.mockImplementation(b.getMockImplementation())`, has none.
   */
  static on(mock: Mock, mocks: Mocks): Installation | undefined {
    const implementation = implementationOf(mock, mocks);
    const installation = implementation && installations.get(implementation);
    return installation?.mock === mock ? installation : undefined;
  }

  get isInForce(): boolean {
    return Installation.on(this.mock, this.mocks) === this;
  }

  install(): this {
    setImplementation(this.mock, this.set.implementation, this.mocks);
    return this;
  }

  /**
   * Runs the `callThrough` outcome, which calls the mock's previous implementation. If a reset has
   * left a spy without an implementation, this calls the function that the spy replaced.
   */
  callThrough(thisArg: unknown, args: unknown[]): unknown {
    return this.runEarlier(this.mocks.spiedOf(this.mock)?.passOn, thisArg, args);
  }

  remove(list: List): void {
    this.set.remove(list);
    if (this.set.lists.size === 0 && this.isInForce)
      setImplementation(this.mock, this.previous, this.mocks);
  }

  private runEarlier(
    lastResort: AnyFunction | undefined,
    thisArg: unknown,
    args: unknown[],
  ): unknown {
    const implementation = this.previous ?? this.mocks.fallbackOf(this.mock) ?? lastResort;
    return implementation && callThrough(this.mock, implementation, thisArg, args, this.mocks);
  }
}
