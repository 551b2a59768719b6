// A small runner for the lifecycle's tests. It uses the two interfaces, on a real ModuleMocker.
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

/** What a runner would print, with lines of the test as `HERE`. */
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

  /** An attempt at a test, which has begun its body. `key` is the same for each of its attempts. */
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

    /** Ends the attempt, and gives our errors as the runner gets them. */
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

    /** `failures` are why the rules fail the test, and `report` is all that follows its errors. */
    function end(after?) {
      const { failures, entries } = finish(after);
      return { thrown, failures: failures.map(textOf), report: entries.map(textOf).join('\n\n') };
    }

    /** Fails the attempt with `errors`, and gives the entries that follow them. */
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

  /** A test whose own assertions must hold, and whose rules must not fail it. */
  function pass(body, settings?) {
    expect(attempt(body, settings)).toEqual({ thrown: [], failures: [], report: '' });
  }

  /** Runs a `describe` body. The function that it returns runs the block, and gives its failures. */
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

  /** The failures of the file's own rules, if its tests and hooks have thrown `thrown`. */
  const verifyFile = ({ haveAllPassed = true, thrown = [] } = {}) =>
    lifecycle.endBlock(file, { haveAllPassed, thrown: () => thrown });

  const fn = (implementation?) => mocker.fn(implementation);
  const named = (name, implementation?) => fn(implementation).mockName(name);
  return { lifecycle, mocker, fn, named, begin, attempt, pass, define, verifyFile };
}
