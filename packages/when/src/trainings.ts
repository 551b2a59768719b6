import {
  type CompiledRule,
  cwd,
  type MockObserver,
  OBSERVER,
  printCall,
  Responder,
  type Rule,
  type RuleContext,
  RuleList,
  RuleNames,
  type RuleTarget,
  runObserved,
  safeName,
  type Site,
  type UnansweredCall,
} from '@resolve-with/core';
import { equality, trainingEquality } from './comparison';
import { conditionsOf, type Pattern } from './conditions';
import { TrainingNotation } from './notation';
import { PatternIndex } from './pattern-index';

function findObserver(): MockObserver | undefined {
  return Reflect.get(globalThis, OBSERVER) as MockObserver | undefined;
}

const context: RuleContext = {
  realm: globalThis,
  equality,
  names: new RuleNames(),
  rootDir: cwd(),
  onMatcherThrow: (rule) => findObserver()?.noteEffect(rule),
};

/**
 * The base priority of each kind of stub. A higher priority is tried first, so `…Once` stubs come
 * before ordinary stubs, and the default comes last. Each stub's priority is its base minus its
 * serial number, so within a kind the oldest stub is tried first.
 */
const PRIORITIES = { once: 3 * 2 ** 40, lasting: 2 * 2 ** 40, default: 2 ** 40 };

export interface Training {
  /**
   * The arguments that the training matches, or `undefined` if the training is the mock's default.
   */
  readonly pattern: Pattern | undefined;
  readonly isOnce: boolean;
  readonly outcome: Rule;
  readonly site: Site;
}

export type Uncalled = [CompiledRule, Training];

export function describeTraining([{ list }, { pattern }]: Uncalled): string {
  const what = pattern ? `calledWith${printCall(pattern.matchers)}` : 'the default';
  return `${safeName(list.target.name())}: ${what}, trained at ${list.location()}`;
}

let trainingsMade = 0;

/**
 * Holds the trainings of one mock as rules of the engine. A call that matches no training goes on
 * to the mock's `resolveWith` rules, or else to the mock's earlier implementation.
 */
export class Trainings extends Responder {
  readonly observer = findObserver();
  private readonly byRule = new Map<CompiledRule, Training>();
  private readonly lasting = new PatternIndex<CompiledRule>();
  private fallback: CompiledRule | undefined;

  constructor(
    private readonly target: RuleTarget,
    mock: object,
    private readonly hasRulesBeneath: () => boolean,
  ) {
    super(context);
    this.log = this.observer?.loggerFor(mock, () => this.selector.inOrder());
  }

  get isEmpty(): boolean {
    return this.byRule.size === 0 && !this.fallback;
  }

  add(training: Training): CompiledRule {
    const { pattern, isOnce, outcome, site } = training;
    const given = {
      ...(pattern && conditionsOf(pattern)),
      ...outcome,
      times: isOnce ? 1 : undefined,
    };
    const kind = pattern ? (isOnce ? 'once' : 'lasting') : 'default';
    const notation = new TrainingNotation(pattern?.matchers);
    const list = new RuleList({ rules: [given], site, notation }, this.target, context);
    const rule = list.rules[0] as CompiledRule;
    this.selector.add(rule, PRIORITIES[kind] - ++trainingsMade);
    this.byRule.set(rule, training);
    if (!pattern) this.fallback = rule;
    else if (!isOnce) this.lasting.add(pattern.matchers, rule);
    return rule;
  }

  /**
   * Removes the trainings that a new training for `pattern` replaces, and returns their patterns.
   * Without a pattern, the new training is a default, and the old default is removed.
   */
  removeReplaced(pattern: Pattern | undefined): Pattern[] {
    if (pattern) return this.removeEqual(pattern, this.lasting.candidatesFor(pattern.matchers));
    if (this.fallback) this.remove(this.fallback);
    return [];
  }

  /**
   * Removes the trainings whose patterns equal `pattern`, and returns those patterns. As in
   * jest-when, `calledWith(1)` equals both `calledWith(expect.any(Number))` and
   * `calledWith(1, undefined)`.
   */
  removeEqual(
    pattern: Pattern | undefined,
    among: Iterable<CompiledRule> = this.byRule.keys(),
  ): Pattern[] {
    // We copy a quirk of jest-when here. After `when(mock).mockReset()`, or after a training that
    // accepts any value, the default goes on answering, but `verifyAllWhenMocksCalled` ignores it.
    if (this.fallback && (!pattern || trainingEquality.equals(pattern.matchers, [Symbol()]))) {
      this.byRule.delete(this.fallback);
    }
    if (!pattern) return [];
    return [...among].flatMap((rule) => {
      const earlier = this.byRule.get(rule)?.pattern;
      if (!earlier || !trainingEquality.equals(earlier.matchers, pattern.matchers)) return [];
      this.remove(rule);
      return [earlier];
    });
  }

  uncalled(): Uncalled[] {
    return [...this.byRule].filter(([rule]) => rule.calls === 0);
  }

  protected answerWithoutRule({ thisArg, args, refusals }: UnansweredCall): unknown {
    // If the call goes on to `resolveWith` rules, those rules log it, so we do not log it here too.
    const listener = this.hasRulesBeneath() ? undefined : this.log?.(undefined, args, refusals);
    return runObserved(() => this.target.callThrough(thisArg, args), listener);
  }

  private remove(rule: CompiledRule): void {
    this.selector.remove(rule);
    this.byRule.delete(rule);
    this.lasting.delete(rule);
  }
}
