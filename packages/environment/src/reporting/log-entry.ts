// The one entry of a failed test's report that holds its call log and its notes.
import { basename } from 'node:path';
import {
  callLogText,
  type Colours,
  hasTooFewCalls,
  layOut,
  type List,
  type LogStyle,
  type RuleContext,
} from '@resolve-with/core';
import type { MockRoll } from '../mocks/mock-roll';
import type { Scope } from '../scopes/scope';
import { callOfAnotherMock, neverCalled } from './idle-rules';
import { lentRuleNotes, type Note, notesOnCalls } from './notes';
import type { Symptoms } from './symptoms';
import { callsIn, linesOf } from './test-calls';

/** What a report needs from the runner. */
export interface ReportSetting {
  readonly context: RuleContext;
  colours(): Colours;
  testFile(): string | undefined;
}

export interface FailedTest {
  readonly scope: Scope;
  readonly isConcurrent: boolean;
  readonly mocks: MockRoll;
  /** `undefined` if it fails only for its rules. */
  readonly symptoms: Symptoms | undefined;
}

function styleOf({ scope, symptoms }: FailedTest, setting: ReportSetting): LogStyle {
  return {
    colours: setting.colours(),
    comparison: setting.context.equality.context,
    placeOf(list) {
      const place = list.site.place();
      return place && place.file === setting.testFile()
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
export function logEntryFor(test: FailedTest, setting: ReportSetting): Error[] {
  const { scope, isConcurrent, symptoms } = test;
  const style = styleOf(test, setting);
  const mocks = callsIn(scope, isConcurrent);
  const omitted = mocks.reduce((sum, it) => sum + it.omitted, 0);
  const log = callLogText(
    mocks.map((it) => linesOf(it, style)),
    omitted,
    style,
  );
  const hasRules = scope.declarations.length + scope.trainings.length > 0;
  // The records do not tell which of several concurrent tests made a call.
  const allCalls =
    isConcurrent || !hasRules
      ? []
      : (scope.callsOfAllMocks ?? test.mocks.callsAfter(scope.earlierCalls));
  const notes = [
    ...lentRuleNotes(scope),
    ...(symptoms ? notesOnCalls(mocks, symptoms, style.placeOf) : []),
    ...callOfAnotherMock(scope, allCalls, style),
  ];
  // A mock that threw, or a call that fell through, is the better lead.
  const hasLead = notes.length > 0 || !scope.mockFailures.isEmpty || log?.lead !== undefined;
  if (symptoms && !hasLead) notes.push(...neverCalled(scope, style));

  const text = [...(log ? [log.text] : []), ...notes.map((it) => textOf(it, style.colours))].join(
    '\n\n',
  );
  if (text === '') return [];
  const list: List | undefined = notes[0]?.list ?? log?.lead?.list;
  const place = list?.site.place();
  const frame = place ? `\n    at ${place.file}:${place.line}:${place.column}` : '';
  return [reportEntry(text, frame)];
}

/** An entry that is only text. Its `explanation` marks it as ours. */
export function reportEntry(text: string, frames = ''): Error {
  const entry = Object.assign(new Error(text), { stack: text + frames });
  return Object.defineProperty(entry, 'explanation', { value: '' });
}
