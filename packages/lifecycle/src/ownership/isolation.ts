// What each of the tests that run side by side sees of the rules on a mock that they share.
import {
  ANYONE,
  type CompiledRule,
  type List,
  PUBLIC,
  type Visibility,
  type CallerIds,
} from '@resolve-with/core';
import type { Ownership } from './ownership';
import type { Scope } from '../scopes/scope';

export class Isolation implements CallerIds<CompiledRule> {
  /** The scope of each list. Those that a module declares have none, since every test sees them. */
  private readonly scopes = new WeakMap<List, Scope>();

  constructor(
    private readonly ownership: Ownership,
    private readonly sharesRules: boolean,
  ) {}

  confine(list: List, scope: Scope): void {
    this.scopes.set(list, scope);
  }

  /** What the running code sees, or `undefined` for everything. */
  visibility(): Visibility | undefined {
    if (!this.ownership.isConcurrent) return undefined;
    return this.visibilityFor(this.ownership.caller());
  }

  /** Without a `caller`, the call comes from shared code such as a server, and may be for any test. */
  visibilityFor(caller: Scope | undefined): Visibility | undefined {
    if (!this.ownership.isConcurrent) return undefined;
    const isOuter = (rule: CompiledRule): boolean => !this.testOf(rule.list);
    const isShared = ({ list, position }: CompiledRule): boolean =>
      position < list.rules.length && this.testOf(list)?.phase === 'body';
    if (!caller)
      return {
        sees: () => true,
        rounds: [isShared, isOuter, (rule) => !isShared(rule) && !isOuter(rule)],
      };
    const withOuterScopes = caller.withOuterScopes();
    const sees = (list: List): boolean => withOuterScopes.includes(this.scopes.get(list) ?? caller);
    return {
      sees,
      rounds: [
        (rule) => this.testOf(rule.list) === caller,
        (rule) => isOuter(rule) && sees(rule.list),
        (rule) => this.sharesRules && isShared(rule) && !sees(rule.list),
      ],
    };
  }

  whoGetsAnswer(rule: CompiledRule): number {
    if (!this.ownership.isConcurrent) return PUBLIC;
    const caller = this.ownership.caller();
    return this.testOf(rule.list)?.id ?? (caller?.kind === 'concurrent test' ? caller.id : PUBLIC);
  }

  whoAsks(rule: CompiledRule): number {
    if (!this.ownership.isConcurrentTestRunning) return ANYONE;
    return (this.testOf(rule.list) ?? this.ownership.caller())?.id ?? ANYONE;
  }

  private testOf(list: List): Scope | undefined {
    const scope = this.scopes.get(list);
    return scope?.isTest ? scope : undefined;
  }
}
