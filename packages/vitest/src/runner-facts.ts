import { ComparisonContext, customTestersOf, type Dialect, isObject } from '@resolve-with/core';
import type { Runner } from '@resolve-with/lifecycle';
import { type Api, matcherContextOf, workerConfig } from './private-members';

/** The ways in which Vitest's comparison of values differs from Jest's. */
const VITEST_DIALECT: Dialect = {
  mindsArrayLength: true,
  triesMatcherOnNothing: false,
  isBareInsideMatchers: false,
  putsReceivedFirst: true,
  compareErrors(walk, expected, received) {
    // Vitest compares the `cause` of two errors only if the second error that it is given has one.
    // That is the expected error, except inside a matcher such as `expect.objectContaining`, where
    // it is the received error.
    const second = walk.mode === 'containing' ? received : expected;
    const keys = ['name', 'message'];
    if (second.cause !== undefined) keys.push('cause');
    if (expected instanceof AggregateError && received instanceof AggregateError)
      keys.push('errors');
    return (
      keys.every((key) => walk.member('object', key, expected[key], received[key])) &&
      walk.fields(expected, received)
    );
  },
};

export function isTimeout(error: unknown): boolean {
  return isObject(error) && /^(?:Test|Hook) timed out in /.test(String(error.message));
}

/** Implements the lifecycle's `Runner` interface for Vitest. */
export function runnerOf(api: Api, testFile: string): Runner {
  const context = matcherContextOf(api);
  const { utils } = context;
  const equality = { equals: context.equals, iterableEquality: utils.iterableEquality };
  return {
    comparison: new ComparisonContext(globalThis, () => equality, customTestersOf, VITEST_DIALECT),
    rootDir: workerConfig().root,
    loaderFile: /[/\\]module-(?:runner|evaluator)\.js/,
    diffLines: (expected, received) => utils.diff(expected.join('\n'), received.join('\n')) ?? '',
    testFile: () => testFile,
    colours: () => ({
      expected: utils.EXPECTED_COLOR,
      received: utils.RECEIVED_COLOR,
      bold: utils.BOLD_WEIGHT,
    }),
    isTimeout,
    resetOption: 'mockReset',
    originTestFinder: () => undefined,
  };
}
