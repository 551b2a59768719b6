// The one entry of a failed test's report that holds its call log and its notes.
import { basename } from 'node:path';
import { brandAsOurs, hasTooFewCalls, type List } from '@resolve-with/core';
import type { Mocks } from '../host/mocks';
import type { Colours, Runner } from '../host/runner';
import { callLogText, type LogStyle } from '../log/call-log-text';
import { layOut } from '../log/layout';
import type { Scope } from '../scopes/scope';
import { callOfAnotherMock, neverCalled } from './idle-rules';
import { lentRuleNotes, type Note, notesOnCalls } from './notes';
import type { Symptoms } from './symptoms';
import { callsIn, logLinesOf } from './test-calls';

export interface FailedTest {
  readonly scope: Scope;
  readonly isConcurrent: boolean;
  /** `undefined` if it fails only for its rules. */
  readonly symptoms: Symptoms | undefined;
}

function styleOf({ scope, symptoms }: FailedTest, runner: Runner): LogStyle {
  return {
    colours: runner.colours(),
    comparison: runner.comparison,
    placeOf(list) {
      const place = list.site.place();
      return place && place.file === runner.testFile()
        ? `${basename(place.file)}:${place.line}`
        : list.location();
    },
    isExplained: (rule) =>
      !symptoms &&
      hasTooFewCalls(rule) &&
      scope.declarations.some(({ list }) => list === rule.list),
  };
}

function textOf({ finding, remedy }: Note, colours: Colours): string {
  const wrap = (text: string): string[] =>
    text.split('\n').flatMap((line) => layOut([line], '', colours, ''));
  return [...wrap(`Note: ${finding}`), ...wrap(remedy)]
    .join('\n')
    .replace('Note:', colours.bold('Note:'));
}

/** It points to the list that it says most about, so that the report shows those lines. */
export function logEntryFor(test: FailedTest, runner: Runner, mocks: Mocks): Error[] {
  const { scope, isConcurrent, symptoms } = test;
  const style = styleOf(test, runner);
  const byMock = callsIn(scope, isConcurrent, mocks);
  const omitted = byMock.reduce((sum, it) => sum + it.omitted, 0);
  const log = callLogText(
    byMock.map((it) => logLinesOf(it, style)),
    omitted,
    style,
  );
  const hasRules = scope.declarations.length + scope.trainings.length > 0;
  // The records do not tell which of several concurrent tests made a call.
  const allCalls = isConcurrent || !hasRules ? [] : scope.recordedCalls();
  const notes = [
    ...lentRuleNotes(scope),
    ...(symptoms ? notesOnCalls(byMock, symptoms, style.placeOf) : []),
    ...callOfAnotherMock(scope, allCalls, style, mocks),
  ];
  // A mock that threw, or a call that fell through, is the better lead.
  const hasLead = notes.length > 0 || !scope.mockFailures.isEmpty || log?.lead !== undefined;
  if (symptoms && !hasLead) notes.push(...neverCalled(scope, style, mocks));

  const text = [...(log ? [log.text] : []), ...notes.map((it) => textOf(it, style.colours))].join(
    '\n\n',
  );
  if (text === '') return [];
  const list: List | undefined = notes[0]?.list ?? log?.lead?.list;
  const place = list?.site.place();
  const frame = place ? `\n    at ${place.file}:${place.line}:${place.column}` : '';
  return [reportEntry(text, frame)];
}

const textEntries = new WeakSet<Error>();

/** An entry of a report that is only text. */
export function reportEntry(text: string, frames = ''): Error {
  const entry = Object.assign(new Error(text), { stack: text + frames });
  textEntries.add(entry);
  return brandAsOurs(entry);
}

export function isOnlyText(entry: Error): boolean {
  return textEntries.has(entry);
}
