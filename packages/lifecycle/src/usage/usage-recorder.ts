// Gathers, for the reporter, which rules of one test file were used and which misses were swallowed.
// It keeps only text, so that nothing of a test outlives it.
import {
  type Caller,
  clip,
  type CompiledRule,
  describeArgs,
  labelOf,
  type List,
  type Miss,
  sketch,
  sketchCall,
} from '@resolve-with/core';
import type { Scope } from '../scopes/scope';
import { hasWrittenOutList } from '../source/written-list';
import { type Doubt, type FileRecord, type RecordedMiss, type RecordedRule, worse } from './record';

/** What the runner knows of the file's tests. */
export interface TestResults {
  /** Stands for the tests that can run the code at `caller`, or is `undefined` if any can. */
  surroundingsOf(caller: Caller): unknown;
  /** Known once the file has ended. */
  doubtAbout(surroundings: unknown): Doubt | undefined;
}

/** The rules that one spot has declared at one position, with `args` that read the same. */
interface Entry {
  readonly position: number;
  readonly args: string;
  readonly label: string;
  readonly mock: string | undefined;
  isUsed: boolean;
}

/** A spot in the source that declares rules. It may run many times. */
interface Spot {
  readonly caller: Pick<Caller, 'file' | 'place'>;
  readonly isTraining: boolean;
  readonly surroundings: Set<unknown>;
  readonly entries: Map<string, Entry>;
}

/** A last rule without conditions is a default, and a minimum of 0 says that no call is fine. */
function isExempt(rule: CompiledRule): boolean {
  const isDefault = rule.conditions.length === 0 && rule === rule.list.rules.at(-1);
  return isDefault || rule.expectation?.min === 0;
}

/** The links of one chain can have the same arguments, so a training is shown with its answer. */
function labelWithAnswer(rule: CompiledRule): string {
  const { list, outcome, times } = rule;
  if (!list.isTraining || !outcome.key) return labelOf(rule, false);
  return `training: ${outcome.key} ${sketch(outcome.value)}${times === 1 ? ', once' : ''}`;
}

export class UsageRecorder {
  private readonly spots = new Map<string, Spot>();
  private readonly entries = new WeakMap<CompiledRule, Entry>();
  private readonly misses = new WeakMap<object, RecordedMiss>();
  private readonly swallowed = new Set<RecordedMiss>();
  private recordedFile: string | undefined;

  constructor(private readonly results: TestResults) {}

  noteRules(list: List, mock: string | undefined): void {
    const { site, isTraining } = list;
    const { caller } = site;
    if (!caller) return;
    const spot = this.spots.get(caller.key) ?? {
      caller: { file: caller.file, place: caller.place },
      isTraining,
      surroundings: new Set(),
      entries: new Map<string, Entry>(),
    };
    this.spots.set(caller.key, spot);
    // A training outlasts its test, so any other may use it.
    spot.surroundings.add(isTraining ? undefined : this.results.surroundingsOf(caller));
    for (const rule of list.rules) {
      const { position } = rule;
      const args = describeArgs(rule, list.writtenArgs ?? rule.args, sketchCall);
      const key = `${position} ${args}`;
      const entry = spot.entries.get(key) ?? {
        position,
        args,
        label: labelWithAnswer(rule),
        mock,
        isUsed: false,
      };
      entry.isUsed ||= isExempt(rule);
      spot.entries.set(key, entry);
      this.entries.set(rule, entry);
    }
  }

  noteUsed(rule: CompiledRule): void {
    const entry = this.entries.get(rule);
    if (entry) entry.isUsed = true;
  }

  noteMiss({ error, set, site, args }: Miss, { isTest, title }: Scope): void {
    const rulesAt = [...set.lists].at(-1)?.site.place();
    const place = site.place() ?? rulesAt;
    const test = isTest ? clip(title, 200) : undefined;
    if (place)
      this.misses.set(error, {
        ...place,
        mock: set.target.name(),
        args: sketchCall(args),
        rulesAt,
        test,
      });
  }

  /** Called at the end of a test or a block in which nothing failed. */
  notePassed({ mockFailures }: Scope): void {
    for (const error of mockFailures.misses) {
      const miss = this.misses.get(error);
      if (miss) this.swallowed.add(miss);
    }
  }

  /** A miss that was thrown again later, as by a timer, was not swallowed. */
  noteThrown(errors: Iterable<unknown>): void {
    for (const error of errors)
      this.swallowed.delete(this.misses.get(error as object) as RecordedMiss);
  }

  /**
   * For a recorder that serves one test file after another. The rules of helpers stay, since a
   * helper may declare them once, and a later file use them.
   */
  clear(): void {
    for (const [key, { caller }] of this.spots) {
      if (caller.file === this.recordedFile) this.spots.delete(key);
    }
    this.swallowed.clear();
  }

  /** `hasFailedOutsideTests` says that a hook of a block, or the file itself, has an error. */
  recordOf(testFile: string, hasFailedOutsideTests: boolean): FileRecord {
    this.recordedFile = testFile;
    const spots = [...this.spots.values()];
    const isOwn = ({ caller }: Spot): boolean => caller.file === testFile;
    const isUsed = ({ entries }: Spot): boolean => [...entries.values()].every((it) => it.isUsed);
    // To load the file's source map is most of the reporter's cost, and then there is no need.
    const usesAllOwnRules = spots.some(isOwn) && spots.filter(isOwn).every(isUsed);
    return {
      testFile,
      doubt: this.results.doubtAbout(undefined),
      usesAllOwnRules,
      rules: spots.filter((it) => !usesAllOwnRules || !isOwn(it)).flatMap((it) => this.rulesOf(it)),
      misses: [...this.swallowed].filter(
        ({ test }) => test !== undefined || !hasFailedOutsideTests,
      ),
    };
  }

  private rulesOf({ caller, isTraining, surroundings, entries }: Spot): RecordedRule[] {
    const place = caller.place();
    if (!place) return [];
    const isWrittenOut = isTraining || hasWrittenOutList(place);
    const doubt = [...surroundings]
      .map((it) => this.results.doubtAbout(it))
      .reduce(worse, undefined);
    return Array.from(entries.values(), ({ position, args, label, mock, isUsed }) => ({
      ...place,
      position,
      isWrittenOut,
      args,
      unused: isUsed ? undefined : { label, mock, doubt },
    }));
  }
}
