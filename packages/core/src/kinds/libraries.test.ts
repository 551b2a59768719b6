import { draftRules } from '../explaining/draft';
import { localContext } from '../local-context';
import { printBrief, printResult } from '../printing/print';
import { createResponseResolver } from '../public';
import { Equality } from '../comparing/equality';

/** As zone.js keeps a promise's state: `null` while it is pending, and 0 for a rejection that was handled. */
const zoned = (state, value?) => ({ __zone_symbol__state: state, __zone_symbol__value: value });

test.each([
  [zoned(null), 'Promise { <pending> }', 'delay: Infinity'],
  [zoned(true, 5), 'Promise { 5 }', 'resolves: 5'],
  [zoned(false, 'no'), "Promise { <rejected> 'no' }", "rejects: 'no'"],
  [zoned(0, 'no'), "Promise { <rejected> 'no' }", "rejects: 'no'"],
])(
  'a promise of zone.js is printed and drafted as any other: %j',
  async (value, printed, drafted) => {
    expect([printBrief(value), printResult(value)]).toEqual(['[Promise]', printed]);
    const recording = { calls: [[]], contexts: [], results: [{ type: 'return', value }] };
    expect(await draftRules(recording, new Equality(localContext))).toContain(drafted);
  },
);

test("a promise's result is printed on one line, without an error's stack", () => {
  const rejected = Promise.reject(new Error('no'));
  rejected.catch(() => {});
  expect([Promise.resolve({ a: [1] }), rejected, 'text'].map(printResult)).toEqual([
    'Promise { { a: [ 1 ] } }',
    'Promise { <rejected> Error: no }',
    "'text'",
  ]);
});

test('a call that React makes to build a component stack is not answered, or counted', () => {
  const component = createResponseResolver({ resolverRules: [{ args: [], response: 1 }] });
  const { log } = console;
  console.log = Object.assign(() => {}, { __reactDisabledLog: true });
  try {
    expect(() => component()).toThrow('React called this');
    expect(() => component({})).toThrow('React called this');
  } finally {
    console.log = log;
  }
  expect(component.explainRules()).toMatchObject({ rules: [{ calls: 0 }], unmatchedCount: 0 });
});
