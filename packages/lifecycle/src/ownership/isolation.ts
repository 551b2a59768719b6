// When concurrent tests give rules to the same mock, this file decides which of those rules can
// answer each test's calls, and in what order they are tried.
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
  /**
   * The test, block or file that each list of rules belongs to. A list that outlasts its test, such
   * as a module's, has no entry, because every test may use it.
   */
  private readonly scopes = new WeakMap<List, Scope>();

  constructor(
    private readonly ownership: Ownership,
    private readonly sharesRules: boolean,
  ) {}

  confine(list: List, scope: Scope): void {
    this.scopes.set(list, scope);
  }

  /**
   * Returns which rules can answer a call from the running code. The result is `undefined` if the
   * file has no concurrent tests, since all rules can answer then.
   */
  visibility(): Visibility | undefined {
    if (!this.ownership.isConcurrent) return undefined;
    return this.visibilityFor(this.ownership.caller());
  }

  /**
   * Returns which rules can answer a call from `caller`, as groups that are tried in order: the
   * test's own rules, then those of its blocks and the file, and then, with `shareConcurrentRules`,
   * those of the other running tests.
   * `caller` is `undefined` for shared code, such as a server, which may be working for any test.
   * The rules of all running tests are then tried first.
   */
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
