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
    testFile: () => testPath,
    colours: () => ({ expected: String, received: String, bold: String }),
    isTimeout: (error) => error === TIMEOUT,
    starterFinder: () => undefined,
    ...facts,
  };
  const settings = readOptions({ resolveWith: options }, 'options');
  const lifecycle = new Lifecycle(mocksOf(mocker), runner, settings, usage);
  const { ownership } = lifecycle;
  upgradeMocker(mocker, globalThis, {
    method: (name, mock) => lifecycle.method(name, mock),
    created: (mock) => lifecycle.noteCreated(mock),
  });

  /** An attempt at a test, which has begun its body. `key` is the same for each of its attempts. */
  function begin({ key = { name: 'a test' }, isConcurrent = false, before = () => {} } = {}) {
    const scope = lifecycle.startTest(ownership.current, key, isConcurrent);
    const thrown = [];
    if (isConcurrent) {
      ownership.isConcurrent = true;
      ownership.concurrent.add(scope);
      ownership.startFollowing();
    }
    const { isFollowing } = ownership;
    function run(work) {
      try {
        return isFollowing ? ownership.startFollowing().run(scope, work) : work();
      } catch (error) {
        return void thrown.push(error);
      }
    }
    run(before);
    scope.advance('start body');

    /** `failures` are why the rules fail the test, and `report` is all that follows its errors. */
    function end(after = () => {}) {
      const faults = lifecycle.finishBody(scope, thrown.length > 0);
      if (thrown.includes(TIMEOUT)) ownership.noteTimeout(scope, key);
      run(after);
      const failures = lifecycle.verifyTest(scope, thrown.length > 0);
      const errors = [...thrown, ...failures];
      const entries =
        errors.length > 0 ? lifecycle.explainTest(scope, errors, thrown.length > 0) : [];
      faults.push(...lifecycle.endTest(scope, errors.length > 0 ? 'failed' : 'passed', failures));
      expect(faults).toEqual([]);
      return { thrown, failures: failures.map(textOf), report: entries.map(textOf).join('\n\n') };
    }
    return { run, end };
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
    const parent = ownership.current;
    const scope = (ownership.current = lifecycle.defineBlock(parent, title));
    body();
    scope.setAside();
    ownership.current = parent;
    return (tests, { haveAllPassed = true, mayRunAgain = false, beforeAll = () => {} } = {}) => {
      lifecycle.startBlock(scope);
      ownership.current = scope;
      scope.advance('start hook');
      beforeAll();
      tests();
      const failures = lifecycle.verifyBlock(scope, { haveAllPassed, thrown: () => [] });
      return [...failures, ...lifecycle.endBlock(scope, mayRunAgain)].map(textOf);
    };
  }

  const fn = (implementation?) => mocker.fn(implementation);
  const named = (name, implementation?) => fn(implementation).mockName(name);
  return { lifecycle, mocker, fn, named, begin, attempt, pass, define };
}
