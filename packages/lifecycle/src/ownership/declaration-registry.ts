import {
  excessCallError,
  type CompiledRule,
  hasTooManyCalls,
  type List,
  RuleNames,
  type Miss,
  Site,
} from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';
import type { Runner } from '../host/runner';
import { innermostLoad } from '../host/loads';
import { Declaration } from '../mocks/declaration';
import type { Excess } from '../scopes/mock-failures';
import { Installation } from '../mocks/installation';
import { CallLogging } from './call-logging';
import { Isolation } from './isolation';
import { LastingRules } from '../scopes/lasting-rules';
import { ModuleCopies } from '../scopes/module-copies';
import { Ownership } from './ownership';
import type { Scope } from '../scopes/scope';
import type { UsageRecorder } from '../usage/usage-recorder';

/**
 * Assigns each `resolveWith` call, and each error that a mock causes, to the test, block or file
 * that it belongs to.
 */
export class DeclarationRegistry {
  readonly ownership: Ownership;
  readonly isolation: Isolation;
  readonly names: RuleNames<CompiledRule>;
  readonly copies: ModuleCopies;
  readonly logging: CallLogging;
  readonly lasting: LastingRules;
  private readonly declarers = new WeakMap<List, Scope>();

  constructor(
    private readonly runner: Runner,
    private readonly mocks: Mocks,
    sharesConcurrentRules: boolean,
    readonly usage: UsageRecorder | undefined,
  ) {
    this.ownership = new Ownership(runner);
    this.lasting = new LastingRules(runner);
    this.isolation = new Isolation(this.ownership, sharesConcurrentRules);
    this.names = new RuleNames(this.isolation);
    this.copies = new ModuleCopies(this.names, runner.loaderFile);
    this.logging = new CallLogging(this.ownership, mocks, this.declarers, usage);
  }

  declare(declaration: Declaration): void {
    const scope = this.ownership.ownerOf('rules');
    if (!scope) return;
    const { mock, list } = declaration;
    const load = scope.loadOf(mock);
    // A Vitest fixture with `scope: 'worker'` is torn down after the worker's last test file. Its
    // teardown may need its rules, so they outlast the current file.
    const lasting = this.ownership.isInWorkerFixture ? {} : this.lasting.lastingOf(mock, scope);
    const outlastsScope = lasting !== undefined || load !== undefined;
    if (!scope.parent && innermostLoad() !== undefined)
      this.lasting.endEarlierCopiesOf(declaration);
    if (lasting) this.lasting.add(declaration, lasting);
    if (!outlastsScope) this.isolation.confine(list, scope);
    // After `resetModules()` a module may run again, and its new rules then replace the old ones.
    // To notice that, `copies` needs the number of the module load that declares these rules.
    // `load` is undefined for a module that is imported at the top of the test file, so there we
    // ask `innermostLoad`.
    const copy = load ?? (scope.parent ? undefined : innermostLoad());
    if (copy !== undefined && !declaration.isOnlyForAutomock) this.copies.note(declaration, copy);
    this.declarers.set(list, scope);
    declaration.declaredAt = this.mocks.callsSoFar(mock);
    scope.adopt(declaration, outlastsScope);
    this.runner.onDeclare?.();
    this.usage?.noteRules(list, this.mocks.nameOf(mock));
    if (list.rules.some(({ expectation }) => expectation && expectation.max < Infinity))
      this.mocks.watchUnansweredCalls(mock, (args, thisArg) =>
        this.countForDropped(mock, args, thisArg),
      );
  }

  noteCreated(mock: Mock): void {
    this.ownership.ownerOf('failure')?.noteCreated(mock);
    this.lasting.noteCreated(mock);
  }

  noteTraining(rule: CompiledRule, mock: Mock): void {
    const scope = this.ownership.ownerOf('rules');
    if (scope?.isTest) scope.trainings.push({ rule, mock, isFromBody: scope.phase === 'body' });
    this.usage?.noteRules(rule.list, this.mocks.nameOf(mock));
  }

  noteMiss(miss: Miss): void {
    const { error, set, args, thisArg } = miss;
    const scope = this.ownership.ownerOf('failure');
    scope?.mockFailures.noteMiss(error, set);
    if (scope?.mockFailures.misses.at(-1) === error) this.usage?.noteMiss(miss, scope);
    const mock = Installation.of(set)?.mock;
    if (mock) this.countForDropped(mock, args, thisArg);
  }

  /**
   * Records that a rule got more calls than its `expectCalls` allows. If the rule was declared by a
   * test that is still running, that test fails. Otherwise, for example if a `describe` block
   * declared the rule, the test that made the call fails.
   */
  noteExcess(list: List, excess: Excess): void {
    const declarer = this.declarers.get(list);
    const isOwnTest = declarer?.isTest && !declarer.hasEnded;
    const blamed = isOwnTest ? declarer : (this.ownership.ownerOf('failure') ?? declarer);
    this.nearestLive(blamed).mockFailures.noteExcess(list, excess);
  }

  /**
   * Wraps a callback that a rule will call later, as `yieldsAsync` does. If the callback throws,
   * the error is recorded for the test that is calling the mock now, or for its block if that test
   * has ended by then.
   */
  onBehalfOfCaller(callback: () => void): () => void {
    const caller = this.ownership.ownerOf('failure');
    return () => {
      try {
        callback();
      } catch (error) {
        if (caller) this.nearestLive(caller).mockFailures.thrown.push(error);
      }
    };
  }

  private nearestLive(scope: Scope | undefined): Scope {
    return scope?.withOuterScopes().find((it) => !it.hasEnded) ?? this.ownership.file;
  }

  /**
   * A rule is "dropped" when its mock is reset or gets another implementation. The rule no longer
   * answers, but its `expectCalls` is still checked. So when nothing answers a call, we count the
   * call for the dropped rule that matches it, and record a failure if the rule now has too many
   * calls.
   */
  private countForDropped(mock: Mock, args: unknown[], thisArg: unknown): void {
    const installations = new Set(Declaration.on(mock).map((it) => it.installation));
    for (const installation of installations) {
      try {
        const rule = installation?.isInForce
          ? undefined
          : installation?.set.countForDropped(args, thisArg);
        if (!rule || !hasTooManyCalls(rule)) continue;
        // eslint-disable-next-line @typescript-eslint/unbound-method -- only marks where to cut the stack
        const error = excessCallError(rule, args, new Site(this.countForDropped));
        this.noteExcess(rule.list, { error, wasThrown: false });
      } catch {
        // We ran the rule's matchers only to count the call. The rule no longer answers calls, so
        // an error from a matcher must not reach the code that called the mock.
      }
    }
  }
}
