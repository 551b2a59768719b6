import { ComparisonContext, type JestEquality, testFileOf, testFinderOf } from '@resolve-with/core';
import type { Colours, Runner, Test } from '@resolve-with/lifecycle';
import type * as JestDiff from 'jest-diff';
import { isTimeout } from './circus';
import { loadFromJest } from './running-jest';

/**
 * Loads a package that jest-snapshot depends on. We load these packages only when they are first
 * needed, because a suite without rules needs none of them.
 */
const fromSnapshot = (name: string): unknown => loadFromJest('jest-runtime', 'jest-snapshot', name);
let loadedEquality: JestEquality | undefined;
const jestEquality = (): JestEquality =>
  (loadedEquality ??= fromSnapshot('@jest/expect-utils') as JestEquality);

type MatcherUtils = Record<'EXPECTED_COLOR' | 'RECEIVED_COLOR' | 'BOLD_WEIGHT', Colours['bold']>;

/**
 * Implements the lifecycle's `Runner` interface for Jest. `global` is the test file's global
 * object.
 */
export function runnerOf(global: typeof globalThis, rootDir: string): Runner {
  return {
    comparison: new ComparisonContext(global, jestEquality),
    rootDir,
    resetOption: 'resetMocks',
    loaderFile: /[/\\]jest-runtime[/\\]/,
    diffLines: (expected, received) =>
      (fromSnapshot('jest-diff') as typeof JestDiff).diffLinesUnified(expected, received),
    testFile: () => testFileOf(global),
    colours() {
      const utils = fromSnapshot('jest-matcher-utils') as MatcherUtils;
      return {
        expected: utils.EXPECTED_COLOR,
        received: utils.RECEIVED_COLOR,
        bold: utils.BOLD_WEIGHT,
      };
    },
    isTimeout,
    originTestFinder: () => testFinderOf(global) as (() => Test | undefined) | undefined,
  };
}
