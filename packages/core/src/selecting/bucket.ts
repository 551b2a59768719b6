import type { CompiledRule } from '../rules/model';
import { chooseProbes, type Probe } from './probe';

const MIN_RULES_TO_PROBE = 3;
const NO_PROBES: readonly Probe[] = [];

/** A group of rules in the index that have the same primitive arguments, ordered by priority. */
export class Bucket {
  /** The rule that is tried first. */
  top: CompiledRule | undefined;
  /**
   * The rules, lowest priority first. Most additions and removals are then at the end of the array.
   */
  private readonly rules: CompiledRule[] = [];
  private probes = NO_PROBES;
  private addsUntilNewProbes = MIN_RULES_TO_PROBE;
  private lastCount = 0;

  get size(): number {
    return this.rules.length;
  }

  add(rule: CompiledRule): void {
    const position = this.countBelow(rule.priority);
    this.rules.splice(position, 0, rule);
    for (const probe of this.probes) probe.roots.splice(position, 0, probe.rootOf(rule));
    this.top = this.rules.at(-1);
    this.addsUntilNewProbes--;
  }

  remove(rule: CompiledRule): void {
    const position = this.countBelow(rule.priority);
    if (this.rules[position] !== rule) return;
    this.rules.splice(position, 1);
    for (const probe of this.probes) probe.roots.splice(position, 1);
    this.top = this.rules.at(-1);
  }

  highestBelow(priority: number): number {
    const count = this.countBelow(priority);
    return count === 0 ? -Infinity : this.at(count - 1).priority;
  }

  /**
   * Returns the rule of highest priority that may match the call, among the rules whose priority is
   * at least `low` and below `high`. The bucket must have a rule in that range. Rules are excluded
   * by comparing single properties (see `probe.ts`), so the caller must still check the result in
   * full.
   */
  candidateBetween(high: number, low: number, args: readonly unknown[]): CompiledRule | undefined {
    let position = this.countBelow(high) - 1;
    const probes = this.currentProbes();
    if (probes.length === 0) return this.at(position);
    const end = this.countBelow(low);
    try {
      const values = probes.map((probe) => probe.read(args));
      for (let previous = -1; position !== previous && position >= end;) {
        previous = position;
        probes.forEach((probe, at) => {
          if (values[at] !== undefined) position = probe.skip(position, end, values[at]);
        });
      }
    } catch {
      // If a value throws when it is read, we stop skipping rules and let the full comparison
      // decide.
    }
    return position >= end ? this.at(position) : undefined;
  }

  /**
   * Returns the probes, which are quick checks of single properties. We choose new probes only when
   * the bucket has doubled in size, so that the total cost stays linear in the number of rules.
   */
  private currentProbes(): readonly Probe[] {
    if (this.addsUntilNewProbes <= 0) {
      this.probes = chooseProbes(this.rules);
      this.addsUntilNewProbes = this.rules.length;
    }
    return this.probes;
  }

  private countBelow(priority: number): number {
    let low = 0;
    let high = this.rules.length;
    // Callers step through the rules in order of falling priority, so this count is usually equal
    // to `lastCount` or one less. We use that to narrow the binary search.
    const last = Math.min(this.lastCount, high);
    if (last < high && this.at(last).priority >= priority) high = last;
    if (last > 1 && this.at(last - 2).priority < priority) low = last - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.at(middle).priority < priority) low = middle + 1;
      else high = middle;
    }
    return (this.lastCount = low);
  }

  private at(position: number): CompiledRule {
    // The cast is safe, because every caller passes a position within the array.
    return this.rules[position] as CompiledRule;
  }
}
