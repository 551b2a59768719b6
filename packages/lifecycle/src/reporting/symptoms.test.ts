import { isOnlyText, reportEntry } from './log-entry';
import { Symptoms } from './symptoms';

const of = (...thrown) => new Symptoms(thrown, false);

test('only the words of the test and its code count, and not ours', () => {
  const ours = reportEntry('undefined');
  expect([ours, new Error('no')].map(isOnlyText)).toEqual([true, false]);
  expect(of({ message: 'undefined', explanation: '' }).mentionsUndefined).toBe(true);
  expect(
    [
      of(ours),
      of({ message: ['undefined'] }),
      of('undefined'),
      of(new Error('\u001b[31mundefined')),
    ].map((it) => it.mentionsUndefined),
  ).toEqual([false, false, true, true]);
});

test('an error was thrown if it, or a copy with its stack, was', () => {
  const error = new Error('no');
  const thrown = [error, { stack: error.stack }, { stack: 'other' }, null];
  expect(thrown.map((it) => of(1, it).wasThrown(error))).toEqual([true, true, false, false]);
  expect(of({}).wasThrown({})).toBe(false);
});

test.each([
  [
    'showsEmptyObject',
    ['Received: {}', 'a\nReceived value:   {}\nb', '+   "id": {}'],
    ['Not Received: {}', 'Received: {} and more', 'Received:{}'],
  ],
  [
    'showsPromise',
    ['a\nReceived: Promise {}', '+ Promise{', 'expected Promise {'],
    ['Expected: Promise {}', 'not expected Promise {', 'Received: Promise'],
  ],
  [
    'showsFunction',
    ['a\nReceived: [Function]', '+ a: [Function]', 'expected [Function]'],
    ['Expected: [Function]', 'not expected [Function]'],
  ],
  ['wasRejected', ['promise rejected "x" instead of resolving'], ['resolved instead of rejected']],
  ['mentionsUsedStream', ['Already read', 'is locked'], ['is open']],
])('%s', (symptom, showing, others) => {
  expect([...showing, ...others].filter((message) => of('first', message)[symptom])).toEqual(
    showing,
  );
});
