import {
  type Circumstances,
  type Host,
  type ListInput,
  RuleList,
  type Subject,
} from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import { Installation } from './installation';
import { nameOf } from './jest/mocker';

const declarationsByMock = new WeakMap<Mock, Set<Declaration>>();

/** One call of `resolveWith`, from then until its scope ends. */
export class Declaration {
  readonly list: RuleList;
  private installation: Installation | undefined;
  /** A module or a `jest.mock` factory runs once, so the rules of its own mocks must last. */
  outlivesScope = false;
  private comesBack = true;
  private remembered: Circumstances | undefined;

  /** Throws on bad input. The mock stays as it is until `activate`. */
  constructor(
    readonly mock: Mock,
    input: ListInput,
    private readonly host: Host,
  ) {
    const givenName = nameOf(mock);
    const subject: Subject = {
      // A reset clears what `mockName` gave.
      name: () => (this.isDropped ? givenName : nameOf(mock)),
      callThrough: (thisArg, args) => this.installation?.set.subject.callThrough(thisArg, args),
    };
    this.list = new RuleList(input, subject, host);
  }

  /** Those that are active on `mock`, dropped ones too. */
  static on(mock: Mock): Declaration[] {
    return [...(declarationsByMock.get(mock) ?? [])];
  }

  get isDropped(): boolean {
    return !this.installation?.isInForce;
  }

  activate(): void {
    const { mock, list, host } = this;
    if (this.comesBack) {
      this.installation = Installation.on(mock) ?? new Installation(mock, host);
      this.installation.add(list);
    }
    host.names.add(list);
    declarationsByMock.set(mock, (declarationsByMock.get(mock) ?? new Set()).add(this));
  }

  deactivate(): void {
    this.installation?.remove(this.list);
    this.installation = undefined;
    this.host.names.remove(this.list);
    declarationsByMock.get(this.mock)?.delete(this);
  }

  /** Until the next `activate`. Rules that were dropped by now stay dropped. */
  setAside(): void {
    this.comesBack = !this.isDropped;
    this.deactivate();
  }

  /** For a `describe` that Jest runs again. */
  resetCounts(): void {
    for (const rule of this.list.rules) Object.assign(rule, { calls: 0, lastCall: undefined });
  }

  /** Called when a test's body ends, since a reset in `afterEach` would hide what happened. */
  rememberCircumstances(): void {
    this.remembered = this.circumstances();
  }

  circumstances(): Circumstances {
    const set = this.isDropped ? undefined : this.installation?.set;
    return this.remembered ?? { set, calls: this.mock.mock.calls };
  }
}
