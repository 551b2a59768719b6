import { ANYONE, PUBLIC, RuleNames } from './rule-names';

const listOf = (...names) => ({ rules: names.map((name) => ({ name })) });

test('an answer is known to its witness, and a public one to all', () => {
  let caller = PUBLIC;
  const names = new RuleNames({ whoGetsAnswer: () => caller, whoAsks: () => caller });
  const list = listOf('open', undefined);
  const timesFor = (...callers) =>
    callers.map((it) => ((caller = it), names.answeredAt('open', list.rules[1])));
  names.add(list);
  for (caller of [PUBLIC, 1, 2]) names.noteAnswer('open', list.rules[0]);
  expect(timesFor(1, 2, 3, ANYONE)).toEqual([2, 3, 1, 3]);
  names.remove(list);
  expect([timesFor(1), names.find('open')]).toEqual([[0], undefined]);
  names.add(list);
  expect(timesFor(1, 2, 3, ANYONE)).toEqual([2, 3, 1, 3]);
});

test('when the latest answer goes, the one before it counts', () => {
  const names = new RuleNames();
  const [first, second, third] = [listOf('open'), listOf('open', 'idle'), listOf('open')];
  for (const list of [first, second, third]) {
    names.add(list);
    names.noteAnswer('open', list.rules[0]);
  }
  const times = [
    () => {},
    () => names.remove(third),
    () => names.forgetAnswers(second),
    () => names.add(third),
  ].map((step) => (step(), names.answeredAt('open')));
  expect(times).toEqual([3, 2, 1, 3]);
});

test('a rule that answers after it was removed counts again', () => {
  const names = new RuleNames();
  const [rule] = listOf('open').rules;
  names.noteAnswer('open', rule);
  expect([names.answeredAt('open'), names.find('open')]).toEqual([1, rule]);
});
