import {
  type Host,
  printCall,
  safeName,
  type Rule,
  RuleList,
  RuleNames,
  RuleSet,
  type Site,
  type Subject,
} from '@resolve-with/core';
import { conditionsOf, equality, type Pattern } from './conditions';

const host: Host = { realm: globalThis, equality, names: new RuleNames(), rootDir: process.cwd() };

/** Each kind is tried before the next, and within a kind the oldest training first. */
const PRIORITIES = { once: 3 * 2 ** 40, lasting: 2 * 2 ** 40, default: 2 ** 40 };

export interface Training {
  /** `undefined` for a default. */
  readonly pattern: Pattern | undefined;
  readonly isOnce: boolean;
  readonly outcome: Rule;
  readonly site: Site;
}

export type Uncalled = [RuleList, Training];

export function describeTraining([list, { pattern }]: Uncalled): string {
  const what = pattern ? `calledWith${printCall(pattern.matchers)}` : 'the default';
  return `${safeName(list.subject.name())}: ${what}, trained at ${list.location()}`;
}

let trainingsMade = 0;

/** The trainings of one mock, as rules of the engine. */
export class Trainings {
  readonly set: RuleSet;
  private readonly byList = new Map<RuleList, Training>();
  private readonly arities = new Set<number>();
  private fallback: RuleList | undefined;

  constructor(private readonly subject: Subject) {
    this.set = new RuleSet(subject, host, 'callThrough');
  }

  add(training: Training): void {
    const { pattern, isOnce, outcome, site } = training;
    const rule = {
      ...(pattern && conditionsOf(pattern)),
      ...outcome,
      times: isOnce ? 1 : undefined,
    };
    const list = new RuleList({ rules: [rule], site }, this.subject, host);
    const kind = pattern ? (isOnce ? 'once' : 'lasting') : 'default';
    this.set.add(list, PRIORITIES[kind] - ++trainingsMade);
    this.byList.set(list, training);
    if (pattern) this.arities.add(pattern.matchers.length);
    else this.fallback = list;
  }

  /** Removes what a new lasting training for `pattern`, or a new default, takes the place of. */
  removeReplaced(pattern: Pattern | undefined): void {
    if (pattern) this.removeEqual(pattern, (training) => !training.isOnce);
    else if (this.fallback) this.remove(this.fallback);
  }

  /** As in jest-when, a matcher equals what it matches, and a last `undefined` equals nothing there. */
  removeEqual(
    pattern: Pattern | undefined,
    isMeant: (training: Training) => boolean = () => true,
  ): void {
    // In jest-when, a default that is reset, or that a catch-all follows, still answers unverified.
    if (this.fallback && (!pattern || equality.equals(pattern.matchers, [Symbol()]))) {
      this.byList.delete(this.fallback);
    }
    if (!pattern) return;
    const { matchers } = pattern;
    const found = new Set<RuleList>();
    for (const length of this.arities) {
      this.set.find(
        Array.from({ length }, (_, position) => matchers[position]),
        ({ list }) => {
          const training = this.byList.get(list);
          if (!training?.pattern || !isMeant(training)) return false;
          if (equality.equals(training.pattern.matchers, matchers)) found.add(list);
          return false;
        },
      );
    }
    for (const list of found) this.remove(list);
  }

  uncalled(): Uncalled[] {
    return [...this.byList].filter(([list]) => list.rules.every((rule) => rule.calls === 0));
  }

  private remove(list: RuleList): void {
    this.set.remove(list);
    this.byList.delete(list);
  }
}
