// What the end of a scope adds to Jest's report.
import {
  expectationError,
  hasTooFewCalls,
  isObject,
  plural,
  printBrief,
  safeName,
  type Visibility,
  withoutSpies,
  withRemark,
} from '@resolve-with/core';
import {
  type Block,
  findUnexpectedPass,
  hasPassed,
  pathTo,
  isTimeout,
  reportOf,
  type Test,
  testsIn,
  thrownIn,
} from '../jest/circus';
import type { Declaration } from '../mocks/declaration';
import type { MockRoll } from '../mocks/mock-roll';
import { logEntryFor, reportEntry, type ReportSetting } from './log-entry';
import type { MockFailures } from '../scopes/mock-failures';
import { Symptoms } from './symptoms';
import type { Options } from './options';
import type { Scope } from '../scopes/scope';

const MAX_ERRORS_OF_A_KIND = 10;
const MAX_OUTER_MISSES = 3;

/** A scope that is ending, with what it sees of shared mocks. */
export interface EndingScope {
  readonly scope: Scope;
  readonly visibility: Visibility | undefined;
  readonly options: Options;
  readonly setting: ReportSetting;
  readonly mocks: MockRoll;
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

export function reportFailures(test: Test, failures: readonly Error[]): void {
  if (!test.failing) {
    test.errors.push(...failures);
    return;
  }
  // Jest has already decided on `test.failing`, without knowing of these failures.
  const unexpectedPass = findUnexpectedPass(test);
  if (unexpectedPass >= 0 && failures.length > 0) test.errors.splice(unexpectedPass, 1);
}

export function hasFailed(test: Test): boolean {
  return test.errors.length > (findUnexpectedPass(test) >= 0 ? 1 : 0);
}

/** The entries that follow a failed test's errors, and tell what may have caused them. */
export function causesOf(
  test: Test,
  { scope, visibility, setting, mocks }: EndingScope,
  hasFailedByItself: boolean,
): Error[] {
  // A `test.failing` that passed has an error too, which no mock explains.
  if (!hasFailed(test)) return [];
  const report = reportOf(test.errors);
  const { mockFailures } = scope;
  const misses = swallowedMisses(mockFailures, report, MISS_CAUGHT);
  const outer = scope
    .withOuterScopes()
    .slice(1)
    .flatMap((it) => swallowedMisses(it.mockFailures, report, MISS_BEFORE));
  const errors = hasFailedByItself
    ? [...certainFailures(mockFailures, report), ...misses, ...outer.slice(0, MAX_OUTER_MISSES)]
    : misses;
  const explain = (): Error[] => {
    const thrown = test.errors.map(thrownIn);
    const symptoms = hasFailedByItself ? new Symptoms(thrown, thrown.some(isTimeout)) : undefined;
    return logEntryFor({ scope, isConcurrent: visibility !== undefined, mocks, symptoms }, setting);
  };
  return [...errors, ...safely(() => withoutSpies(explain))];
}

/** The failures of a `describe` block or the file, which Jest reports as it does an `afterAll`'s. */
export function verifyBlock(
  block: Block,
  { scope, visibility, options }: EndingScope,
  report: string,
): Error[] {
  const names = pathTo(block)
    .slice(1)
    .map(({ name }) => safeName(name));
  const where = block.parent ? `describe "${names.join(' › ')}"` : 'the file';
  const outside = ` It was thrown in ${where}, outside any test.`;
  const heading = `An expectation of ${where} was not met.`;
  return [
    ...certainFailures(scope.mockFailures, report, outside),
    ...(options.failOnUnmatched
      ? swallowedMisses(scope.mockFailures, report, MISS_FAILS + outside)
      : []),
    ...(testsIn(block).every(hasPassed)
      ? errorsFor(scope.declarations, visibility, hasTooFewCalls, heading)
      : []),
  ];
}

/** A fault in our own reporting is one more error, which neither hides others nor ends the run. */
export function safely(errorsOf: () => Error[] | undefined): Error[] {
  try {
    return errorsOf() ?? [];
  } catch (fault) {
    const message = `jest-environment-resolve-with could not check or explain the rules: ${printBrief(fault)}`;
    return [reportEntry(message)];
  }
}
