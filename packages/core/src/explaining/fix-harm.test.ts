// A fix is pasted into its rule, and every other rule must still get its calls.
import fc from 'fast-check';
import * as matchers from '../matchers';
import { createResponseResolver } from '../public';

const { instanceOf, json, partial, url } = matchers;

class Get {
  constructor(readonly input) {}
}
class Put {
  constructor(readonly input) {}
}

const names = { ...matchers, expect, Get, Put };
const evaluate = (source) =>
  new Function(...Object.keys(names), `return ${source}`)(...Object.values(names));
const resolverOf = (rules) =>
  createResponseResolver({ resolverRules: rules.map((it, response) => ({ ...it, response })) });

function outcomeOf(rules, args) {
  try {
    return { answerer: resolverOf(rules)(...args) };
  } catch ({ fix, explanation }) {
    return { fix, nearest: Number(/Nearest: rule (\d+)/.exec(explanation)[1]) };
  }
}

// prettier-ignore
test.each([
  ['has more arguments', ['/a'], { args: ['/a', 1, 2] }, ['/a', 0]],
  ['names other fields', [{ id: 1 }], { args: [partial({ archived: true })] }, [{ id: 1, more: 1 }]],
  ['has a matcher in the same field', [{ id: 1 }], { args: [{ id: expect.any(Number), a: 1, b: 1 }] }, [{ id: 1, more: 1 }]],
  ['has only matchers', [{ id: 1 }], { matchers: [(it) => it.archived] }, [{ id: 1, more: 1 }]],
  ['is a ban', [{ id: 1 }], { args: [partial({ force: true })], expectCalls: 0 }, [{ id: 1, more: 1 }]],
])('no fix is offered before a rule that %s, and could lose calls', (_title, args, later, call) => {
  expect(outcomeOf([{ args }, later], call)).toEqual({ nearest: 0, fix: undefined });
  expect(outcomeOf([later, { args }], call)).toEqual({ nearest: 1, fix: expect.any(String) });
});

// prettier-ignore
test.each([
  ['another value', [{ id: 1 }], [partial({ id: 2 })], [{ id: 1, more: 1 }]],
  ['other fields and no more', [{ id: 1 }], [{ name: expect.any(String) }], [{ id: 1, more: 1 }]],
  ['another type', [{ id: 1 }], [expect.any(String)], [{ id: 1, more: 1 }]],
  ['another class', [instanceOf(Get, { id: 1 })], [instanceOf(Put, { input: { id: 1 } })], [new Get({ id: 1 })]],
  ['other JSON', [json({ id: 1 })], [json(partial({ id: 2 }))], ['{"id":1,"more":1}']],
  ['another address', [url('/a')], [url('/b'), 1], ['/a', 1]],
  ['another path with a query', [url('/a')], [url('/b', { query: partial({}) }), 1], ['/a', 1]],
])('a fix is offered before a rule with %s', (_title, args, later, call) => {
  const { fix } = outcomeOf([{ args }, { args: later }], call);
  expect(outcomeOf([evaluate(fix), { args: later }], call)).toEqual({ answerer: 0 });
});

test('in generated tables, a pasted fix answers the call and changes no other answer', () => {
  const value = fc.constantFrom(1, 2);
  const options = { requiredKeys: [], noNullPrototype: true };
  const wanted = fc.constantFrom(1, 2, expect.any(Number));
  const fields = fc.record({ a: wanted, b: wanted }, options);
  const expected = fc.oneof(
    value,
    fields,
    fields.map(partial),
    fields.map(expect.objectContaining),
  );
  const rule = fc.record({
    args: fc.array(expected, { minLength: 1, maxLength: 2 }),
    ignoreExtraArgs: fc.boolean(),
  });
  const values = [1, 2, { a: 1 }, { b: 2 }, { a: 1, b: 2 }, { a: 2, b: 1 }, { a: 1, b: 1, c: 1 }];
  const calls = values.flatMap((first) => [[first], ...values.map((second) => [first, second])]);
  const answersOf = (resolverRules) => {
    const numbered = resolverRules.map((it, response) => ({ ...it, response }));
    const resolver = createResponseResolver({ resolverRules: numbered, defaultResponse: -1 });
    return calls.map((args) => resolver(...args));
  };
  let fixes = 0;
  const property = (rules, call) => {
    const { fix, nearest } = outcomeOf(rules, call);
    if (fix === undefined) return;
    fixes++;
    const [before, after] = [rules, rules.with(nearest, evaluate(fix))].map(answersOf);
    expect(after[calls.indexOf(call)]).toBe(nearest);
    expect(after.map((it, at) => (before[at] === -1 ? -1 : it))).toEqual(before);
  };
  const numRuns = Number(process.env.RUNS ?? 600);
  const tables = fc.array(rule, { minLength: 2, maxLength: 3 });
  fc.assert(fc.property(tables, fc.constantFrom(...calls), property), { seed: 4, numRuns });
  expect(fixes).toBeGreaterThan(numRuns / 30);
});
