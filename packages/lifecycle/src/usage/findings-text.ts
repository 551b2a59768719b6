// Writes the reporter's lists as text: the rules that never answered, and the calls that matched no
// rule in tests that still passed.
import { compareText, cwd, type Place, plural, safeName, showPlace } from '@resolve-with/core';
import { nameFor } from '../mocks/mock-name';
import type { Findings, IdleRule, WhyPerhapsNeeded } from './findings';
import type { RecordedMiss } from './record';

interface Limits {
  readonly lines: number;
  readonly linesOfAFile: number;
  /** Text to add after "… and 5 more", such as " (--verbose shows all)". */
  readonly hint?: string;
}

/** The parts of the reporter's text that depend on the runner and on its options. */
export interface Wording {
  /** If true, every list is printed in full. */
  readonly isVerbose: boolean;
  /** The runner's option that turns on `isVerbose`, such as `--verbose`. */
  readonly verboseOption: string;
  /** The name to print for a mock that has no name of its own. */
  readonly unnamed: string;
}

const LONG: Limits = { lines: 200, linesOfAFile: 50 };
const SHORT: Limits = { lines: 8, linesOfAFile: 8 };
const ALL: Limits = { lines: Infinity, linesOfAFile: Infinity };

const REASONS: Record<WhyPerhapsNeeded, string> = {
  failed: 'A test that could use them failed',
  skipped: 'A test that could use them was skipped or filtered out',
  'some files': 'Other test files could use them, and only some files ran',
  'some projects': 'Other projects could use them, and not all of those are known to have run',
  'no record': 'A test file that could use them sent no record',
  'not written out': 'Their list came from a variable, a spread or a factory',
  outside: "Their file is outside the project's root, or in node_modules",
};

/** Prints a place relative to the working directory, so that a terminal can make it a link. */
const shown = (place: Place): string => showPlace(place, cwd());

/**
 * Returns a line for each item, sorted by file and line. If the limits leave out some items, a last
 * line says how many.
 */
function linesOf<Item extends Place>(
  items: readonly Item[],
  describe: (item: Item) => string,
  limits: Limits,
): string[] {
  const sorted = items.toSorted(
    (a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
  const isAmongFirstOfFile = (item: Item, at: number): boolean =>
    sorted[at - limits.linesOfAFile]?.file !== item.file;
  const lines = sorted
    .filter(isAmongFirstOfFile)
    .slice(0, limits.lines)
    .map((item) => `  ${shown(item)}  ${describe(item)}`);
  return lines.length < items.length
    ? [...lines, `  … and ${items.length - lines.length} more${limits.hint ?? ''}`]
    : lines;
}

function linesOfRules(rules: readonly IdleRule[], limits: Limits, unnamed: string): string[] {
  const describe = (rule: IdleRule): string =>
    `${nameFor(rule.mock, () => rule, unnamed, rule.mock)}${rule.args}, ${rule.label}`;
  return linesOf(
    rules.toSorted((a, b) => a.position - b.position),
    describe,
    limits,
  );
}

type FoldedMiss = RecordedMiss & { readonly tests: Set<string> };

/**
 * Merges unmatched calls that have the same place, mock and arguments into one entry, which holds
 * the titles of all their tests.
 */
function foldMisses(misses: readonly RecordedMiss[]): FoldedMiss[] {
  const byCall = new Map<string, FoldedMiss>();
  for (const miss of misses) {
    const key = JSON.stringify([miss.file, miss.line, miss.mock, miss.args, miss.rulesAt]);
    const entry = byCall.get(key) ?? { ...miss, tests: new Set() };
    if (miss.test !== undefined) entry.tests.add(miss.test);
    byCall.set(key, entry);
  }
  return [...byCall].sort(([a], [b]) => compareText(a, b)).map(([, entry]) => entry);
}

function describeMiss({ mock, args, rulesAt, tests }: FoldedMiss): string {
  const [first, ...others] = [...tests].sort();
  const more = others.length > 0 ? ` and ${plural(others.length, 'more test')}` : '';
  const where = first === undefined ? 'outside any test' : `in "${safeName(first)}"${more}`;
  return `${mock}${args}, ${where}${rulesAt ? `, with rules at ${shown(rulesAt)}` : ''}`;
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`resolve-with: ${heading}:`, ...lines, ''];
}

/**
 * Writes the list of rules that this run did not use, but that may still be needed. If the run has
 * failed, most entries would be mere effects of the failures, so by default only a count is shown.
 */
function perhapsNeededSection(
  { perhapsNeeded }: Findings,
  hasFailed: boolean,
  wording: Wording,
): string[] {
  const { isVerbose, verboseOption, unnamed } = wording;
  const count = [...perhapsNeeded.values()].flat().length;
  const heading = `${plural(count, 'rule')} not used in this run, but perhaps needed`;
  const hint = ` (${verboseOption} shows all)`;
  if (count > 0 && hasFailed && !isVerbose) return [`resolve-with: ${heading}${hint}.`];
  const limits = isVerbose ? ALL : { ...SHORT, hint };
  const groups = Object.entries(REASONS).flatMap(([why, reason]) => {
    const lines = linesOfRules(perhapsNeeded.get(why as WhyPerhapsNeeded) ?? [], limits, unnamed);
    return lines.length === 0 ? [] : [`  ${reason}:`, ...lines.map((it) => `  ${it}`)];
  });
  return section(heading, groups);
}

export function findingsText(findings: Findings, hasFailed: boolean, wording: Wording): string[] {
  const { unused, misses } = findings;
  const folded = foldMisses(misses);
  const limits = wording.isVerbose ? ALL : LONG;
  return [
    ...section(
      `${plural(unused.length, 'rule')} never answered`,
      linesOfRules(unused, limits, wording.unnamed),
    ),
    ...section(
      `${plural(folded.length, 'call')} matched no rule, and the test passed all the same`,
      linesOf(folded, describeMiss, limits),
    ),
    ...perhapsNeededSection(findings, hasFailed, wording),
  ];
}
