// Keeps track of when each named rule last answered, which the `after` and `until` conditions need.
import { nearestWord } from '../text/text';

interface Named {
  readonly name?: string | undefined;
}

interface Declared<Rule> {
  readonly rules: readonly Rule[];
}

/** An answer that is recorded under this id counts for the `after` and `until` of every test. */
export const PUBLIC = 0;
/** Looking up answers under this id finds all of them, whichever test they were recorded for. */
export const ANYONE = -1;

/**
 * Concurrent tests must not satisfy each other's `after` and `until`. Each test therefore has an
 * id, and answers are recorded and looked up under the id of a test.
 */
export interface CallerIds<Rule> {
  /** Returns the id under which to record the answer that `rule` is giving now. */
  whoGetsAnswer(rule: Rule): number;
  /**
   * Returns the id whose answers count now for the `after` and `until` of `rule`. Answers that were
   * recorded under `PUBLIC` always count too.
   */
  whoAsks(rule: Rule): number;
}

const ONE_CALLER: CallerIds<Named> = { whoGetsAnswer: () => PUBLIC, whoAsks: () => ANYONE };

/** Maps each caller id to the time of the latest answer that was recorded under that id. */
type Answers = Map<number, number>;

interface RulesOfName<Rule> {
  readonly declared: Set<Rule>;
  /**
   * A cache of the latest answers of all the `declared` rules. `undefined` means that it is stale.
   */
  latest: Answers | undefined;
}

/** Holds the named rules that are still in force, and remembers when each of them last answered. */
export class RuleNames<Rule extends Named> {
  private readonly byName = new Map<string, RulesOfName<Rule>>();
  private readonly answers = new WeakMap<Rule, Answers>();
  private clock = 0;

  constructor(private readonly callerIds: CallerIds<Rule> = ONE_CALLER) {}

  add(list: Declared<Rule>): void {
    for (const rule of list.rules) {
      if (rule.name === undefined) continue;
      const ofName = this.declare(rule.name, rule);
      if (this.answers.has(rule)) ofName.latest = undefined;
    }
  }

  remove(list: Declared<Rule>): void {
    for (const rule of list.rules) {
      const ofName = rule.name === undefined ? undefined : this.byName.get(rule.name);
      if (!ofName?.declared.delete(rule)) continue;
      if (this.answers.has(rule)) ofName.latest = undefined;
      if (ofName.declared.size === 0) this.byName.delete(String(rule.name));
    }
  }

  /**
   * Forgets the answers of the list's rules, so that `after` and `until` no longer see those
   * answers.
   */
  forgetAnswers(list: Declared<Rule>): void {
    for (const rule of list.rules) {
      const ofName = this.answers.delete(rule) && this.byName.get(String(rule.name));
      if (ofName) ofName.latest = undefined;
    }
  }

  noteAnswer(name: string, rule: Rule): void {
    const answers = this.answers.get(rule) ?? new Map<number, number>();
    this.answers.set(rule, answers);
    // We register the rule again, in case it has been removed. That happens when the module that
    // declared the rule is loaded anew, but the test still calls the mock from the module's old
    // copy.
    const ofName = this.declare(name, rule);
    const [callerId, time] = [this.callerIds.whoGetsAnswer(rule), ++this.clock];
    answers.set(callerId, time).set(ANYONE, time);
    ofName.latest?.set(callerId, time).set(ANYONE, time);
  }

  /**
   * Returns when a rule with this name last answered, counting only the answers that the `asking`
   * rule may see. The time is a counter that grows with each answer, and 0 means never.
   */
  answeredAt(name: string, asking: Rule): number {
    const ofName = this.byName.get(name);
    if (!ofName) return 0;
    const latest = (ofName.latest ??= this.latestOf(ofName.declared));
    return Math.max(latest.get(PUBLIC) ?? 0, latest.get(this.callerIds.whoAsks(asking)) ?? 0);
  }

  /**
   * Returns the rule with this name. If several rules have the name, returns the first declared.
   */
  find(name: string): Rule | undefined {
    const [first] = this.byName.get(name)?.declared ?? [];
    return first;
  }

  /**
   * Returns the name of a rule that `typo` is probably a misspelling of, if there is such a name.
   */
  nearest(typo: string): string | undefined {
    return nearestWord(typo, [...this.byName.keys()]);
  }

  private declare(name: string, rule: Rule): RulesOfName<Rule> {
    const ofName = this.byName.get(name) ?? { declared: new Set(), latest: undefined };
    this.byName.set(name, ofName);
    ofName.declared.add(rule);
    return ofName;
  }

  private latestOf(rules: Iterable<Rule>): Answers {
    const latest: Answers = new Map();
    for (const rule of rules) {
      for (const [callerId, time] of this.answers.get(rule) ?? []) {
        latest.set(callerId, Math.max(time, latest.get(callerId) ?? 0));
      }
    }
    return latest;
  }
}
