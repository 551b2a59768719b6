// The call log, as a failed test's report shows it.
import type { Snapshot } from '../comparing/snapshot';
import { CautiousDiffer } from '../differences/cautious-differ';
import { printCall, printResult } from '../printing/print';
import { ARGS_DIFFER, differenceIn } from '../rules/conditions/args';
import { labelOf, locateRule } from '../rules/label';
import { isUsedUp } from '../rules/model';
import { clip, plural, safeName } from '../text/text';
import { remedyFor } from '../differences/remedies';
import type { LoggedCall } from './call-log';
import { diagnose, explain } from './diagnosis';
import type { FixedReason } from './fix';

const MAX_SHOWN = 10;
const MAX_LINE = 400;

/** One call, or several that read the same. */
export interface LogLine {
  readonly order: number;
  readonly text: string;
  readonly count: number;
  /** The lines that go below it. `undefined` if the report above has said all of it. */
  readonly details?: (report: string) => string[] | undefined;
}

function shown<Value>(snapshot: Snapshot<Value>, print: (value: Value) => string): string {
  return print(snapshot.restore('without getters'));
}

function answerOf({ rule, outcome, given, hasThrown, lender }: LoggedCall): string {
  const value = given ? shown(given, printResult) : 'not finished';
  const result = `${hasThrown ? 'threw ' : ''}${value}`;
  if (!rule || !outcome) return `no training: ${result}`;
  if (rule === rule.list.fallback) return `default: ${value}`;
  const who = `${labelOf(rule)} at ${rule.list.location()}${lender === undefined ? '' : `, of the test "${safeName(lender)}"`}`;
  if (!outcome.key) return `${who}: undefined, as it has no outcome`;
  const wait = outcome.delay === undefined ? '' : `, with delay: ${outcome.delay}`;
  if (outcome.kind.shows === 'result')
    return `${who}: ${outcome.key}${wait}, which ${hasThrown ? result : `returned ${value}`}`;
  return `${who}: ${outcome.key}${outcome.kind.replays === 'this' ? '' : ` ${value}`}${wait}`;
}

function fixLine({ fix, rule }: FixedReason): string | undefined {
  const source =
    rule.list.label === undefined
      ? fix?.source
      : fix?.args?.replace(/^\[([^]*)\]$/, 'calledWith($1)');
  if (!fix || source === undefined) return undefined;
  const imports =
    fix.imports.length === 0
      ? ''
      : `, with ${fix.imports.join(', ')} from jest-environment-resolve-with/matchers`;
  return `fix: ${source.replace(/,\n\s*(?=[\]}])/g, ' ').replace(/\n\s*/g, ' ')}${imports}`;
}

function nearestRuleOf(
  { args, rule: answerer, passed }: LoggedCall,
  report: string,
): string[] | undefined {
  const rules = passed?.rules.filter((it) => it.priority > (answerer?.priority ?? -1)) ?? [];
  if (!passed || !rules[0]) return [];
  const differ = new CautiousDiffer(rules[0].list.context.equality.context);
  const [nearest] = diagnose(
    { args: args.restore('without getters'), refusals: passed.refusals, rules },
    differ,
  );
  if (!nearest) return [];
  const isUnknown = nearest.detail === ARGS_DIFFER && !isUsedUp(nearest.rule) && differ.skips > 0;
  const why = isUnknown
    ? 'a matcher or a getter decided against it, and is not run again'
    : explain(nearest);
  if (report.includes(`Against the nearest call: ${why}`)) return undefined;
  const difference = differenceIn(nearest);
  const remedy = fixLine(nearest) ?? (difference && remedyFor(difference));
  return [
    `nearest: ${locateRule(nearest.rule, differ.readable(nearest.rule.args))}: ${why.replace(/^argument 0 differs: /, args.live.length === 1 ? '' : '$&')}`,
    ...(remedy?.split('\n') ?? []),
  ];
}

/** `getUser('42')`, with a remark if the arguments are no longer, or may not be, as they were. */
export function describeCall(name: string, args: Snapshot<readonly unknown[]>): string {
  const remark = !args.isWhole
    ? ' (partly as it is now, since not all could be saved)'
    : args.hasChanged()
      ? ' (as it was at the call: it has changed since)'
      : '';
  return `${name}${shown(args, printCall)}${remark}`;
}

export function lineOf(name: string, call: LoggedCall): LogLine {
  const { order, count, args, rule, passed } = call;
  const text = `${describeCall(name, args)} → ${answerOf(call)}`;
  const fellThrough = passed?.rules.some((it) => it.priority > (rule?.priority ?? -1));
  return {
    order,
    count,
    text,
    ...(fellThrough && { details: (report) => nearestRuleOf(call, report) }),
  };
}

function fold(lines: readonly LogLine[]): LogLine[] {
  const byText = new Map<string, LogLine>();
  for (const line of lines.toSorted((a, b) => a.order - b.order)) {
    const first = byText.get(line.text);
    byText.set(line.text, first ? { ...first, count: first.count + line.count } : line);
  }
  return [...byText.values()];
}

/** The lines to show: those that fell through before the others, and a turn for each mock. */
function choose(byMock: readonly LogLine[][]): LogLine[] {
  const ranked = byMock.flatMap((lines) =>
    [lines.filter((it) => it.details), lines.filter((it) => !it.details)].flatMap((group, rank) =>
      group.map((line, turn) => ({ line, rank, turn })),
    ),
  );
  ranked.sort((a, b) => a.rank - b.rank || a.turn - b.turn || a.line.order - b.line.order);
  return ranked
    .slice(0, MAX_SHOWN)
    .map(({ line }) => line)
    .sort((a, b) => a.order - b.order);
}

/** `omitted` is the number of calls that have no line. It gives nothing if `report` says it all. */
export function callLogText(
  byMock: readonly LogLine[][],
  omitted: number,
  report: string,
): string | undefined {
  const folded = byMock.map(fold);
  const chosen = choose(folded);
  const total = (lines: readonly LogLine[]): number => lines.reduce((sum, it) => sum + it.count, 0);
  const rest = omitted + total(folded.flat()) - total(chosen);
  const details = chosen.map((line) => (line.details ? line.details(report) : []));
  if (details.every((it) => it === undefined)) return undefined;
  const lines = chosen.flatMap(({ text, count }, at) => [
    `  ${clip(text, MAX_LINE)}${count > 1 ? ` (${count} times)` : ''}`,
    ...(details[at] ?? []).map((it) => `    ${clip(it, MAX_LINE)}`),
  ]);
  return [
    'Calls to mocks with rules in this test:',
    ...lines,
    ...(rest > 0 ? [`  … and ${plural(rest, 'more call')}`] : []),
  ].join('\n');
}
