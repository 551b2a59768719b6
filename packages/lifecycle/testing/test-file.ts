// A small stand-in for a test runner, for the unit tests of this package. It sends `Lifecycle` the
// events that a real runner would, and makes its mocks with Jest's real `ModuleMocker`.
import { equals, iterableEquality } from '@jest/expect-utils';
import { ComparisonContext, withoutColours } from '@resolve-with/core';
import { Lifecycle, readOptions } from '@resolve-with/lifecycle';
import { diffLinesUnified } from 'jest-diff';
import { ModuleMocker } from 'jest-mock';
import { dirname } from 'node:path';
import { mocksOf, upgradeMocker } from '../../environment/src/jest/mocker';

export const TIMEOUT = new Error('timed out');

export function quietly(work) {
  try {
    return work();
  } catch (error) {
    return error.name;
  }
}

/**
 * Returns an error's text without colours or stack frames. A place such as `a.test.ts:12` is
 * replaced by `HERE`, so that snapshots do not depend on line numbers.
 */
const textOf = (error) =>
  withoutColours(String(error.stack))
    .replace(/\n +at .*/g, '')
    .replace(/[\w-]+\.test\.ts:\d+/g, 'HERE');

export function startFile(options = {}, usage?, facts = {}) {
  const { testPath } = expect.getState();
  const mocker = new ModuleMocker(globalThis);
  const runner = {
    comparison: new ComparisonContext(globalThis, () => ({ equals, iterableEquality })),
    rootDir: dirname(testPath),
    loaderFile: /host[/\\]loads/,
    diffLines: diffLinesUnified,
    resetOption: 'resetMocks',
    testFile: () => testPath,
    colours: () => ({ expected: String, received: String, bold: String }),
    isTimeout: (error) => error === TIMEOUT,
    originTestFinder: () => undefined,
    ...facts,
  };
  const settings = readOptions({ resolveWith: options }, 'options');
  const lifecycle = new Lifecycle(mocksOf(mocker), runner, settings, usage);
  const file = { name: 'the file' };
  let runningBlock = file;
  upgradeMocker(mocker, globalThis, {
    method: (name, mock) => lifecycle.method(name, mock),
    created: (mock) => lifecycle.noteCreated(mock),
  });

  /**
   * Starts one run of a test, calls `before` as its `beforeEach` hook, and leaves the test in its
   * body. To simulate a retry, pass the same `key` object again.
   */
  function begin({ key = { name: 'a test' }, isConcurrent = false, before = () => {} } = {}) {
    if (isConcurrent) lifecycle.startRun(true);
    lifecycle.startAttempt(key, runningBlock, isConcurrent);
    const thrown = [];
    function run(work) {
      try {
        return lifecycle.runAs(key, work);
      } catch (error) {
        return void thrown.push(error);
      }
    }
    run(before);
    lifecycle.startBody(key);

    /** Ends the test, with `after` as its `afterEach` hook, and returns the errors that we add. */
    function finish(after = () => {}, isSkipped = false) {
      const faults = lifecycle.finishBody(key, thrown.length > 0);
      if (thrown.includes(TIMEOUT)) lifecycle.noteTimeout(key);
      run(after);
      const [failures, entries] = [[], []];
      const errors = () => [...thrown, ...failures];
      const result = {
        hasStopped: isSkipped || thrown.length > 0,
        fail: (found) => failures.push(...found),
        reportedErrors: errors,
        explain: (found) => entries.push(...found),
        verdict: () => (isSkipped ? 'skipped' : errors().length > 0 ? 'failed' : 'passed'),
      };
      expect([...faults, ...lifecycle.endAttempt(key, result)]).toEqual([]);
      return { failures, entries };
    }

    /**
     * Ends the test and returns its result as text. `failures` are the errors from verifying the
     * rules, and `report` is what we print below the errors, such as the call log.
     */
    function end(after?) {
      const { failures, entries } = finish(after);
      return { thrown, failures: failures.map(textOf), report: entries.map(textOf).join('\n\n') };
    }

    /** Ends the test as if it had thrown `errors`, and returns what we add to its report. */
    function failWith(errors) {
      thrown.splice(0, Infinity, ...errors);
      return finish().entries;
    }
    return { run, end, failWith, skip: () => finish(undefined, true) };
  }

  function attempt(body, { after, ...settings }: Record<string, unknown> = {}) {
    const { run, end } = begin(settings);
    run(body);
    return end(after as () => void);
  }

  /**
   * Runs `body` as a test, and asserts that it throws nothing and that its rules do not fail it.
   */
  function pass(body, settings?) {
    expect(attempt(body, settings)).toEqual({ thrown: [], failures: [], report: '' });
  }

  /**
   * Runs `body` as the callback of a `describe`. Returns a function that runs the block's tests,
   * and returns the block's failures.
   */
  function define(title, body) {
    const block = { name: title };
    lifecycle.startDefinition(block);
    body();
    lifecycle.finishDefinition();
    return (tests, { haveAllPassed = true, mayRunAgain = false, beforeAll = () => {} } = {}) => {
      const parent = runningBlock;
      lifecycle.startBlock((runningBlock = block));
      const finishHook = lifecycle.startHook(block);
      beforeAll();
      finishHook();
      tests();
      runningBlock = parent;
      const result = { haveAllPassed, thrown: () => [] };
      return lifecycle.endBlock(block, result, mayRunAgain).map(textOf);
    };
  }

  /**
   * Verifies the file's top-level rules. `thrown` is what its tests and hooks are said to have
   * thrown.
   */
  const verifyFile = ({ haveAllPassed = true, thrown = [] } = {}) =>
    lifecycle.endBlock(file, { haveAllPassed, thrown: () => thrown });

  const fn = (implementation?) => mocker.fn(implementation);
  const named = (name, implementation?) => fn(implementation).mockName(name);
  return { lifecycle, mocker, fn, named, begin, attempt, pass, define, verifyFile };
}
