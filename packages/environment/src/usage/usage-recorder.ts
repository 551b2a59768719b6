// Gathers, for the reporter, which rules of one test file were used and which misses were swallowed.
import type { Circus } from '@jest/types';
import {
  clip,
  type CompiledRule,
  describeArgs,
  type ExplainedError,
  labelOf,
  type List,
  printBrief,
  sketchCall,
  type RuleSet,
  type UsageObserver,
  withoutSpies,
} from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import { nameOf } from '../jest/mocker';
import type { Scope } from '../scopes/scope';
import { type Caller, findCaller } from './caller';
import { Doubts, type Surroundings, worse } from './doubts';
import {
  type FileRecord,
  type RecordedMiss,
  type RecordedRule,
  type UnusedRule,
  writeRecord,
} from './record';
import { Sources } from './sources';

/** A spot in the source that declares rules. It may run many times. */
interface Spot {
  readonly caller: Caller;
  /** The length of its first list, or `undefined` for a training. */
  readonly length: number | undefined;
  readonly surroundings: Set<Surroundings | undefined>;
  /** For each position: `'used'`, or else the first rule that was declared there. */
  readonly rules: Map<number, 'used' | Declared>;
}

type Declared = Pick<UnusedRule, 'label' | 'mock' | 'args'>;

/** A last rule without conditions is a default, and a minimum of 0 says that no call is fine. */
function isExempt(rule: CompiledRule): boolean {
  const isDefault = rule.conditions.length === 0 && rule === rule.list.rules.at(-1);
  return isDefault || rule.expectation?.min === 0;
}

export class UsageRecorder implements UsageObserver {
  private readonly doubts = new Doubts();
  private readonly sources = new Sources();
  private readonly spots = new Map<string, Spot>();
  private readonly spotsByList = new WeakMap<List, Spot>();
  private readonly usedArgs = new Set<string>();
  private readonly misses = new WeakMap<ExplainedError, Omit<RecordedMiss, 'test'>>();
  private readonly swallowed: RecordedMiss[] = [];
  private findTestFile: (() => unknown) | undefined;

  constructor(private readonly folders: readonly string[]) {}

  handle(event: Circus.Event, state: Circus.State): void {
    this.doubts.handle(event, state);
    if (event.name === 'setup') {
      // An environment's own way to the path is lost if a subclass does not hand on its context.
      const { expect } = event.runtimeGlobals as { expect: { getState(): { testPath?: string } } };
      this.findTestFile = () => expect.getState().testPath;
    }
    if (event.name === 'teardown') withoutSpies(() => this.write());
  }

  noteRules(list: List, mock: Mock): void {
    const caller = findCaller();
    if (!caller) return;
    const spot = this.spotOf(caller, list);
    // A training outlasts its test, so any other may use it.
    const isConfined = caller.isCalledByJest && list.label === undefined;
    spot.surroundings.add(isConfined ? this.doubts.surroundings() : undefined);
    this.spotsByList.set(list, spot);
    for (const rule of list.rules) {
      if (isExempt(rule)) spot.rules.set(rule.position, 'used');
      else if (!spot.rules.has(rule.position))
        spot.rules.set(rule.position, {
          label: labelOf(rule),
          mock: nameOf(mock),
          args: describeArgs(rule, rule.args, sketchCall),
        });
    }
  }

  noteTraining(training: CompiledRule, mock: object): void {
    this.noteRules(training.list, mock as Mock);
  }

  noteUsed(rule: CompiledRule): void {
    const spot = this.spotsByList.get(rule.list);
    spot?.rules.set(rule.position, 'used');
    if (spot?.length !== undefined) this.usedArgs.add(describeArgs(rule, rule.args, sketchCall));
  }

  noteMiss(error: ExplainedError, set: RuleSet, args: unknown[]): void {
    const newest = [...set.lists].at(-1);
    const rulesAt = newest && this.spotsByList.get(newest)?.caller.place();
    const place = findCaller()?.place() ?? rulesAt;
    const name = set.target.name();
    const mock = name === 'jest.fn()' ? undefined : name;
    if (place) this.misses.set(error, { ...place, mock, args: sketchCall(args), rulesAt });
  }

  /** Called at the end of a test or a block in which nothing failed. */
  notePassed({ mockFailures, isTest, title }: Scope): void {
    for (const error of mockFailures.misses) {
      const miss = this.misses.get(error);
      if (miss) this.swallowed.push({ ...miss, test: isTest ? clip(title, 200) : undefined });
    }
  }

  private spotOf(caller: Caller, { label, rules }: List): Spot {
    let spot = this.spots.get(caller.key);
    if (!spot) {
      const length = label === undefined ? rules.length : undefined;
      spot = { caller, length, surroundings: new Set(), rules: new Map() };
      this.spots.set(caller.key, spot);
    }
    return spot;
  }

  private rulesOf({ caller, length, surroundings, rules }: Spot): RecordedRule[] {
    const place = caller.place();
    if (!place) return [];
    const mayBeShared = length !== undefined && !this.sources.hasWrittenOutList(place, length);
    const doubt = [...surroundings].map((it) => this.doubts.about(it)).reduce(worse, undefined);
    return [...rules].map(([position, first]) => ({
      ...place,
      position,
      unused:
        first === 'used'
          ? undefined
          : {
              ...first,
              mayBeShared,
              doubt,
            },
    }));
  }

  private recordOf(testFile: string): FileRecord {
    const spots = [...this.spots.values()];
    const isOwn = ({ caller }: Spot): boolean => caller.file === testFile;
    const isUsed = ({ rules }: Spot): boolean => [...rules.values()].every((it) => it === 'used');
    // To load the file's source map is most of the reporter's cost, and then there is no need.
    const usesAllOwnRules = spots.some(isOwn) && spots.filter(isOwn).every(isUsed);
    return {
      testFile,
      doubt: this.doubts.about(undefined),
      usesAllOwnRules,
      rules: spots.filter((it) => !usesAllOwnRules || !isOwn(it)).flatMap((it) => this.rulesOf(it)),
      usedArgs: [...this.usedArgs],
      misses: this.swallowed,
    };
  }

  /** A record that is missing makes rules unknown. It must not fail a test. */
  private write(): void {
    const testFile = String(this.findTestFile?.());
    try {
      const record = this.recordOf(testFile);
      for (const folder of this.folders) writeRecord(folder, record);
    } catch (error) {
      process.stderr.write(
        `resolve-with: ${testFile} could not write its record for the reporter: ${printBrief(error)}\n`,
      );
    }
  }
}
