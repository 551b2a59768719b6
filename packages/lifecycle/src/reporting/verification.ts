// What the end of a scope adds to the runner's report.
import {
  expectationError,
  hasTooFewCalls,
  isObject,
  peek,
  plural,
  printBrief,
  safeName,
  type Visibility,
  withoutColours,
  withRemark,
} from '@resolve-with/core';
import type { Declaration } from '../mocks/declaration';
import { reportEntry } from './log-entry';
import type { MockFailures } from '../scopes/mock-failures';
import type { Options } from './options';
import type { Scope } from '../scopes/scope';

const MAX_ERRORS_OF_A_KIND = 10;
const MAX_OUTER_MISSES = 3;

/** A scope that is ending, with what it sees of shared mocks. */
export interface EndingScope {
  readonly scope: Scope;
  readonly visibility: Visibility | undefined;
  readonly options: Options;
}

/** One error for each declaration that has such rules, so that each gets its code frame. */
function errorsFor(
  declarations: readonly Declaration[],
  visibility: Visibility | undefined,
  isAtFault: typeof hasTooFewCalls,
  heading?: string,
): Error[] {
  return declarations
    .filter(({ list, isVerified }) => isVerified && list.rules.some(isAtFault))
    .slice(0, MAX_ERRORS_OF_A_KIND)
    .map((it) => ({ list: it.list, reportContext: () => it.reportContext(visibility) }))
    .flatMap((declared) => expectationError([declared], isAtFault, heading) ?? []);
}

function unusedRuleErrors({ scope, visibility }: EndingScope): Error[] {
  const isUnused: typeof hasTooFewCalls = (rule) => rule.calls === 0 && !rule.expectation;
  return errorsFor(
    [...scope.fromBody],
    visibility,
    isUnused,
    'A rule of this test is unused (failOnUnused).',
  );
}

/** The objects among these, and their causes. */
export function withCauses(thrown: readonly unknown[]): object[] {
  const errors = new Set(thrown);
  for (const error of errors) {
    if (isObject(error) && errors.size < 1_000) errors.add(peek(error, 'cause'));
  }
  return [...errors].filter(isObject);
}

/** The text that the runner will print for these errors. A test may pass ours on in one of its own. */
function reportOf(thrown: readonly unknown[]): string {
  const textOf = (error: Partial<Error>): string => {
    try {
      return String(error.stack ?? error.message);
    } catch {
      // A test can throw anything. What cannot be read is not in the report.
      return '';
    }
  };
  return withoutColours(withCauses(thrown).map(textOf).join('\n'));
}

function swallowedMisses(
  { misses, otherMisses }: MockFailures,
  report: string,
  remark: string,
): Error[] {
  // Two misses can have one explanation, so the message counts too.
  const unreported = misses.filter(
    ({ message, explanation }) => !report.includes(message) || !report.includes(explanation),
  );
  const others = `\nNot shown: ${plural(otherMisses, 'later call')} without an answer.`;
  return unreported.map((miss) =>
    withRemark(miss, miss === unreported.at(-1) && otherMisses > 0 ? remark + others : remark),
  );
}

const EXCESS_CAUGHT =
  'This error was caught, but a call past expectCalls is a failure all the same.';
const MISS_FAILS = 'This error was caught, but failOnUnmatched makes it a failure.';
const MISS_CAUGHT = 'This error was caught during the test, and may be why the test failed.';
const MISS_BEFORE =
  'This error was caught before the test, as in a beforeAll, and may be why the test failed.';

/** Calls past a limit, and errors of callbacks. These fail the test whatever the options. */
function certainFailures(
  { excessCalls, thrown }: MockFailures,
  report: string,
  where = '',
): Error[] {
  const excess = [...excessCalls.values()]
    .filter(({ error }) => !report.includes(error.message))
    .slice(0, MAX_ERRORS_OF_A_KIND)
    .map(({ error, wasThrown }) => (wasThrown ? withRemark(error, EXCESS_CAUGHT + where) : error));
  const asError = (value: unknown): Error =>
    isObject(value) && 'stack' in value
      ? (value as unknown as Error)
      : reportEntry(`A callback of yieldsAsync threw ${printBrief(value)}`);
  return [...thrown.slice(0, MAX_ERRORS_OF_A_KIND).map(asError), ...excess];
}

/** Why a test fails that would pass but for its rules. */
export function failuresOf(ending: EndingScope): Error[] {
  const { scope, visibility, options } = ending;
  return [
    ...certainFailures(scope.mockFailures, ''),
    ...errorsFor(scope.declarations, visibility, hasTooFewCalls),
    ...(options.failOnUnused ? unusedRuleErrors(ending) : []),
    ...(options.failOnUnmatched ? swallowedMisses(scope.mockFailures, '', MISS_FAILS) : []),
  ];
}

/** The errors that a failed test swallowed, and that its own errors do not show. */
export function swallowedErrorsOf(
  scope: Scope,
  thrown: readonly unknown[],
  hasFailedByItself: boolean,
): Error[] {
  const report = reportOf(thrown);
  const misses = swallowedMisses(scope.mockFailures, report, MISS_CAUGHT);
  if (!hasFailedByItself) return misses;
  const outer = scope
    .withOuterScopes()
    .slice(1)
    .flatMap((it) => swallowedMisses(it.mockFailures, report, MISS_BEFORE));
  return [
    ...certainFailures(scope.mockFailures, report),
    ...misses,
    ...outer.slice(0, MAX_OUTER_MISSES),
  ];
}

/** How the tests of a `describe` block or the file went. */
export interface BlockResult {
  readonly haveAllPassed: boolean;
  /** What its tests and hooks have thrown. */
  thrown(): readonly unknown[];
}

/** The failures of a block or the file, which a runner reports as it does an `afterAll`'s. */
export function failuresOfBlock(
  { scope, visibility, options }: EndingScope,
  result: BlockResult,
): Error[] {
  const names = scope
    .withOuterScopes()
    .reverse()
    .slice(1)
    .map(({ title }) => safeName(title));
  const where = scope.parent ? `describe "${names.join(' › ')}"` : 'the file';
  const outside = ` It was thrown in ${where}, outside any test.`;
  const heading = `An expectation of ${where} was not met.`;
  const report = scope.mockFailures.isEmpty ? '' : reportOf(result.thrown());
  return [
    ...certainFailures(scope.mockFailures, report, outside),
    ...(options.failOnUnmatched
      ? swallowedMisses(scope.mockFailures, report, MISS_FAILS + outside)
      : []),
    ...(result.haveAllPassed
      ? errorsFor(scope.declarations, visibility, hasTooFewCalls, heading)
      : []),
  ];
}

/** A fault in our own reporting is one more error, which neither hides others nor ends the run. */
export function safely(work: () => unknown): Error[] {
  try {
    return (work() as Error[] | undefined) ?? [];
  } catch (fault) {
    const message = `jest-environment-resolve-with could not check or explain the rules: ${printBrief(fault)}`;
    return [reportEntry(message)];
  }
}
