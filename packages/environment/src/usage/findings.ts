// Puts the records of a run together, and decides which rules are surely unused.
import type { Place } from '@resolve-with/core';
import { worse } from './doubts';
import type { Doubt, FileRecord, RecordedMiss, RecordedRule, UnusedRule } from './record';
import type { Extent } from './run-extent';

export type WhyUnknown = Doubt | Exclude<Extent, 'all'> | 'no record' | 'equal rule';

export interface Run {
  readonly records: readonly FileRecord[];
  /** How often each test file ran. It is more than once if several projects have it. */
  readonly runsByFile: ReadonlyMap<string, number>;
  readonly extent: Extent;
  readonly hasProjects: boolean;
}

export type DeadRule = Place & UnusedRule & { readonly position: number };

export interface Findings {
  readonly dead: readonly DeadRule[];
  readonly misses: readonly RecordedMiss[];
  readonly unknown: ReadonlyMap<WhyUnknown, number>;
}

/** What all the records say of one rule. */
interface Tally {
  rule: DeadRule;
  why: WhyUnknown | undefined;
}

function groupByFile(records: readonly FileRecord[]): Map<string, FileRecord[]> {
  const byFile = new Map<string, FileRecord[]>();
  for (const it of records) if (!byFile.get(it.testFile)?.push(it)) byFile.set(it.testFile, [it]);
  return byFile;
}

function doubtIn(records: readonly FileRecord[]): Doubt | undefined {
  return records.map((it) => it.doubt).reduce(worse, undefined);
}

export function findingsOf({ records, runsByFile, extent, hasProjects }: Run): Findings {
  const recordsByFile = groupByFile(records);
  const lacksRecord = (file: string): boolean =>
    (recordsByFile.get(file)?.length ?? 0) < (runsByFile.get(file) ?? 0);
  // Any test of any file may use a rule that is declared in a helper, or comes from a variable.
  const aboutRun =
    (extent === 'all' ? undefined : extent) ??
    ([...runsByFile.keys()].some(lacksRecord) ? 'no record' : doubtIn(records));
  const usedArgs = new Set(records.flatMap((it) => it.usedArgs));

  function whyUnknown(rule: DeadRule, testFile: string): WhyUnknown | undefined {
    if (extent === 'some projects') return extent;
    if (rule.mayBeShared && usedArgs.has(rule.args)) return 'equal rule';
    if (rule.mayBeShared || rule.file !== testFile) return aboutRun;
    if (lacksRecord(testFile)) return 'no record';
    const runs = recordsByFile.get(testFile) ?? [];
    return runs.length > 1 ? doubtIn(runs) : rule.doubt;
  }

  // The column tells apart the trainings of one chain, but each project's compiler may give another.
  const keyOf = ({ file, line, column, position }: Omit<RecordedRule, 'unused'>): string =>
    `${file}:${line}:${hasProjects ? 0 : column}:${position}`;
  const cleanFiles = new Set(records.filter((it) => it.usesAllOwnRules).map((it) => it.testFile));
  const tallies = new Map<string, Tally | 'used'>();
  for (const { testFile, rules } of records) {
    for (const { unused, ...place } of rules) {
      const key = keyOf(place);
      const earlier = tallies.get(key);
      if (!unused || earlier === 'used' || cleanFiles.has(place.file)) {
        tallies.set(key, 'used');
        continue;
      }
      const rule = { ...place, ...unused };
      tallies.set(key, {
        rule: earlier?.rule ?? rule,
        why: earlier?.why ?? whyUnknown(rule, testFile),
      });
    }
  }

  const dead: DeadRule[] = [];
  const unknown = new Map<WhyUnknown, number>();
  for (const tally of tallies.values()) {
    if (tally === 'used') continue;
    if (tally.why) unknown.set(tally.why, (unknown.get(tally.why) ?? 0) + 1);
    else dead.push(tally.rule);
  }
  return { dead, unknown, misses: records.flatMap((it) => it.misses) };
}
