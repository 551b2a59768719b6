// What the reporter prints.
import { relative } from 'node:path';
import { cwd, escapeControls, type Place, plural, safeName } from '@resolve-with/core';
import { nameAt, nameOrVariable } from '../mocks/mock-name';
import type { DeadRule, Findings, WhyUnknown } from './findings';
import type { RecordedMiss } from './record';
import { Sources } from './sources';

const MAX_LINES = 200;
const MAX_LINES_OF_A_FILE = 50;

const REASONS: Record<WhyUnknown, string> = {
  failed: 'a test that could use them failed',
  skipped: 'a test that could use them was skipped or filtered out',
  'some files': 'other test files could use them, and only some files ran',
  'some projects': 'other projects could use them, and only some projects ran',
  'no record': 'a test file that could use them sent no record',
  'equal rule': 'they come from a variable, and a rule with equal args answered in another list',
};

/** From the working folder, so that a terminal can follow it. */
export function shownPath(file: string): string {
  return escapeControls(relative(cwd(), file));
}

const shownPlace = ({ file, line }: Place): string => `${shownPath(file)}:${line}`;

function mockName(given: string | undefined, place: Place | undefined, sources: Sources): string {
  if (given !== undefined || !place) return safeName(given ?? 'jest.fn()');
  const line = { source: (before = 1) => sources.linesAt(place, before) };
  return nameOrVariable(nameAt(line), line);
}

function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

/** Sorted, with an empty line between files. */
function section<Item extends Place>(
  heading: string,
  items: readonly Item[],
  describe: (item: Item) => string,
): string[] {
  const sorted = items.toSorted(
    (a, b) => compare(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
  const lines: string[] = [];
  let [shown, shownOfFile] = [0, 0];
  sorted.forEach((item, at) => {
    const isNewFile = item.file !== sorted[at - 1]?.file;
    if (isNewFile) shownOfFile = 0;
    if (shown === MAX_LINES || shownOfFile === MAX_LINES_OF_A_FILE) return;
    if (isNewFile && at > 0) lines.push('');
    lines.push(`  ${shownPlace(item)}  ${describe(item)}`);
    shown++;
    shownOfFile++;
  });
  if (shown < items.length) lines.push(`  … and ${items.length - shown} more`);
  return items.length === 0 ? [] : [`resolve-with: ${heading}:`, ...lines, ''];
}

/** One entry for each call, with the tests that made it. */
function foldMisses(misses: readonly RecordedMiss[]): (RecordedMiss & { tests: string[] })[] {
  const byCall = new Map<string, RecordedMiss & { tests: string[] }>();
  for (const miss of misses) {
    const key = JSON.stringify([miss.file, miss.line, miss.mock, miss.args, miss.rulesAt]);
    const entry = byCall.get(key) ?? { ...miss, tests: [] };
    if (miss.test !== undefined) entry.tests.push(miss.test);
    byCall.set(key, entry);
  }
  return [...byCall].sort(([a], [b]) => compare(a, b)).map(([, entry]) => entry);
}

export function findingsText({ dead, misses, unknown }: Findings): string[] {
  const sources = new Sources();
  const describeRule = (rule: DeadRule): string =>
    `${mockName(rule.mock, rule, sources)}${rule.args}, ${rule.label}`;
  const folded = foldMisses(misses);
  const describeMiss = ({ mock, args, rulesAt, tests }: (typeof folded)[number]): string => {
    const [first, ...others] = [...new Set(tests)].sort();
    const more = others.length > 0 ? ` and ${plural(others.length, 'more test')}` : '';
    const where = first === undefined ? 'outside any test' : `in "${safeName(first)}"${more}`;
    const rules = rulesAt ? `, with rules at ${shownPlace(rulesAt)}` : '';
    return `${mockName(mock, rulesAt, sources)}${args}, ${where}${rules}`;
  };

  const total = [...unknown.values()].reduce((sum, count) => sum + count, 0);
  const reasons = Object.entries(REASONS).flatMap(([why, text]) => {
    const count = unknown.get(why as WhyUnknown);
    return count === undefined ? [] : `  ${count}: ${text}`;
  });
  return [
    ...section(
      `${plural(dead.length, 'rule')} never answered`,
      dead.toSorted((a, b) => a.position - b.position),
      describeRule,
    ),
    ...section(
      `${plural(folded.length, 'call')} matched no rule, and the test passed all the same`,
      folded,
      describeMiss,
    ),
    ...(total > 0
      ? [
          `resolve-with: it is unknown whether ${plural(total, 'rule')} ${total === 1 ? 'is' : 'are'} used:`,
          ...reasons,
        ]
      : []),
  ];
}
