import { inspect, promisify } from 'node:util';
import fc from 'fast-check';
import { mock } from 'jest-mock-extended';
import { Equality } from '../comparing/equality';
import { localContext } from '../local-context';
import { createResponseResolver } from '../public';
import { draftRules } from './draft';

const evaluate = (source) => new Function('expect', `return ${source}`)(expect);
const draftOf = (spy) => draftRules(spy.mock, new Equality(localContext));
const replayOf = async (spy) =>
  createResponseResolver({ resolverRules: evaluate(await draftOf(spy)) });

function missOf(args, resolverRules = []) {
  try {
    return createResponseResolver({ resolverRules })(...args);
  } catch (error) {
    return error;
  }
}

async function endingOf(call) {
  let result;
  try {
    result = call();
  } catch (error) {
    return ['throws', error];
  }
  if (!(result instanceof Promise)) return ['returns', result];
  return result.then(
    (value) => ['resolves', value],
    (error) => ['rejects', error],
  );
}

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({
    unit: fc.constantFrom(
      ...'\'"`\\\n\r\u2028\u2029\0\u001b\ud800 a',
      '${',
      '*/',
      '__proto__',
      '\n  at x (y:1:1)',
    ),
  }),
);
const anything = fc.anything({
  key: fc.oneof(text, fc.constantFrom('a', '0', '01', '__proto__', 'constructor')),
  values: [
    text,
    fc.double(),
    fc.bigInt(),
    fc.date(),
    fc.constantFrom(
      null,
      undefined,
      true,
      Symbol.for('s'),
      Symbol.iterator,
      /a\/[b]/gi,
      new RegExp(String.fromCharCode(10, 27)),
    ),
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    text.map((it) => Buffer.from(it)),
    fc.uint8Array().map((bytes) => bytes.buffer),
    fc.webUrl().map((it) => new URL(it)),
    text.map((it) => Object.assign(new TypeError(it), { code: it.length })),
  ],
  withMap: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
  withNullPrototype: true,
  maxDepth: 2,
  maxKeys: 3,
});

test('the draft of generated calls replays them', async () => {
  const args = fc.oneof(
    fc.array(anything, { maxLength: 2 }),
    fc.constantFrom([], [1], [[undefined]], [[]], [{ a: 1, b: 2 }], [{ b: 2, a: 1, c: undefined }]),
  );
  const ending = fc.constantFrom(
    (it) => it,
    (it) => Promise.resolve(it),
    (it) => Promise.reject(it),
    (it) => {
      throw it;
    },
  );
  const property = fc.asyncProperty(
    fc.array(fc.record({ args, ending, value: anything }), { maxLength: 6 }),
    async (calls) => {
      const spy = jest.fn();
      const recorded = [];
      for (const call of calls) {
        spy.mockImplementationOnce(() => call.ending(call.value));
        recorded.push(await endingOf(() => spy(...call.args)));
      }
      const replay = await replayOf(spy);
      for (const [at, call] of calls.entries()) {
        const replayed = await endingOf(() => replay(...call.args));
        expect(replayed).toEqual(recorded[at]);
        const { draft, explanation } = missOf(call.args);
        expect(missOf(call.args, [evaluate(draft)])).toBeUndefined();
        expect(`${draft}\n${explanation}`).not.toMatch(/^\s*at /m);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 150) });
});

test('a draft reads as a person would write it', async () => {
  const results = [
    () =>
      Promise.resolve({
        id: 1,
        name: "O'Neil",
        born: new Date(0),
        tags: new Set(['a']),
        'e-mail': null,
        photo: Buffer.from([255]),
      }),
    () => {
      throw Object.assign(new RangeError('Busy', { cause: 1 }), { name: 'BusyError' });
    },
    () => 'ok',
    () => 'ok',
    () => new Promise(() => {}),
    function () {
      return this;
    },
  ];
  const api = { spy: jest.fn() };
  for (const result of results) api.spy.mockImplementationOnce(result);
  for (const args of [
    [() => {}],
    ['retry'],
    ['retry'],
    ['retry'],
    [new URL('https://example.com')],
    [-0, 1n],
  ]) {
    try {
      api.spy(...args);
    } catch {
      /* It is on record. */
    }
  }
  expect(await draftOf(api.spy)).toMatchInlineSnapshot(`
   "[
     {
       args: ['retry'],
       sequence: [
         {
           throws: Object.assign(new RangeError('Busy', { cause: 1 }), { name: 'BusyError' }),
         },
         { response: 'ok' },
       ],
     },
     {
       args: [new URL('https://example.com/')],
       resolves: undefined,
       delay: Infinity /* TODO: it had not settled */,
     },
     { args: [-0, 1n], returnsThis: true },
     {
       args: [expect.any(Function) /* TODO: a function */],
       resolves: {
         id: 1,
         name: "O'Neil",
         born: new Date('1970-01-01T00:00:00.000Z'),
         tags: new Set(['a']),
         'e-mail': null,
         photo: Buffer.from('ff', 'hex'),
       },
     },
   ]"
  `);
  expect(await draftOf(jest.fn())).toBe('[]');
});

test('what cannot be written becomes a matcher or a marked placeholder, and still runs', async () => {
  class Money {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
  }
  class User {
    id = 1;
  }
  class Registry extends Map {}
  const cycle = { id: 1 };
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const values = [
    Object.assign(cycle, { self: cycle }),
    Symbol('own'),
    { [Symbol('own')]: 1, a: 1 },
    Object.assign([1], { index: 0 }),
    new Money(),
    new User(),
    Object.assign(new User(), { stack: { ...[Math.min, Math.max, Math.abs, Math.sin] }, run() {} }),
    new Registry(),
    new Request('https://example.com', { method: 'POST', body: 'a' }),
    new Response('a', { status: 201 }),
    new Headers({ a: 'b' }),
    new DataView(new ArrayBuffer(1)),
    Object(1),
    new DOMException('a', 'AbortError'),
    [Promise.resolve()],
    [Math.max],
    mock(),
    proxy,
    [1].values(),
  ];
  const lines = [];
  for (const value of values) {
    const spy = jest.fn(() => [value]);
    spy(value);
    expect((await replayOf(spy))(value)).toHaveLength(1);
    lines.push((await draftOf(spy)).replace(/\s+/g, ' ').slice(4, -5));
  }
  expect(lines.join('\n')).toMatchInlineSnapshot(`
   "args: [{ id: 1, self: expect.anything() /* TODO: a cycle */ }], response: [{ id: 1, self: undefined /* TODO: a cycle */ }],
   args: [expect.any(Symbol) /* TODO: a symbol */], response: [Symbol('own') /* TODO: a symbol */],
   args: [expect.objectContaining({ a: 1 }) /* TODO: its symbols */], response: [{ a: 1 } /* TODO: its symbols */],
   args: [Object.assign([1], { index: 0 })], response: [Object.assign([1], { index: 0 })],
   args: [expect.objectContaining({ cents: 5 }) /* TODO: the rest of this Money */], response: [undefined /* TODO: Money */],
   args: [/* User */ expect.objectContaining({ id: 1 })], response: [{ id: 1 }]
   args: [/* User */ expect.objectContaining({ id: 1 }) /* TODO: what it holds out of sight */], response: [{ id: 1, stack: { 0: () => {} /* TODO: a function */, 1: () => {} /* TODO: a function */, 2: () => {} /* TODO: a function */, 3: () => {} /* TODO: a function */, }, run: () => {} /* TODO: a function */, }],
   args: [expect.anything() /* TODO: Registry */], response: [new Map() /* TODO: the class Registry */],
   args: [expect.objectContaining({ method: 'POST', url: 'https://example.com/' }) /* TODO: the rest of this Request */], response: [undefined /* TODO: Request */],
   args: [expect.objectContaining({ status: 201 }) /* TODO: the rest of this Response */], response: [new Response(null /* TODO: the body */, { status: 201, headers: new Headers([['content-type', 'text/plain;charset=UTF-8']]), })],
   args: [new Headers([['a', 'b']])], response: [new Headers([['a', 'b']])]
   args: [new DataView(new Uint8Array([0]).buffer)], response: [new DataView(new Uint8Array([0]).buffer)],
   args: [Object(1)], response: [Object(1)]
   args: [new DOMException('a', 'AbortError')], response: [new DOMException('a', 'AbortError')],
   args: [[expect.anything() /* TODO: Promise */]], response: [[undefined /* TODO: a thenable */]],
   args: [[expect.any(Function) /* TODO: a function */]], response: [[() => {} /* TODO: a function */]],
   args: [expect.anything() /* TODO: a mock or a matcher */], response: [undefined /* TODO: a mock or a matcher */],
   args: [expect.anything() /* TODO: unreadable */], response: [undefined /* TODO: unreadable */],
   args: [expect.anything() /* TODO: Object */], response: [undefined /* TODO: Object */],"
  `);
});

test('a rule with a matcher goes after those whose calls it would take', async () => {
  const spy = jest.fn((arg) => inspect(arg));
  const args = [Promise.resolve(), Math.max, 1];
  const results = args.map((arg) => spy(arg));
  const replay = await replayOf(spy);
  expect(args.map((arg) => replay(arg))).toEqual(results);
});

test('draftRules cuts nothing short', async () => {
  const spy = jest.fn((n) => n);
  const calls = [...Array(10_000).keys(), 'x'.repeat(1e5), [...Array(20_000).keys()]];
  for (const arg of calls) spy(arg);
  expect(evaluate(await draftOf(spy))).toEqual(
    calls.map((arg) => ({ args: [arg], response: arg })),
  );
});

test('the draft of a miss gives a promise if the nearest rule does, and answers however large the call', () => {
  expect(missOf([2], [{ args: [1], rejects: 1 }]).draft).toBe('{ args: [2], resolves: undefined }');
  const keyFor = (outcome) =>
    /\w+(?=: undefined)/.exec(missOf([2], [{ args: [1], ...outcome }]).draft)[0];
  const promising = [
    { response: Promise.resolve() },
    { does: async () => {} },
    { does() {}, delay: 1 },
    { sequence: [{}, { resolves: 1 }] },
  ];
  expect(promising.map(keyFor)).toEqual(Array(4).fill('resolves'));
  expect([{ response: {} }, { does() {} }, { sequence: [{}] }].map(keyFor)).toEqual(
    Array(3).fill('response'),
  );
  const deep = Array.from({ length: 500 }).reduce((inner) => ({ inner }), {});
  for (const arg of [
    'x'.repeat(1e6),
    'x'.repeat(5_000),
    Array(1e6).fill(1),
    Buffer.alloc(1e6),
    deep,
  ]) {
    const { draft, explanation } = missOf([arg]);
    expect(missOf([arg], [evaluate(draft)])).toBeUndefined();
    expect(explanation.length).toBeLessThan(2_000);
  }
  expect(missOf(['x'.repeat(5_000)]).explanation).toContain("in the error's draft property");
  expect(Object.keys(missOf([1]))).toEqual([]);
});

describe('a draft has a TODO at each place where it cannot replay', () => {
  class NotFound extends Error {}
  class Lazy {
    constructor(secret) {
      this.load = () => secret;
    }
  }
  class GetItem {
    input = 1;
  }
  class PutItem {
    input = 1;
  }
  const reused = { page: 1 };

  test.each([
    ['a class', [[NotFound]], 1, 'expect.any(Function) /* TODO: the class NotFound */'],
    [
      'equal instances of two classes',
      [[new GetItem()], [new PutItem()]],
      1,
      'TODO: this rule takes calls that differed',
    ],
    [
      'a callback',
      [['a', () => {}]],
      undefined,
      'yieldsAsync: [null /* TODO: what the callback gets */]',
    ],
    ['a thenable', [[]], { then() {} }, 'resolves: undefined /* TODO: what the thenable'],
    ['a thenable inside', [[]], [{ then() {} }], '[undefined /* TODO: a thenable */]'],
    [
      "an error's class",
      [[]],
      new NotFound('no'),
      "new Error('no') /* TODO: the class NotFound */",
    ],
    ['a closure', [[new Lazy(1)]], 1, 'TODO: what it holds out of sight'],
    [
      'an object in two calls',
      [[{ reused }], [{ reused }]],
      1,
      'TODO: several calls passed this object',
    ],
    ['a pending promise', [[]], new Promise(() => {}), 'Infinity /* TODO: it had not settled */'],
  ])('%s', async (_title, calls, result, todo) => {
    const spy = jest.fn(() => result);
    for (const args of calls) spy(...args);
    const draft = await draftOf(spy);
    expect(draft).toContain(todo);
    expect(evaluate(draft)).toHaveLength(1);
  });

  test('and none where it can', async () => {
    const [spy, frozen] = [jest.fn(() => ({ list: [reused, reused] })), Object.freeze({ a: 1 })];
    for (const id of [1, 2, 1]) spy({ id }, frozen, new GetItem());
    expect(await draftOf(spy)).not.toContain('TODO');
  });

  test('a pasted callback rule does not hang', async () => {
    const spy = jest.fn((_key, done) => setTimeout(done));
    await promisify(spy)('a');
    await expect(promisify(await replayOf(spy))('a')).resolves.toBeUndefined();
    await expect(
      promisify(createResponseResolver({ resolverRules: [evaluate(missOf([() => {}]).draft)] }))(),
    ).resolves.toBeUndefined();
  });
});

test('a draft grows with the objects, and not with the paths between them', async () => {
  async function lengthFor(count) {
    const nodes = Array.from({ length: count }, (_, id) => ({ id }));
    for (const node of nodes) node.links = nodes.slice(node.id - 3, node.id + 3);
    const spy = jest.fn(() => nodes);
    spy(nodes);
    return (await draftOf(spy)).length;
  }
  expect(await lengthFor(400)).toBeLessThan(2.5 * (await lengthFor(200)));
});

test.each([
  [
    'a graph',
    () => Array.from({ length: 12 }, () => ({})).map((it, _at, all) => Object.assign(it, { all })),
  ],
  ['long keys', () => Array.from({ length: 3_000 }, (_, n) => ({ ['k'.repeat(300) + n]: 1 }))],
  ['many arguments', () => Array(30_000).fill('word')],
])('the draft of a miss stays within 50,000 characters: %s', (_title, make) => {
  const { draft } = missOf(make());
  expect([draft.length <= 50_000, typeof evaluate(draft)]).toEqual([true, 'object']);
});
