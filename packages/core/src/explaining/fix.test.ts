// Every fix is tested by following it.
import fc from 'fast-check';
import * as matchers from '../matchers';
import { createResponseResolver } from '../public';

const { instanceOf, json, partial, same, template } = matchers;

class Command {
  middlewareStack = { add() {}, use() {}, clone() {}, remove() {} };
  constructor(readonly input) {}
}
class Model {
  constructor(readonly _doc) {
    for (const key of Object.keys(_doc)) Object.defineProperty(this, key, { get: () => _doc[key] });
  }
}
class Id {
  constructor(readonly hex) {}
  toJSON() {
    return this.hex;
  }
}

const names = { ...matchers, expect, Command, Id };
const evaluate = (source) =>
  new Function(...Object.keys(names), `return ${source}`)(...Object.values(names));
const takes = (source, args) =>
  createResponseResolver({
    resolverRules: [{ ...evaluate(source), response: true }],
    defaultResponse: false,
  })(...args);

function missOf(resolverRules, args) {
  try {
    createResponseResolver({ resolverRules })(...args);
  } catch (error) {
    return error;
  }
  return { isAnswered: true };
}

const tag = (...args) => args;

test.each([
  ['extra fields', [{ id: 1 }], (id) => [{ id, more: 1 }], '[partial({ id: 1 })]'],
  [
    'deep extra fields',
    [{ a: [{ id: 1 }] }],
    (id) => [{ a: [{ id, more: 1 }] }],
    '[{ a: [partial({ id: 1 })] }]',
  ],
  ['getters', [{ id: 1 }], (id) => [new Model({ id })], '[partial({ id: 1 })]'],
  [
    'a Request',
    [{ method: 'P1' }],
    (id) => [new Request('https://a.test', { method: `P${id}` })],
    "[partial({ method: 'P1' })]",
  ],
  [
    'one level down',
    [{ id: 1 }],
    (id) => [new Command({ id })],
    '[instanceOf(Command, { input: { id: 1 } })]',
  ],
  [
    'one level down, in partial',
    [partial({ id: 1 })],
    (id) => [new Command({ id })],
    '[instanceOf(Command, { input: { id: 1 } })]',
  ],
  [
    'one level down, in instanceOf',
    [instanceOf(Command, { id: 1 })],
    (id) => [new Command({ id })],
    '[instanceOf(Command, { input: { id: 1 } })]',
  ],
  [
    'a command',
    [new Command({ id: 1 })],
    (id) => [new Command({ id })],
    '[instanceOf(Command, { input: { id: 1 } })]',
  ],
  ['JSON', [[1]], (id) => [`[${id}]`], '[json([1])]'],
  [
    'JSON in another order',
    ['{"a":1,"b":0}'],
    (id) => [`{"b":0,"a":${id}}`],
    '[json({ a: 1, b: 0 })]',
  ],
  [
    'more inside json',
    [json({ id: 1 })],
    (id) => [`{"id":${id},"b":0}`],
    '[json(partial({ id: 1 }))]',
  ],
  [
    'JSON for a partial',
    [partial({ id: 1 })],
    (id) => [`{"id":${id}}`],
    '[json(partial({ id: 1 }))]',
  ],
  [
    'a URL',
    ['https://a.test/1'],
    (id) => [new URL(`https://a.test/${id}`)],
    "[url('https://a.test/1')]",
  ],
  [
    'a string for a URL',
    [new URL('https://a.test/1')],
    (id) => [`https://a.test/${id}`],
    "[url('https://a.test/1')]",
  ],
  ['a query', ['/?a=1&b=0'], (id) => [`/?b=0&a=${id}`], "[url('/?a=1&b=0')]"],
  ['white space', ['a 1'], (id) => [` a\n${id}`], "[text('a 1')]"],
  ['extra arguments', [1], (id) => [id, 0], '[1], ignoreExtraArgs: true'],
  [
    'an id',
    [{ id: new Id('1') }],
    (id) => [{ id: new Id(`${id}`), b: 0 }],
    "[partial({ id: new Id('1') })]",
  ],
  [
    "Jest's matchers",
    [{ a: expect.any(Date), b: expect.not.stringMatching(/2/) }],
    (id) => [{ a: new Date(), b: `${id}`, c: 0 }],
    '[partial({ a: expect.any(Date), b: expect.not.stringMatching(/2/) })]',
  ],
  [
    'inside objectContaining',
    [expect.objectContaining({ a: [1] })],
    (id) => [{ a: `[${id}]` }],
    '[expect.objectContaining({ a: json([1]) })]',
  ],
  [
    'an empty object',
    [{ a: {} }],
    (id) => [{ a: id === 1 ? {} : { id }, b: 0 }],
    '[partial({ a: strict({}) })]',
  ],
  [
    'a template',
    template`a \` ${{ id: 1 }}`,
    (id) => tag`a \` ${{ id, b: 0 }}`,
    'template`a \\` ${partial({ id: 1 })}`',
  ],
])('%s', (_title, args, callWith, source) => {
  const { fix, explanation } = missOf([{ args }], callWith(1));
  expect(fix.replace(/,?\s*\n\s*/g, ' ')).toBe(`{ args: ${source} }`);
  expect([takes(fix, callWith(1)), takes(fix, callWith(2))]).toEqual([true, false]);
  expect(explanation).not.toContain('add a rule');
  expect(missOf([{ args }], callWith(2)).fix).toBeUndefined();
});

test.each([
  ['another type', { args: [{ id: 42 }] }, [{ id: '42', more: 1 }]],
  ['a longer array', { args: [[1]] }, [[1, 2]]],
  ['too few arguments', { args: [1, 2] }, [1]],
  ['an empty object, which would take any', { args: [{}] }, [{ admin: true }]],
  ['a path against a whole address', { args: ['/a'] }, ['https://other.test/a']],
  ['white space in quotes', { args: ["'a b'"] }, ["'a  b'"]],
  ["a library's insides", { args: [{ id: 1 }] }, [Object.assign(new Id(), { _doc: { id: 1 } })]],
  ['matchers, which do not run again', { args: [1], matchers: [() => true] }, [1, 2]],
  ['a state that does not hold', { args: [1], after: 'never' }, [1, 2]],
  ['a ban', { args: [1], expectCalls: 0 }, [1, 2]],
])('no fix for %s', (_title, rule, args) => {
  const { fix, explanation } = missOf([rule], args);
  expect([fix, explanation]).toEqual([
    undefined,
    expect.stringContaining('add a rule for this call'),
  ]);
});

test('a fix keeps the other conditions, names its import, and makes its rule the nearest', () => {
  const rules = [{ args: ['{"id":2}'] }, { args: [{ id: 1 }], until: 'end' }];
  const { fix, explanation } = missOf(rules, ['{"id":1}']);
  expect(fix).toBe("{ args: [json({ id: 1 })], until: 'end' }");
  expect(explanation).toMatch(
    /Nearest: rule 1[^]*import \{ json \} from 'jest-environment-resolve-with\/matchers';$/,
  );
});

test.each([[() => {}], [same({})], [new Model({})], [{ asymmetricMatch: () => true }]])(
  'a value that cannot be written gets no fix, and no part of one: %p',
  (value) => {
    const { fix, explanation } = missOf(
      [{ args: [{ value }] }],
      [{ value: value.sample ?? (value.asymmetricMatch ? 1 : value), more: 1 }],
    );
    expect([fix, explanation]).toEqual([undefined, expect.not.stringContaining('partial(')]);
  },
);

test('where the form and a value are both wrong, the value is named', () => {
  const rules = [{ args: [{ a: 0, b: 0 }] }, { args: [{ a: 1, b: 0 }] }];
  for (const given of [new Model({ a: 1, b: 2 }), '{"a":1,"b":2}', new Command({ a: 1, b: 2 })])
    expect(missOf(rules, [given]).explanation).toMatch(
      /Nearest: rule 1.*\n.*\.b: expected 0, received 2/,
    );
});

test('the search waits until the error is read, and its work is bounded', () => {
  let reads = 0;
  const nest = (depth, more) =>
    depth === 0 ? 1 : { ...more, a: nest(depth - 1, more), b: nest(depth - 1, more) };
  const counting = { asymmetricMatch: () => ++reads > 0 };
  const rules = Array(2_000).fill({ args: [{ counting, tree: nest(8), last: 1 }] });
  const error = missOf(rules, [{ counting: 1, tree: nest(8, { more: 1 }), last: 2 }]);
  expect(reads).toBeLessThanOrEqual(2_000);
  expect(error.fix).toBeUndefined();
  expect(reads).toBeLessThan(6_000);
});

describe('for generated rules and calls', () => {
  const leaves = fc.oneof(
    fc.integer({ min: 0, max: 9 }),
    fc.constantFrom('a b', '/p?a=1&b=2', "it's 'x  y'", true, null),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaves,
      fc.array(tie('tree'), { minLength: 1, maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('tree'), {
        minKeys: 1,
        noNullPrototype: true,
      }),
    ),
  }));

  /** The value in forms that `choices` picks. The leaf numbered `state.changed` gets another value. */
  function disguise(value, choices, state, isInJson = false) {
    const choice = choices[state.step++ % choices.length];
    if (typeof value !== 'object' || value === null) {
      const leaf = state.leaves++ === state.changed ? `${value}0` : value;
      if (typeof value !== 'string' || choice < 3) return leaf;
      return leaf.startsWith('/') ? leaf.replace(/\?(.*)&(.*)/, '?$2&$1') : `\n${leaf} `;
    }
    const inner = (it) => disguise(it, choices, state, isInJson || choice === 0);
    const copy = Array.isArray(value)
      ? value.map(inner)
      : Object.fromEntries(Object.entries(value).map(([key, it]) => [key, inner(it)]));
    if (choice === 0) return JSON.stringify(copy);
    if (Array.isArray(copy) || choice > 3) return copy;
    return isInJson || choice === 1
      ? { ...copy, extra: 1 }
      : new (choice === 2 ? Model : Command)(copy);
  }

  test('a fix takes the call, and refuses it with any one value changed', () => {
    let fixes = 0;
    const property = (args, choices) => {
      const callWith = (state) => args.map((it) => disguise(it, choices, state));
      const first = { step: 0, leaves: 0 };
      const call = callWith(first);
      const { fix, isAnswered } = missOf([{ args }], call);
      if (isAnswered) return;
      fixes++;
      expect(takes(fix, call)).toBe(true);
      for (let changed = 0; changed < first.leaves; changed++)
        expect(takes(fix, callWith({ step: 0, leaves: 0, changed }))).toBe(false);
    };
    const numRuns = Number(process.env.RUNS ?? 400);
    const choices = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 5 });
    fc.assert(fc.property(fc.array(tree, { minLength: 1, maxLength: 2 }), choices, property), {
      seed: 6,
      numRuns,
    });
    expect(fixes).toBeGreaterThan(numRuns / 4);
  });
});

test.each([
  ['caf\u00e9', 'cafe\u0301', 'have U+00E9 and U+0065'],
  ['a b', 'a\u00a0b', 'have U+0020 and U+00A0'],
  [Buffer.alloc(900), Buffer.alloc(900).fill(7, 800), 'byte 800 is 7 instead of 0'],
  [
    new Set([...Array(200).keys(), 'a']),
    new Set([...Array(200).keys(), 'b']),
    "only the received one has 'b'",
  ],
  [new Error(`${'x'.repeat(200)}a`), new Error(`${'x'.repeat(200)}b`), 'further on, one has'],
  [new Id('1'), Object.assign(new Id('1'), { cache: 1 }), 'the same JSON'],
])('of two values that look the same, it says how they differ: %#', (expected, received, how) => {
  expect(missOf([{ args: [expected] }], [received]).explanation).toContain(how);
});

test('a command of another class has no fix, whatever its input', () => {
  class Other extends Command {}
  const error = missOf([{ args: [new Command({ id: 1 })] }], [new Other({ id: 1 })]);
  expect([error.name, error.fix]).toEqual(['NoMatchingResponseError', undefined]);
});

test('an id that its constructor does not give back gets no fix', () => {
  class Salted extends Id {
    constructor(hex) {
      super(`${hex}!`);
    }
  }
  const error = missOf([{ args: [{ id: new Salted('a') }] }], [{ id: new Salted('a'), more: 1 }]);
  expect([error.fix, error.explanation]).toEqual([
    undefined,
    expect.not.stringContaining('partial('),
  ]);
});

test('a long fix is left out of the explanation, and whole in the error', () => {
  const error = missOf([{ args: ['x'.repeat(2_000)] }], ['x'.repeat(2_000), 1]);
  expect(error.explanation).toMatch(/^(?![^]*args:)[^]*in its fix property/);
  expect(takes(error.fix, ['x'.repeat(2_000), 1])).toBe(true);
});

test.each([
  ['case', 'userProfile:42', 'userprofile:42'],
  ["a host's case", 'https://a.test/', 'https://A.test/'],
  ['an escape', '/users/a%40b', '/users/a@b'],
  ["a query's escape", '/?q=a%20b&n=1', '/?n=1&q=a+b'],
  ["the order of one key's values", '/?sort=a&sort=b', '/?sort=b&sort=a'],
  ['a default port', 'https://a.test/', 'https://a.test:443/'],
  ['a space at the end of a word', 'ann', 'ann '],
  ['a line break at the end of a name', 'Ann Lee', 'Ann Lee\n'],
  ['a space after a comma', 'a,b', 'a, b'],
  ['the digits of a long number', '{"id":1234567890123456789}', '{"id":1234567890123456800}'],
  ['a repeated key', '{"a":1}', '{"a":0,"a":1}'],
])('two strings that differ in %s get no fix', (_title, expected, received) => {
  const { name, fix } = missOf([{ args: [expected] }], [received]);
  expect([name, fix]).toEqual(['NoMatchingResponseError', undefined]);
});

test('a fix follows the difference, and offers to correct the call first', () => {
  expect(missOf([{ args: [{ id: 1 }] }], [{ id: 1, passwordHash: 'x' }]).explanation).toMatch(
    /extra field at .passwordHash[^]*Correct the call. Or, if the call is right[^]*partial/,
  );
});

test("a fix that would take a later rule's calls is not offered", () => {
  const rules = [{ args: [{ day: 1 }] }, { args: [{ day: 1, without: 'a' }] }];
  const { fix, explanation } = missOf(rules, [{ day: 1, without: 'b' }]);
  expect([fix, explanation]).toEqual([undefined, expect.stringContaining('Nearest: rule 1')]);
});

test.each([
  ['a', Promise.resolve('a')],
  [{ token: 'a' }, { token: Promise.resolve('a') }],
])(
  'a promise in the place of %p gets a word on await, and no rule that takes anything',
  (expected, received) =>
    expect(missOf([{ args: [expected] }], [received]).explanation).toMatch(
      /^(?![^]*anything)[^]*lack an await/,
    ),
);

test.each([
  ['a function', () => {}],
  ['what same holds', same({})],
  ['a template inside a value', template`a`[0]],
  ["a user's matcher", { asymmetricMatch: () => true }],
  ['an instance that its id does not make again', Object.assign(new Id('a'), { more: 1 })],
])('a rule that holds %s gets no fix, since that cannot be written', (_title, held) => {
  const given = held.name === 'template' ? ['a'] : (held.sample ?? held);
  const fixWith = (value, other) =>
    missOf([{ args: [{ value }] }], [{ value: other, more: 1 }]).fix;
  expect([fixWith(1, 1), fixWith(held, given)]).toEqual([expect.any(String), undefined]);
});

test('an object gets no fix against an array or bytes that have its fields', () => {
  for (const given of [['a'], Buffer.from([1])])
    expect(missOf([{ args: [{ length: 1 }] }], [given]).fix).toBeUndefined();
});

test('a class in a rule is written by its name', () => {
  expect(missOf([{ args: [{ type: Command }] }], [{ type: Command, more: 1 }]).fix).toBe(
    '{ args: [partial({ type: Command })] }',
  );
});

test("the field that holds the expected ones is the first that has them all, and is not a library's", () => {
  const command = Object.assign(new Command(undefined), {
    _cache: { id: 1 },
    name: 'id',
    options: {},
    payload: { id: 1 },
  });
  expect(missOf([{ args: [{ id: 1 }] }], [command]).fix).toBe(
    '{ args: [instanceOf(Command, { payload: { id: 1 } })] }',
  );
});
