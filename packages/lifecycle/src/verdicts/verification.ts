// Decides which errors we add to the runner's report when a scope ends. A scope is a test, a
// `describe` block or a test file.
import {
  expectationError,
  type ExplainedError,
  hasTooFewCalls,
  isObject,
  isUnused,
  plural,
  printBrief,
  type ReportContext,
  safeName,
  type Visibility,
  withRemark,
} from '@resolve-with/core';
import type { Declaration } from '../mocks/declaration';
import { reportEntry } from './report-entry';
import type { MockFailures } from '../scopes/mock-failures';
import type { Options } from '../options/options';
import type { Scope } from '../scopes/scope';
import { dropRepeatedExplanations, printedTextOf } from './thrown-errors';

const MAX_ERRORS_OF_A_KIND = 10;
const MAX_OUTER_MISSES = 3;

/**
 * A test, `describe` block or file that is ending. For a concurrent test, `visibility` says which
 * rules can answer its calls, since other running tests may have rules on the same mock.
 */
export interface EndingScope {
  readonly scope: Scope;
  readonly visibility: Visibility | undefined;
  readonly options: Options;
}

/**
 * Returns what a report needs to know about the mock of a `resolveWith` call. On Vitest 5, the
 * start of one concurrent test clears `mock.calls` while others are still running. So if our own
 * log holds more calls than `mock.calls` does, we use the log.
 */
function reportContextOf(declaration: Declaration, ending: EndingScope): ReportContext {
  const context = declaration.reportContext(ending.visibility);
  const { kind, callLogs } = ending.scope;
  const logged = kind === 'concurrent test' ? callLogs?.get(declaration.mock)?.calls : undefined;
  const calls = logged?.flatMap(({ args, count }) =>
    Array.from({ length: count }, () => args.live),
  );
  return calls && calls.length > Number(context.calls?.length) ? { ...context, calls } : context;
}

/**
 * Returns an error for each `resolveWith` call that has a rule for which `isAtFault` is true. The
 * errors are separate so that the runner shows the source code of each call.
 */
function errorsFor(
  declarations: Iterable<Declaration>,
  ending: EndingScope,
  isAtFault: typeof hasTooFewCalls,
  heading?: string,
): Error[] {
  return [...declarations]
    .filter(({ list, isVerified }) => isVerified && list.rules.some(isAtFault))
    .slice(0, MAX_ERRORS_OF_A_KIND)
    .map((it) => ({ list: it.list, reportContext: () => reportContextOf(it, ending) }))
    .flatMap((declared) => expectationError([declared], isAtFault, heading) ?? []);
}

/**
 * Whether the text of the report already contains this error. Two different errors can have the
 * same explanation, so we look for the message too.
 */
function isShownIn(report: string, { message, explanation }: ExplainedError): boolean {
  return report !== '' && report.includes(message) && report.includes(explanation);
}

function swallowedMisses(failures: MockFailures, report: string, remark: string): Error[] {
  const { misses, otherMisses } = failures;
  const unreported = misses.filter((miss) => !isShownIn(report, miss));
  const others = `\nNot shown: ${plural(otherMisses, 'later call')} without an answer.`;
  return unreported.map((miss) =>
    withRemark(miss, miss === unreported.at(-1) && otherMisses > 0 ? remark + others : remark),
  );
}

const UNUSED = 'A rule of this test is unused (failOnUnused).';
const EXCESS_CAUGHT =
  'This error was caught, but a call past expectCalls is a failure all the same.';
const MISS_FAILS = 'This error was caught, but failOnUnmatched makes it a failure.';
const MISS_CAUGHT = 'This error was caught during the test, and may be why the test failed.';
const MISS_BEFORE =
  'This error was caught before the test, as in a beforeAll, and may be why the test failed.';

/**
 * Returns the errors that fail a test whatever the options are: calls beyond the limit of an
 * `expectCalls`, and errors thrown by the callbacks of `yieldsAsync`. An error about too many calls
 * is left out if `report` already shows it.
 */
function certainFailures(failures: MockFailures, report: string, where = ''): Error[] {
  const { excessCalls, thrown } = failures;
  const excess = [...excessCalls.values()]
    .filter(({ error }) => !isShownIn(report, error))
    .slice(0, MAX_ERRORS_OF_A_KIND)
    .map(({ error, wasThrown }) => (wasThrown ? withRemark(error, EXCESS_CAUGHT + where) : error));
  const asError = (value: unknown): Error =>
    isObject(value) && 'stack' in value
      ? (value as unknown as Error)
      : reportEntry(`A callback of yieldsAsync threw ${printBrief(value)}`);
  return [...thrown.slice(0, MAX_ERRORS_OF_A_KIND).map(asError), ...excess];
}

/** Returns the errors that fail a test that would otherwise pass, such as unmet expectations. */
export function failuresOf(ending: EndingScope): Error[] {
  const { scope, options } = ending;
  const isNeedless: typeof isUnused = (rule) => isUnused(rule) && !rule.expectation;
  return [
    ...certainFailures(scope.mockFailures, ''),
    ...errorsFor(scope.declarations, ending, hasTooFewCalls),
    ...(options.failOnUnused ? errorsFor(scope.fromBody, ending, isNeedless, UNUSED) : []),
    ...(options.failOnUnmatched ? swallowedMisses(scope.mockFailures, '', MISS_FAILS) : []),
  ];
}

/**
 * For a test that has failed, returns our errors that the code under test caught, since they may
 * explain the failure. If the same explanation occurs more than once in these errors and in
 * `thrown`, this function also removes the repeats.
 */
export function swallowedErrorsOf(
  scope: Scope,
  thrown: readonly unknown[],
  hasFailedByItself: boolean,
): Error[] {
  const report = printedTextOf(thrown);
  const outer = (hasFailedByItself ? scope.withOuterScopes().slice(1) : []).flatMap((it) =>
    swallowedMisses(it.mockFailures, report, MISS_BEFORE),
  );
  const swallowed = [
    ...(hasFailedByItself ? certainFailures(scope.mockFailures, report) : []),
    ...swallowedMisses(scope.mockFailures, report, MISS_CAUGHT),
    ...outer.slice(0, MAX_OUTER_MISSES),
  ];
  dropRepeatedExplanations([...thrown, ...swallowed]);
  return swallowed;
}

/** The results of the tests in a `describe` block or a file. */
export interface BlockResult {
  readonly haveAllPassed: boolean;
  /** Returns the errors that the block's tests and hooks have thrown. */
  thrown(): readonly unknown[];
}

/**
 * Returns the errors that fail a `describe` block or a file. The runner reports them in the same
 * way as errors from an `afterAll` hook.
 */
export function failuresOfBlock(ending: EndingScope, result: BlockResult): Error[] {
  const { scope, options } = ending;
  const blocks = scope.withOuterScopes().slice(0, -1).reverse();
  const names = blocks.map(({ title }) => safeName(title));
  const where = scope.parent ? `describe "${names.join(' › ')}"` : 'the file';
  const outside = ` It was thrown in ${where}, outside any test.`;
  const heading = `An expectation of ${where} was not met.`;
  const report = scope.mockFailures.isEmpty ? '' : printedTextOf(result.thrown());
  return [
    ...certainFailures(scope.mockFailures, report, outside),
    ...(options.failOnUnmatched
      ? swallowedMisses(scope.mockFailures, report, MISS_FAILS + outside)
      : []),
    ...(result.haveAllPassed ? errorsFor(scope.declarations, ending, hasTooFewCalls, heading) : []),
  ];
}

/**
 * Runs our own checking or reporting code. If that code throws, the exception is returned as one
 * more error for the report, so that it neither hides the test's errors nor ends the run.
 */
export function safely(work: () => unknown): Error[] {
  try {
    return (work() as Error[] | undefined) ?? [];
  } catch (fault) {
    const message = `jest-environment-resolve-with could not check or explain the rules: ${printBrief(fault)}`;
    return [reportEntry(message)];
  }
}
