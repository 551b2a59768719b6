import type { CompiledRule } from '../rules/rule';
import type { Equality } from './equality';
import { choosePaths, type Path, probeCall, rulesOut } from './probe';

const MIN_RULES_TO_PROBE = 3;

/** Rules that their primitive arguments do not tell apart. */
export class Bucket {
  /** Lowest priority first: rules come and go at the high end. */
  private readonly rules: CompiledRule[] = [];
  private paths: readonly Path[] | undefined;
  private addsUntilNewPaths = MIN_RULES_TO_PROBE;

  get size(): number {
    return this.rules.length;
  }

  add(rule: CompiledRule): void {
    this.rules.splice(this.countBelow(rule.priority), 0, rule);
    this.addsUntilNewPaths--;
  }

  remove(rule: CompiledRule): void {
    const position = this.countBelow(rule.priority);
    if (this.rules[position] === rule) this.rules.splice(position, 1);
  }

  highestBelow(priority: number): number {
    const count = this.countBelow(priority);
    return count === 0 ? -Infinity : this.at(count - 1).priority;
  }

  /** The first rule between two priorities that no probe rules out. There is one between them. */
  candidateBetween(
    high: number,
    low: number,
    args: readonly unknown[],
    equality: Equality,
  ): CompiledRule | undefined {
    let position = this.countBelow(high) - 1;
    const paths = this.pathsToProbe();
    if (!paths?.length) return this.at(position);
    const end = this.countBelow(low);
    try {
      const [first, ...others] = probeCall(paths, args, equality);
      for (; first && position >= end; position--) {
        const expected = this.at(position).args;
        if (!expected) break;
        if (!rulesOut(first, expected) && !others.some((probe) => rulesOut(probe, expected))) break;
      }
    } catch {
      // A value that cannot be read proves nothing here: the full comparison decides.
    }
    return position >= end ? this.at(position) : undefined;
  }

  /** Chosen anew each time the bucket doubles, which keeps set-up linear. */
  private pathsToProbe(): readonly Path[] | undefined {
    if (this.addsUntilNewPaths <= 0) {
      this.paths = choosePaths(this.rules);
      this.addsUntilNewPaths = this.rules.length;
    }
    return this.paths;
  }

  private countBelow(priority: number): number {
    let low = 0;
    let high = this.rules.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.at(middle).priority < priority) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private at(position: number): CompiledRule {
    // Every caller stays within the array.
    return this.rules[position] as CompiledRule;
  }
}
