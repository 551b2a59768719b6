// Records for the reporter which rules of a test file were used, and which calls matched no rule
// without failing a test. Arguments and values are stored only as text, so that a test's objects
// can be garbage-collected.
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

/** The questions that the recorder asks the runner about the tests of the file. */
export interface TestResults {
  /**
   * Returns a key for the block, test or hook whose source contains the place `caller`. Returns
   * `undefined` if any test of the file might run that code, as is true of a shared function.
   */
  enclosingCodeOf(caller: Caller): unknown;
  /**
   * Given a key from `enclosingCodeOf`, says whether a test that runs that code failed or was
   * skipped. The key `undefined` stands for all tests. Call this only after the file has ended.
   */
  whyUnfinished(enclosingCode: unknown): WhyUnfinished | undefined;
}

/**
 * One rule in the source. If its line runs several times, as in a `beforeEach`, all the copies with
 * the same position in the list and the same printed `args` share this entry.
 */
interface Entry {
  readonly position: number;
  readonly args: string;
  readonly label: string;
  readonly mock: string | undefined;
  isUsed: boolean;
}

/** A place in the source that declares rules. The code at that place may run many times. */
interface DeclaringSite {
  readonly caller: Pick<Caller, 'file' | 'place'>;
  readonly isAlwaysWrittenOut: boolean;
  readonly enclosingCode: Set<unknown>;
  readonly entries: Map<string, Entry>;
}

/**
 * Whether a rule is never reported as unused. That is true of a last rule without conditions, which
 * acts as a default, and of a rule whose `expectCalls` allows 0 calls.
 */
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
    // A stub from `when(mock)` outlasts the test that set it up, so any test of the file may use
    // it. The key `undefined` stands for all of those tests.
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

  /**
   * Call this when a test or block has passed. If any of its calls matched no rule, the error must
   * have been caught ("swallowed"), so we save those calls for the reporter to list.
   */
  notePassed({ mockFailures }: Scope): void {
    for (const error of mockFailures.misses) {
      const miss = this.misses.get(error);
      if (miss) this.swallowed.add(miss);
    }
  }

  /**
   * Takes a call off the reporter's list of caught errors if its error is among `errors`. The error
   * surfaced after the test had passed, for example from a timer, so it was not caught after all.
   */
  noteThrown(errors: Iterable<unknown>): void {
    for (const error of errors)
      this.swallowed.delete(this.misses.get(error as object) as RecordedMiss);
  }

  /**
   * Forgets the last test file, so that the recorder can be used for the next one. The rules that
   * helpers declared are kept, because a helper may be loaded only once and be used by a later
   * file.
   */
  clear(): void {
    for (const [key, { caller }] of this.sites) {
      if (caller.file === this.recordedFile) this.sites.delete(key);
    }
    this.swallowed.clear();
  }

  /**
   * Returns the record to send to the reporter. `hasFailedOutsideTests` is true if a block's hook
   * or the file itself has failed. We then leave out the unmatched calls that were made outside
   * tests, because their errors may have caused that failure instead of being caught.
   */
  recordOf(testFile: string, hasFailedOutsideTests: boolean): FileRecord {
    this.recordedFile = testFile;
    const sites = [...this.sites.values()];
    const isOwn = ({ caller }: DeclaringSite): boolean => caller.file === testFile;
    const isUsed = ({ entries }: DeclaringSite): boolean =>
      [...entries.values()].every((it) => it.isUsed);
    // Finding a rule's line needs the file's source map, and loading that is most of the reporter's
    // cost. If all of the file's own rules were used, we leave them out and so avoid that cost.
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
