import type { CompiledRule, List } from './model';

/** An answer that every caller knows of. */
export const PUBLIC = 0;
/** To ask as this is to know of every answer, whoever got it. */
export const ANYONE = -1;

/** Callers that run side by side must not see each other's answers. Each goes by a number. */
export interface Witnesses {
  /** Who alone knows of the answer that this rule is giving now. */
  ofAnswer(rule: CompiledRule): number;
  /** Whose answers, beside the public ones, count for this rule now. */
  ofQuestion(rule: CompiledRule): number;
}

const ONE_CALLER: Witnesses = { ofAnswer: () => PUBLIC, ofQuestion: () => ANYONE };

/** When each witness last saw an answer. */
type Answers = Map<number, number>;

interface Namesakes {
  readonly declared: Set<CompiledRule>;
  /** The latest of their answers, or `undefined` when it has to be worked out anew. */
  latest: Answers | undefined;
}

/** The named rules whose scope has not ended, and when they answered, for `after` and `until`. */
export class RuleNames {
  private readonly byName = new Map<string, Namesakes>();
  private readonly answers = new WeakMap<CompiledRule, Answers>();
  private clock = 0;

  constructor(private readonly witnesses = ONE_CALLER) {}

  add(list: List): void {
    for (const rule of list.rules) {
      if (rule.name === undefined) continue;
      const namesakes = this.declare(rule.name, rule);
      if (this.answers.has(rule)) namesakes.latest = undefined;
    }
  }

  remove(list: List): void {
    for (const rule of list.rules) {
      const namesakes = rule.name === undefined ? undefined : this.byName.get(rule.name);
      if (!namesakes?.declared.delete(rule)) continue;
      if (this.answers.has(rule)) namesakes.latest = undefined;
      if (namesakes.declared.size === 0) this.byName.delete(String(rule.name));
    }
  }

  /** From now on it is as if the list's rules had not answered. */
  forgetAnswers(list: List): void {
    for (const rule of list.rules) {
      const namesakes = this.answers.delete(rule) && this.byName.get(String(rule.name));
      if (namesakes) namesakes.latest = undefined;
    }
  }

  noteAnswer(name: string, rule: CompiledRule): void {
    const answers = this.answers.get(rule) ?? new Map<number, number>();
    this.answers.set(rule, answers);
    // A rule that was removed is in use after all.
    const namesakes = this.declare(name, rule);
    const [witness, time] = [this.witnesses.ofAnswer(rule), ++this.clock];
    answers.set(witness, time).set(ANYONE, time);
    namesakes.latest?.set(witness, time).set(ANYONE, time);
  }

  /** When a rule of this name last answered, as far as the `asking` rule knows. 0 for never. */
  answeredAt(name: string, asking: CompiledRule): number {
    const namesakes = this.byName.get(name);
    if (!namesakes) return 0;
    const latest = (namesakes.latest ??= this.latestOf(namesakes.declared));
    return Math.max(latest.get(PUBLIC) ?? 0, latest.get(this.witnesses.ofQuestion(asking)) ?? 0);
  }

  /** The first declared of the rules with this name. */
  find(name: string): CompiledRule | undefined {
    const [first] = this.byName.get(name)?.declared ?? [];
    return first;
  }

  all(): string[] {
    return [...this.byName.keys()];
  }

  private declare(name: string, rule: CompiledRule): Namesakes {
    const namesakes = this.byName.get(name) ?? { declared: new Set(), latest: undefined };
    this.byName.set(name, namesakes);
    namesakes.declared.add(rule);
    return namesakes;
  }

  private latestOf(rules: Iterable<CompiledRule>): Answers {
    const latest: Answers = new Map();
    for (const rule of rules) {
      for (const [witness, time] of this.answers.get(rule) ?? []) {
        latest.set(witness, Math.max(time, latest.get(witness) ?? 0));
      }
    }
    return latest;
  }
}
