import type { CompiledRule } from './rule';
import type { RuleList } from './rule-list';

interface Namesakes {
  readonly declared: Set<CompiledRule>;
  readonly answered: Set<CompiledRule>;
}

/** The named rules whose scope has not ended, for `after`. */
export class RuleNames {
  private readonly byName = new Map<string, Namesakes>();

  add(list: RuleList): void {
    for (const rule of list.rules) {
      if (rule.name === undefined) continue;
      const namesakes = this.byName.get(rule.name) ?? { declared: new Set(), answered: new Set() };
      this.byName.set(rule.name, namesakes);
      namesakes.declared.add(rule);
      if (rule.calls > 0 && rule.expectation?.max !== 0) namesakes.answered.add(rule);
    }
  }

  remove(list: RuleList): void {
    for (const rule of list.rules) {
      if (rule.name === undefined) continue;
      const namesakes = this.byName.get(rule.name);
      namesakes?.declared.delete(rule);
      namesakes?.answered.delete(rule);
      if (namesakes?.declared.size === 0) this.byName.delete(rule.name);
    }
  }

  noteAnswer(name: string, rule: CompiledRule): void {
    this.byName.get(name)?.answered.add(rule);
  }

  hasAnswered(name: string): boolean {
    return Boolean(this.byName.get(name)?.answered.size);
  }

  /** The first declared of the rules with this name. */
  find(name: string): CompiledRule | undefined {
    const [first] = this.byName.get(name)?.declared ?? [];
    return first;
  }

  all(): string[] {
    return [...this.byName.keys()];
  }
}
