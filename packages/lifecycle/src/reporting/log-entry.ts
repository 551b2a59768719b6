// Builds the entry in a failed test's report that holds the call log and the notes.
import { basename } from 'node:path';
import { hasTooFewCalls } from '@resolve-with/core';
import type { Mocks } from '../host/mocks';
import type { Colours, Runner } from '../host/runner';
import { callLogText, type LogStyle } from './call-log-text';
import { layOut } from './layout';
import type { Scope } from '../scopes/scope';
import { callOfAnotherMock, neverCalled } from './idle-rules';
import { notesOnOtherTests, type Note, notesOnCalls } from './notes';
import { reportEntry } from '../verdicts/report-entry';
import type { Symptoms } from './symptoms';
import { addUnawaited, callsIn, logLinesOf } from './test-calls';

export interface FailedTest {
  readonly scope: Scope;
  readonly isConcurrent: boolean;
  /**
   * The signs of particular mistakes in the errors that the test threw. It is `undefined` if the
   * test's own code passed, and the test failed only because of our checks, such as `expectCalls`.
   */
  readonly symptoms: Symptoms | undefined;
}

function styleOf({ scope, symptoms }: FailedTest, runner: Runner): LogStyle {
  return {
    colours: runner.colours(),
    comparison: runner.comparison,
    placeOf(list) {
      const place = list.site.place();
      const isInTestFile = place && place.file === runner.testFile();
      return isInTestFile ? `${basename(place.file)}:${place.line}` : list.location();
    },
    isExplained: (rule) =>
      !symptoms &&
      hasTooFewCalls(rule) &&
      scope.declarations.some(({ list }) => list === rule.list),
  };
}

function textOf({ finding, remedy }: Note, colours: Colours): string {
  const lines = `Note: ${finding}\n${remedy}`
    .split('\n')
    .flatMap((it) => layOut([it], '', colours, ''));
  return lines.join('\n').replace('Note:', colours.bold('Note:'));
}

/**
 * Returns the report's entry for the call log and the notes, or no entry if there is nothing to
 * say. The entry's stack points to the most relevant list of rules, so that the runner shows that
 * code.
 */
export function logEntryFor(test: FailedTest, runner: Runner, mocks: Mocks): Error[] {
  const { scope, isConcurrent, symptoms } = test;
  const style = styleOf(test, runner);
  const byMock = callsIn(scope, isConcurrent, mocks);
  const omitted = byMock.reduce((sum, it) => sum + it.omitted, 0);
  const lines = new Map(byMock.map((it) => [it.mock, logLinesOf(it, style)]));
  // Mark the calls whose promises were never awaited, but only if the test's own code failed.
  // Otherwise `failOnUnawaited` has already reported each such call in a separate error.
  if (symptoms) addUnawaited(lines, scope, mocks);
  const log = callLogText([...lines.values()], omitted, style);
  const hasRules = scope.declarations.length + scope.trainings.length > 0;
  // `mock.calls` does not say which test made a call. If the file has concurrent tests, we
  // therefore do not search those calls for one that went to the wrong mock.
  const allCalls = isConcurrent || !hasRules ? [] : scope.recordedCalls();
  const notes = [
    ...notesOnOtherTests(scope),
    ...(symptoms ? notesOnCalls(byMock, symptoms, style, mocks) : []),
    ...callOfAnotherMock(scope, allCalls, style, mocks),
  ];
  // The note about mocks that were never called is the weakest hint. We add it only if there is no
  // other note, no error from a mock, and no suspicious call in the log.
  const hasBetterHint =
    notes.length > 0 || !scope.mockFailures.isEmpty || log?.likelyCause !== undefined;
  if (symptoms && !hasBetterHint) notes.push(...neverCalled(scope, style, mocks));

  const parts = [...(log ? [log.text] : []), ...notes.map((it) => textOf(it, style.colours))];
  const place = (notes[0] ?? log?.likelyCause)?.rule?.list.site.place();
  const frame = place ? `\n    at ${place.file}:${place.line}:${place.column}` : '';
  return parts.length > 0 ? [reportEntry(parts.join('\n\n'), frame)] : [];
}
