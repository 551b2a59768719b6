// Gathers, for the reporter, which rules of one test file were used and which misses were swallowed.
// It keeps only text, so that nothing of a test outlives it.
import {
  type Caller,
  clip,
  type CompiledRule,
  describeArgs,
  type List,
  type Miss,
  sketch,
  sketchCall,
} from '@resolve-with/core';
import type { Scope } from '../scopes/scope';
import { hasWrittenOutList } from '../code-reading/written-list';
import {
  type WhyUnfinished,
  type FileRecord,
  type RecordedMiss,
  type RecordedRule,
  worse,
} from './record';

/** What the runner knows of the file's tests. */
export interface TestResults {
  /** The block, test or hook that has the code at `caller`, or `undefined` if any test can run that code. */
  enclosingCodeOf(caller: Caller): unknown;
  /** Why one of the tests that run this code did not finish. Ask only once the file has ended. */
  whyUnfinished(enclosingCode: unknown): WhyUnfinished | undefined;
}

/** The rules that one site has declared at one position, with `args` that read the same. */
interface Entry {
  readonly position: number;
  readonly args: string;
  readonly label: string;
  readonly mock: string | undefined;
  isUsed: boolean;
}

/** A line of the source that declares rules. It may run many times. */
interface DeclaringSite {
  readonly caller: Pick<Caller, 'file' | 'place'>;
  readonly isAlwaysWrittenOut: boolean;
  readonly enclosingCode: Set<unknown>;
  readonly entries: Map<string, Entry>;
}

/** A last rule without conditions is a default, and a minimum of 0 says that no call is fine. */
function isExempt(rule: CompiledRule): boolean {
  const isDefault = rule.conditions.length === 0 && rule === rule.list.rules.at(-1);
  return isDefault || rule.expectation?.min === 0;
}

export class UsageRecorder {
  private readonly sites = new Map<string, DeclaringSite>();
  private readonly entries = new WeakMap<CompiledRule, Entry>();
  private readonly misses = new WeakMap<object, RecordedMiss>();
  private readonly swallowed = new Set<RecordedMiss>();
  private recordedFile: string | undefined;

  constructor(private readonly results: TestResults) {}

  noteRules(list: List, mock: string | undefined): void {
    const { notation } = list;
    const { caller } = list.site;
    if (!caller) return;
    const site = this.sites.get(caller.key) ?? {
      caller: { file: caller.file, place: caller.place },
      isAlwaysWrittenOut: notation.isAlwaysWrittenOut,
      enclosingCode: new Set(),
      entries: new Map<string, Entry>(),
    };
    this.sites.set(caller.key, site);
    // A training outlasts its test, so any other test may use it.
    site.enclosingCode.add(
      notation.endsWithItsScope ? this.results.enclosingCodeOf(caller) : undefined,
    );
    for (const rule of list.rules) {
      const { position } = rule;
      const args = describeArgs(rule, notation.writtenArgs(rule), sketchCall);
      const key = `${position} ${args}`;
      const entry = site.entries.get(key) ?? {
        position,
        args,
        label: notation.labelForReporter(rule, sketch),
        mock,
        isUsed: false,
      };
      entry.isUsed ||= isExempt(rule);
      site.entries.set(key, entry);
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
    for (const [key, { caller }] of this.sites) {
      if (caller.file === this.recordedFile) this.sites.delete(key);
    }
    this.swallowed.clear();
  }

  /** `hasFailedOutsideTests` says that a hook of a block, or the file itself, has an error. */
  recordOf(testFile: string, hasFailedOutsideTests: boolean): FileRecord {
    this.recordedFile = testFile;
    const sites = [...this.sites.values()];
    const isOwn = ({ caller }: DeclaringSite): boolean => caller.file === testFile;
    const isUsed = ({ entries }: DeclaringSite): boolean =>
      [...entries.values()].every((it) => it.isUsed);
    // Loading the file's source map is most of the reporter's cost, and only an unused rule needs it.
    const usesAllOwnRules = sites.some(isOwn) && sites.filter(isOwn).every(isUsed);
    return {
      testFile,
      unfinished: this.results.whyUnfinished(undefined),
      usesAllOwnRules,
      rules: sites.filter((it) => !usesAllOwnRules || !isOwn(it)).flatMap((it) => this.rulesOf(it)),
      misses: [...this.swallowed].filter(
        ({ test }) => test !== undefined || !hasFailedOutsideTests,
      ),
    };
  }

  private rulesOf({
    caller,
    isAlwaysWrittenOut,
    enclosingCode,
    entries,
  }: DeclaringSite): RecordedRule[] {
    const place = caller.place();
    if (!place) return [];
    const isWrittenOut = isAlwaysWrittenOut || hasWrittenOutList(place);
    const unfinished = [...enclosingCode]
      .map((it) => this.results.whyUnfinished(it))
      .reduce(worse, undefined);
    return Array.from(entries.values(), ({ position, args, label, mock, isUsed }) => ({
      ...place,
      position,
      isWrittenOut,
      args,
      unused: isUsed ? undefined : { label, mock, unfinished },
    }));
  }
}
