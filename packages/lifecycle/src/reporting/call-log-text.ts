// Writes the text of the call log for the report of a failed test.
import {
  BOTH_WAYS,
  type ComparisonContext,
  type CompiledRule,
  describeLateCall,
  howCallDiffers,
  indent,
  labelOf,
  type List,
  type NearestRule,
  nearestRuleOf,
  plural,
  printEach,
  printResult,
  safeName,
  type Snapshot,
} from '@resolve-with/core';
import type { Colours } from '../host/runner';
import type { CallLog, LoggedCall } from '../recording/call-log';
import { layOut, type Phrase } from './layout';

const MAX_SHOWN = 10;

/** The data for one line of the call log, which stands for one call or for several equal calls. */
export interface LogLine extends Partial<Pick<LoggedCall, 'rule' | 'failure' | 'startingTest'>> {
  readonly order: number;
  count: number;
  readonly name: string;
  readonly args: Snapshot<readonly unknown[]>;
  /**
   * True if the arguments were copied after the call and not during it, so they may have changed.
   */
  readonly isCopiedAfterCall?: boolean;
  /** The phrases that say which rule answered the call, and what the answer was. */
  readonly answer: readonly string[];
  /**
   * A problem with the answer, such as that it was still pending, followed by its possible causes.
   */
  readonly problem?: readonly [fact: string, ...guess: string[]] | undefined;
  /**
   * True if the call may have caused the failure. When a long log is cut, such calls are kept
   * first.
   */
  readonly isSuspect: boolean;
  nearest?(): NearestRule | undefined;
}

export interface LogStyle {
  readonly colours: Colours;
  readonly comparison: ComparisonContext;
  /** Returns the place where a list was declared, as `file:line`. */
  readonly placeOf: (list: List) => string;
  /** Whether an earlier error in the same report has already compared this rule with the calls. */
  isExplained(rule: CompiledRule): boolean;
}

const PENDING = [
  'still pending when the test ended',
  '(an await may be missing, or fake timers were not advanced)',
] as const;

function answerOf(call: LoggedCall, style: LogStyle): string[] {
  const { rule, outcome, given, hasThrown, testOfRule, step } = call;
  const value = given ? printResult(given.restore('without getters')) : 'not finished';
  const result = `${hasThrown ? 'threw ' : ''}${value}`;
  if (!rule) return call.failure ? ['no rule matched, so it threw'] : ['no training:', result];
  if (rule === rule.list.fallback) return ['default:', value];
  const owner = testOfRule === undefined ? '' : `, of the test "${safeName(testOfRule)}"`;
  const who = [`${labelOf(rule)} at ${style.placeOf(rule.list)}${owner}:`];
  if (!outcome) return [...who, 'past its expectCalls, so it threw'];
  if (step > 0) who.push(`step ${step} of ${(rule.outcome.value as unknown[]).length},`);
  if (!outcome.key) return [...who, 'undefined, as it has no outcome'];
  const wait = outcome.delay === undefined ? '' : `, with delay: ${outcome.delay}`;
  if (outcome.kind.shows === 'result')
    return [...who, `${outcome.key}${wait}, which ${hasThrown ? result : `returned ${value}`}`];
  return [...who, `${outcome.key}${outcome.kind.replays === 'this' ? '' : ` ${value}`}${wait}`];
}

export function lineOf(name: string, call: LoggedCall, log: CallLog, style: LogStyle): LogLine {
  const { rule, passed, failure, startingTest, wasPending } = call;
  const fellThrough = passed?.rules.some((it) => it.priority > (rule?.priority ?? -1)) === true;
  // A rule with `delay: Infinity` is meant to leave its calls pending.
  const problem = wasPending && call.outcome?.delay !== Infinity ? PENDING : undefined;
  const answer = answerOf(call, style);
  if (wasPending && !problem) answer.push('(still pending)');
  if (call.isAfterBody) answer.push('(called after the test ended)');
  const isSuspect = fellThrough || (failure ?? problem ?? startingTest) !== undefined;
  const nearest = (): NearestRule | undefined => nearestRuleOf(call, log.answerers);
  return { ...call, name, answer, problem, isSuspect, nearest };
}

function remarkOn({ args, isCopiedAfterCall }: LogLine): string[] {
  if (!args.isWhole) return ['(partly as it is now, since not all could be saved)'];
  if (args.hasChanged()) return ['(as it was at the call: it has changed since)'];
  return isCopiedAfterCall ? ['(as it is now)'] : [];
}

/**
 * Splits the text of a call into pieces such as `['f(1,', '2)']`, so that a long line can be broken
 * between the arguments.
 */
function inBrackets(name: string, args: readonly string[], after = ''): string[] {
  const pieces = args.length === 0 ? [''] : args;
  return pieces.map(
    (it, at) => `${at === 0 ? `${name}(` : ''}${it}${at === pieces.length - 1 ? `)${after}` : ','}`,
  );
}

interface Entry {
  readonly line: LogLine;
  readonly args: readonly unknown[];
  readonly call: readonly string[];
  readonly rest: readonly string[];
  /** Everything that the entry prints, as one string, for finding entries that look the same. */
  readonly text: string;
  count: number;
  /** If an earlier call prints the same but is not equal, this says how the two calls differ. */
  readonly unlike: string | undefined;
}

/**
 * Merges repeated calls into one entry with a count. Long values are cut when they are printed, so
 * calls are merged only if they print the same and their arguments are also equal.
 */
function fold(lines: readonly LogLine[], { comparison }: LogStyle): Entry[] {
  const entries: Entry[] = [];
  for (const line of lines.filter((it) => it.count > 0).sort((a, b) => a.order - b.order)) {
    const args = line.args.restore('without getters');
    const call = inBrackets(line.name, printEach(args));
    const rest = [...remarkOn(line), ...line.answer.map((it, at) => (at === 0 ? `→ ${it}` : it))];
    const text = JSON.stringify([call, rest, line.problem, line.startingTest]);
    const alike = entries.filter((it) => it.text === text);
    const differences = alike.map((it) => howCallDiffers(it.args, args, comparison));
    const equal = alike[differences.indexOf(undefined)];
    if (equal) equal.count += line.count;
    else entries.push({ line, args, call, rest, text, count: line.count, unlike: differences[0] });
  }
  return entries;
}

/**
 * Chooses the entries to show if there are too many. Calls that may have caused the failure come
 * first. The mocks take turns, so that one mock with many calls cannot crowd out the others.
 */
function choose(byMock: readonly Entry[][]): Entry[] {
  const byOrder = (a: Entry, b: Entry): number => a.line.order - b.line.order;
  const ranked = [true, false].flatMap((isSuspect) =>
    byMock
      .flatMap((entries) => [...entries.filter((it) => it.line.isSuspect === isSuspect).entries()])
      .sort(([turnOfA, a], [turnOfB, b]) => turnOfA - turnOfB || byOrder(a, b))
      .map(([, entry]) => entry),
  );
  return ranked.slice(0, MAX_SHOWN).sort(byOrder);
}

function textOf(entry: Entry, nearest: NearestRule | undefined, style: LogStyle): string[] {
  const { line, call, rest, count, unlike } = entry;
  const below = (...phrases: Phrase[]): string[] => layOut(phrases, '    ', style.colours);
  const { failure, problem, startingTest } = line;
  const late = startingTest === undefined ? undefined : describeLateCall('It', startingTest);
  const red = (text: string): Phrase => [text, 'received'];
  const isWrong = (failure ?? nearest ?? problem ?? late) !== undefined;
  const times = count > 1 ? [`(${count} times)`] : [];
  const phrases = [...(isWrong ? call.map(red) : call), ...rest, ...times];
  const lines = [
    ...layOut(phrases, '  ', style.colours, '    '),
    ...(unlike ? below(`unlike the same line above, ${unlike}`) : []),
    ...(problem ? below(red(problem[0]), ...problem.slice(1)) : []),
    ...(late ? below(...late.split('\n')) : []),
  ];
  if (!nearest) return lines;
  const { rule, args, why, fix, remedy } = nearest;
  const place = `at ${style.placeOf(rule.list)}:`;
  const wanted = args ? inBrackets('', args, ` ${place}`) : [];
  const label = `nearest: ${labelOf(rule)}${args ? '' : ` ${place}`}`;
  lines.push(...below(label, ...wanted.map((it): Phrase => [it, 'expected']), why));
  if (remedy) lines.push(...below(...remedy.split('\n')));
  if (fix.length > 0) lines.push(...below(`${BOTH_WAYS} write:`));
  return [...lines, ...fix.map((it) => `    ${indent(it)}`)];
}

interface LogText {
  readonly text: string;
  /**
   * The log's best guess at why the test failed: the first call that has a `problem`, or else the
   * first rule that nearly matched a call. The runner's report shows the source code of the rule
   * that is involved.
   */
  readonly likelyCause: LogLine | NearestRule | undefined;
}

/**
 * Writes the call log. `omitted` is the number of calls that were not recorded in `byMock`. Returns
 * `undefined` if the log would add nothing to the errors that the report already has.
 */
export function callLogText(
  byMock: readonly LogLine[][],
  omitted: number,
  style: LogStyle,
): LogText | undefined {
  const folded = byMock.map((lines) => fold(lines, style));
  const chosen = choose(folded);
  const total = (entries: readonly Entry[]): number =>
    entries.reduce((sum, it) => sum + it.count, 0);
  const rest = omitted + total(folded.flat()) - total(chosen);
  const nearest = chosen.map(({ line }) => line.nearest?.());
  const isSaid = (it: NearestRule | undefined): boolean =>
    it !== undefined && style.isExplained(it.rule);
  const isAllSaid = chosen.every(({ line }, at) => line.failure ?? isSaid(nearest[at]));
  if (isAllSaid && chosen.length <= 1) return undefined;
  const lines = [
    style.colours.bold('Calls to mocks with rules in this test:'),
    ...chosen.flatMap((entry, at) =>
      textOf(entry, isSaid(nearest[at]) ? undefined : nearest[at], style),
    ),
    ...(rest > 0 ? [`  … and ${plural(rest, 'more call')}`] : []),
  ];
  const likelyCause = chosen.find(({ line }) => line.problem)?.line ?? nearest.find(Boolean);
  return { text: lines.join('\n'), likelyCause };
}
