import { isOnlyText, reportEntry } from '../verdicts/report-entry';
import { Symptoms } from './symptoms';

const of = (...thrown) => new Symptoms(thrown, false);

test('only the words of the test and its code count, and not ours', () => {
  const ours = reportEntry('undefined');
  expect([ours, new Error('no')].map(isOnlyText)).toEqual([true, false]);
  expect(of({ message: 'undefined', explanation: '' }).shows('undefined')).toBe(true);
  expect(
    [
      of(ours),
      of({ message: ['undefined'] }),
      of('undefined'),
      of(new Error('\u001b[31mundefined')),
    ].map((it) => it.shows('undefined')),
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
    'an empty object',
    ['Received: {}', 'a\nReceived value:   {}\nb', '+   "id": {}'],
    ['Not Received: {}', 'Received: {} and more', 'Received:{}'],
  ],
  [
    'a promise',
    ['a\nReceived: Promise {}', '+ Promise{', 'expected Promise {'],
    ['Expected: Promise {}', 'not expected Promise {', 'Received: Promise'],
  ],
  [
    'a function',
    ['a\nReceived: [Function]', '+ a: [Function]', 'expected [Function]'],
    ['Expected: [Function]', 'not expected [Function]'],
  ],
  ['a rejection', ['promise rejected "x" instead of resolving'], ['resolved instead of rejected']],
  ['a used stream', ['Already read', 'is locked'], ['is open']],
])('%s', (symptom, showing, others) => {
  expect([...showing, ...others].filter((message) => of('first', message).shows(symptom))).toEqual(
    showing,
  );
});
