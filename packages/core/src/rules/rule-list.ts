import type { Site } from '../runtime/site';
import { printBrief } from '../printing/print';
import { reading } from './bad-input';
import type { CompiledRule, RuleContext, List, Notation, RuleTarget } from './model';
import { RULE_NOTATION } from './notation';
import { compileRule } from './rule';

const MAX_RULES = 1_000_000;

/**
 * The input for one list, as it was given to `resolveWith`, `createResponseResolver` or `/when`.
 */
export interface ListInput {
  readonly rules: unknown;
  /** The default, if there is one, in the form of a rule without conditions. */
  readonly fallback?: { response: unknown } | undefined;
  readonly site: Site;
  /**
   * The words that reports use for the list. If omitted, reports use the words for `resolveWith`.
   */
  readonly notation?: Notation;
}

export class RuleList implements List {
  readonly rules: readonly CompiledRule[];
  readonly fallback: CompiledRule | undefined;
  readonly site: Site;
  readonly notation: Notation;
  numberAtSite = 0;
  private knownLocation: string | undefined;
  private cancellers: Set<() => void> | undefined;

  /**
   * Throws if the input is invalid. The constructor does not touch the mock, so invalid input
   * leaves the mock as it was.
   */
  constructor(
    { rules, fallback, site, notation = RULE_NOTATION }: ListInput,
    readonly target: RuleTarget,
    readonly context: RuleContext,
  ) {
    this.site = site;
    this.notation = notation;
    if (!Array.isArray(rules)) {
      throw this.refuse(
        'TypeError',
        `The rules must be an array, but are ${printBrief(rules)}. Write [{ args: ['id'], ` +
          'response: value }], or for one answer to every call use mockResolvedValue or mockReturnValue.',
      );
    }
    if (rules.length > MAX_RULES) {
      throw this.refuse(
        'RangeError',
        `A list takes at most 1,000,000 rules, but this one has ${rules.length}. ` +
          'Look the answer up in one rule instead: { does: (key) => table.get(key) }.',
      );
    }
    this.rules = Array.from(rules, (rule, position) => this.compile(rule, position));
    this.fallback = fallback && this.compile(fallback, rules.length);
  }

  location(): string {
    return (this.knownLocation ??= this.site.location(this.context.rootDir));
  }

  onEnd(cancel: () => void): () => void {
    (this.cancellers ??= new Set()).add(cancel);
    return () => this.cancellers?.delete(cancel);
  }

  /** Cancels the answers that are still waiting for their delay. */
  end(): void {
    for (const cancel of this.cancellers ?? []) cancel();
    this.cancellers = undefined;
  }

  private compile(rule: unknown, position: number): CompiledRule {
    return reading(
      () => compileRule(rule, position, this),
      (message) => this.refuse('TypeError', `Invalid rule ${position}: ${message}`),
    );
  }

  private refuse(kind: 'TypeError' | 'RangeError', message: string): Error {
    const error = new this.context.realm[kind](message);
    error.stack = this.site.stack(`${kind}: ${message}`);
    return error;
  }
}
