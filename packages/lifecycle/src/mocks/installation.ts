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

/** Kept by the implementation and not the mock, so whatever replaces that drops the rules too. */
const installations = new WeakMap<AnyFunction, Installation>();

/** A set of rules as the implementation of one mock, and what the mock ran before. */
export class Installation {
  readonly set: RuleSet;
  private readonly mocks: Mocks;
  readonly previous: AnyFunction | undefined;
  /** The record of the mock's calls, as last seen. A reset takes it from the mock, but not from here. */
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

  /** The rules that `mock` runs now. If it only borrows another mock's implementation, it has none. */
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

  /** The `callThrough` outcome. On a spy that a reset has emptied, it runs the original. */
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
