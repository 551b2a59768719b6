// What the end of a scope adds to Jest's report.
import {
  type ExplainedError,
  expectationError,
  hasTooFewCalls,
  plural,
  safeName,
} from '@resolve-with/core';
import type { Declaration } from '../declaration';
import {
  type Block,
  findUnexpectedPass,
  hasPassed,
  lineageOf,
  reportOf,
  type Test,
  testsIn,
} from '../jest/circus';
import type { Options } from '../options';
import type { Scope } from './scope';

const MAX_ERRORS_OF_A_KIND = 10;

/** One error for each declaration that has such rules, so that each gets its code frame. */
function errorsFor(
  declarations: readonly Declaration[],
  isAtFault: typeof hasTooFewCalls,
  heading?: string,
): Error[] {
  return declarations
    .filter(({ list }) => list.rules.some(isAtFault))
    .slice(0, MAX_ERRORS_OF_A_KIND)
    .flatMap((declaration) => expectationError([declaration], isAtFault, heading) ?? []);
}

function unusedRuleErrors(scope: Scope): Error[] {
  const isUnused: typeof hasTooFewCalls = (rule) => rule.calls === 0 && !rule.expectation;
  return errorsFor([...scope.fromBody], isUnused, 'A rule of this test is unused (failOnUnused).');
}

/** The error as it was thrown, with a line on why it is in the report. */
function withRemark(error: Error, remark: string): Error {
  const copy = new (error.constructor as ErrorConstructor)(error.message);
  const { explanation } = error as ExplainedError;
  Object.defineProperty(copy, 'explanation', { value: explanation });
  copy.stack = String(error.stack).replace(explanation, () => `${remark}\n\n${explanation}`);
  return copy;
}

function swallowedMisses(scope: Scope, report: string, remark: string): Error[] {
  // Two misses can have one explanation, so the message counts too.
  const misses = [...scope.misses.values()].filter(
    ({ message, explanation }) => !report.includes(message) || !report.includes(explanation),
  );
  const others = `\nNot shown: ${plural(scope.otherMisses, 'later call')} without an answer.`;
  return misses.map((miss) =>
    withRemark(miss, miss === misses.at(-1) && scope.otherMisses > 0 ? remark + others : remark),
  );
}

function swallowedExcess(scope: Scope, report: string, remark: string): Error[] {
  return [...scope.excessCalls.values()]
    .filter(({ message }) => !report.includes(message))
    .slice(0, MAX_ERRORS_OF_A_KIND)
    .map((error) => withRemark(error, remark));
}

const EXCESS_CAUGHT =
  'This error was caught, but a call past expectCalls is a failure all the same.';
const MISS_FAILS = 'This error was caught, but failOnUnmatched makes it a failure.';
const MISS_CAUGHT = 'This error was caught during the test, and may be why the test failed.';

/** Why a test fails that would pass but for its rules. */
export function failuresOf(scope: Scope, options: Options): Error[] {
  return [
    ...swallowedExcess(scope, '', EXCESS_CAUGHT),
    ...errorsFor(scope.declarations, hasTooFewCalls),
    ...(options.failOnUnused ? unusedRuleErrors(scope) : []),
    ...(options.failOnUnmatched ? swallowedMisses(scope, '', MISS_FAILS) : []),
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

/** Adds to a failed test's report what may have caused the failure, and is not in it yet. */
export function reportCauses(test: Test, scope: Scope, hints: readonly Error[]): void {
  if (test.errors.length === 0) return;
  const report = scope.hasThrown ? reportOf(test.errors) : '';
  test.errors.push(
    ...swallowedExcess(scope, report, EXCESS_CAUGHT),
    ...swallowedMisses(scope, report, MISS_CAUGHT),
    ...hints,
  );
}

/** The failures of a `describe` block or the file, which Jest reports as it does an `afterAll`'s. */
export function verifyBlock(block: Block, scope: Scope, options: Options, report: string): Error[] {
  const names = lineageOf(block)
    .slice(1)
    .map(({ name }) => safeName(name));
  const where = block.parent ? `describe "${names.join(' › ')}"` : 'the file';
  const outside = `It was thrown in ${where}, outside any test.`;
  const heading = `An expectation of ${where} was not met.`;
  return [
    ...swallowedExcess(scope, report, `${EXCESS_CAUGHT} ${outside}`),
    ...(options.failOnUnmatched ? swallowedMisses(scope, report, `${MISS_FAILS} ${outside}`) : []),
    ...(testsIn(block).every(hasPassed)
      ? errorsFor(scope.declarations, hasTooFewCalls, heading)
      : []),
  ];
}
