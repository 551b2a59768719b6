// What these notes read in the user's source. `notes.test.ts` has each note in a whole report.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RuleList, Site } from '@resolve-with/core';
import { TrainingNotation } from '../../../when/src/notation';
import { mistakeIn } from './mistakes';
import { Symptoms } from './symptoms';

const folder = mkdtempSync(join(tmpdir(), 'resolve-with-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const DENIED = new Error('denied');

function findingFor(given, { source, args = [], thrown = DENIED, isTimeout = false, notation }) {
  const file = join(folder, `${++files}.js`);
  writeFileSync(file, source ?? '');
  const place = source && { file, line: 1, column: 1 };
  const [rule] = new RuleList({ rules: [given], notation, site: new Site(findingFor) }, {}, {})
    .rules;
  const call = { args: { live: args }, count: 1, site: { place: () => place } };
  return mistakeIn({
    call,
    rule,
    outcome: rule.outcome,
    others: [call],
    symptoms: new Symptoms([thrown], isTimeout),
  });
}
const withSource = (text) => new Function(`return ${text}`)();

test('throws gets a note where its error escaped from a chain of promises', () => {
  expect(findingFor({ throws: DENIED }, { source: 'find().catch(log);' })).toEqual([
    'which throws at once, where the code expects a promise',
    'For a rejected promise, write rejects.',
  ]);
  const chained = [
    'find()\n  .finally(stop)\n  .then(log);',
    'find()\n.then(log)',
    'Promise.allSettled([find()])',
    'expect(find()).rejects',
  ];
  const others = [
    'find();\nload().then(log);',
    'find();\nload()\n  .then(log);',
    'find().thence()',
    undefined,
  ];
  expect(
    [...chained, ...others].filter((source) => findingFor({ throws: DENIED }, { source })),
  ).toEqual(chained);
  expect(findingFor({ throws: new Error('caught') }, { source: chained[0] })).toBeUndefined();
  expect(findingFor({ rejects: DENIED }, { source: chained[0] })).toBeUndefined();
});

test('a callback takes an error first if its first parameter is named so', () => {
  const taking = [
    'e => 1',
    '( err, row) => 1',
    'async (_error) => 1',
    'function (_) {}',
    'function done (_e) {}',
  ];
  const others = ['event => 1', '(row, error) => 1', '() => error', '(myerror) => 1'];
  const isWaiting = (text) =>
    findingFor({ response: 1 }, { args: [withSource(text)], isTimeout: true });
  expect([...taking, ...others].filter(isWaiting)).toEqual(taking);
  expect(
    findingFor(
      { response: 1 },
      { args: [withSource(taking[0])], isTimeout: true, notation: new TrainingNotation() },
    )[1],
  ).toBe('Call it in mockImplementation.');
});

test('a callback has a result if it is an expression, or returns one', () => {
  const giving = ['row=>row', '(row) =>   row', 'function (row) { return row; }'];
  const others = ['(row) =>   { row.map((it) => it); }', '(row) => { return; }'];
  const isWanted = (text) =>
    findingFor({ yields: [1] }, { args: [withSource(text)], thrown: 'undefined' });
  expect([...giving, ...others].filter(isWanted)).toEqual(giving);
});

test.each([
  ['a delay that is over', { resolves: 1, delay: 5 }, { isTimeout: true }],
  [
    'an async function with a method chained on',
    { does: async () => {} },
    { thrown: 'find(...).lean is not a function' },
  ],
  ['a value whose field is named "undefined"', { resolves: { undefined: 1 } }, {}],
  ['an object with a prototype field', { throws: { prototype: Error.prototype } }, {}],
  ['a rule without an outcome, whose callback has a result', {}, { args: [(row) => row] }],
])('%s gets no note', (_title, rule, circumstances) =>
  expect(findingFor(rule, circumstances)).toBeUndefined(),
);
