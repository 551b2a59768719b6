import { nearestWord } from '../text/text';

interface Named {
  readonly name?: string | undefined;
}

interface Declared<Rule> {
  readonly rules: readonly Rule[];
}

/** The caller id of an answer that counts for every caller. */
export const PUBLIC = 0;
/** The caller id for which every answer counts, whichever caller got it. */
export const ANYONE = -1;

/** Concurrent tests must not satisfy each other's `after` and `until`, so each has a number. */
export interface CallerIds<Rule> {
  /** The caller for whom the answer that this rule is giving now counts. */
  whoGetsAnswer(rule: Rule): number;
  /** The caller whose answers count for this rule's `after` and `until` now, beside the public ones. */
  whoAsks(rule: Rule): number;
}

const ONE_CALLER: CallerIds<Named> = { whoGetsAnswer: () => PUBLIC, whoAsks: () => ANYONE };

/** For each caller id, the time of its latest answer. */
type Answers = Map<number, number>;

interface RulesOfName<Rule> {
  readonly declared: Set<Rule>;
  /** The latest of their answers, or `undefined` when it has to be worked out anew. */
  latest: Answers | undefined;
}

/** The named rules whose scope has not ended, and when they answered, for `after` and `until`. */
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

  /** From now on it is as if the list's rules had not answered. */
  forgetAnswers(list: Declared<Rule>): void {
    for (const rule of list.rules) {
      const ofName = this.answers.delete(rule) && this.byName.get(String(rule.name));
      if (ofName) ofName.latest = undefined;
    }
  }

  noteAnswer(name: string, rule: Rule): void {
    const answers = this.answers.get(rule) ?? new Map<number, number>();
    this.answers.set(rule, answers);
    // The test may still hold a mock from a copy of a module whose names were removed.
    const ofName = this.declare(name, rule);
    const [callerId, time] = [this.callerIds.whoGetsAnswer(rule), ++this.clock];
    answers.set(callerId, time).set(ANYONE, time);
    ofName.latest?.set(callerId, time).set(ANYONE, time);
  }

  /** When a rule of this name last answered, as far as the `asking` rule knows. 0 for never. */
  answeredAt(name: string, asking: Rule): number {
    const ofName = this.byName.get(name);
    if (!ofName) return 0;
    const latest = (ofName.latest ??= this.latestOf(ofName.declared));
    return Math.max(latest.get(PUBLIC) ?? 0, latest.get(this.callerIds.whoAsks(asking)) ?? 0);
  }

  /** The first declared of the rules with this name. */
  find(name: string): Rule | undefined {
    const [first] = this.byName.get(name)?.declared ?? [];
    return first;
  }

  /** The name that `typo` was most likely meant to be. */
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
