import {
  type AnyFunction,
  type Host,
  layerOf,
  type RuleList,
  RuleSet,
  type Subject,
} from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import { nameOf, prototypeMockOf } from './jest/mocker';

/** State hangs on the implementation, so whatever drops the implementation drops the rules. */
const installations = new WeakMap<AnyFunction, Installation>();

function implementationOf(mock: Mock): AnyFunction | undefined {
  const outermost = mock.getMockImplementation();
  const layer = layerOf(outermost);
  return layer ? layer.beneath : outermost;
}

function setImplementation(mock: Mock, implementation: AnyFunction | undefined): void {
  const layer = layerOf(mock.getMockImplementation());
  if (layer) layer.beneath = implementation;
  // Jest takes `undefined` as no implementation, though its types do not say so.
  else mock.mockImplementation(implementation as AnyFunction);
}

/** A set of rules as the implementation of one mock, and what the mock ran before. */
export class Installation {
  readonly set: RuleSet;
  private readonly previous: AnyFunction | undefined;

  constructor(
    readonly mock: Mock,
    host: Host,
  ) {
    this.previous = implementationOf(mock);
    const subject: Subject = {
      name: () => nameOf(mock),
      callThrough: (thisArg, args): unknown =>
        (this.previous ?? prototypeMockOf(mock))?.apply(thisArg, args),
    };
    this.set = new RuleSet(subject, host);
    installations.set(this.set.implementation, this);
  }

  /** The rules that `mock` runs now. An automock of a mock shares its implementation only. */
  static on(mock: Mock): Installation | undefined {
    const implementation = implementationOf(mock);
    const installation = implementation && installations.get(implementation);
    return installation?.mock === mock ? installation : undefined;
  }

  get isInForce(): boolean {
    return Installation.on(this.mock) === this;
  }

  add(list: RuleList): void {
    this.set.add(list);
    setImplementation(this.mock, this.set.implementation);
  }

  remove(list: RuleList): void {
    this.set.remove(list);
    if (this.set.lists.size === 0 && this.isInForce) setImplementation(this.mock, this.previous);
  }
}
