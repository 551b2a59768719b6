// Only the bundle of `/when` can tell the test's frames from its own.
import { when } from '../../../../build/when';
import { quietly, startFile } from '../../testing/test-file';
import { UsageRecorder } from '../usage/usage-recorder';

const fail = () => {
  throw new Error('its own');
};

test('trainings stay in front of rules, which end beneath them', () => {
  const { fn, pass } = startFile();
  const find = fn(() => 'own');
  when(find).calledWith(1).mockReturnValue('training');
  pass(() => {
    find.resolveWith([{ args: [2], response: 'rule' }]).resolveWith([{ args: [1] }]);
    expect([find(1), find(2)]).toEqual(['training', 'rule']);
  });
  expect([find(1), find(2)]).toEqual(['training', 'own']);
});

test("the log has a training's calls, and names its mock by the statement", () => {
  const { fn, attempt } = startFile();
  const [find, load] = [fn(), fn()];
  const { report } = attempt(() => {
    when(find).calledWith(1).mockReturnValue('one');
    when(load).calledWith(1).mockReturnValue('one');
    fail([find(1), load('1')]);
  });
  expect(report).toMatch(/find\(1\) → training[^]*load\('1'\) → [^]*string instead of number/);
});

test("a training's fix is written as calledWith, and is left out if it needs another key of a rule", () => {
  const { fn, attempt } = startFile();
  const find = fn();
  const { report } = attempt(() => {
    when(find).calledWith({ a: 1 }).mockReturnValue('one');
    fail([find({ a: 1, b: 2 }), find({ a: 1 }, 2)]);
  });
  const lines = report.split('\n').map((it) => it.trim());
  expect(lines.filter((it) => /calledWith|args:|import/.test(it))).toEqual([
    'calledWith(partial({ a: 1 }))',
    "It needs: import { partial } from 'jest-environment-resolve-with/matchers';",
  ]);
  expect(report.match(/nearest: training \(\{ a: 1 \}\)/g)).toHaveLength(2);
});

test("a training of the test's body is told as never called, but not a hook's", () => {
  const { fn, attempt } = startFile();
  const [ofBody, ofHook] = [fn(), fn()];
  const before = () => when(ofHook).calledWith(1).mockReturnValue(1);
  const { report } = attempt(() => fail(when(ofBody).calledWith(1).mockReturnValue(1)), { before });
  expect(report).toMatch(/^Note: ofBody has a training at HERE, but was never called.\nIf/);
});

test('the reporter gets each link of a chain with its answer, unless it had an effect', () => {
  const recorder = new UsageRecorder({
    enclosingCodeOf: () => 'a test',
    whyUnfinished: (it) => (it ? undefined : 'skipped'),
  });
  const { named, pass } = startFile({}, recorder);
  pass(() => {
    when(named('find')).calledWith(1).mockReturnValueOnce('first').mockResolvedValue('then');
    const strict = named('strict');
    when(strict).expectCalledWith(1).mockReturnValue(1);
    quietly(() => strict(2));
  });
  expect(
    recorder.recordOf(__filename, false).rules.map((it) => [it.isWrittenOut, it.unused]),
  ).toEqual([
    [true, { label: "training: response 'first', once", mock: 'find', unfinished: 'skipped' }],
    [true, { label: "training: resolves 'then'", mock: 'find', unfinished: 'skipped' }],
    [true, undefined],
  ]);
});
