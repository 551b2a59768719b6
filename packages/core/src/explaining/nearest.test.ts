import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { json, partial, satisfying, text, url } from '../matchers';
import { createResponseResolver } from '../public';

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return stripVTControlCharacters(error.explanation);
  }
  throw new Error('Nothing was thrown');
}

/** The explanation of the last call, which no rule may answer. */
function explain(argsOfRules, ...calls) {
  const f = createResponseResolver({ resolverRules: argsOfRules.map((args) => ({ args })) });
  for (const args of calls.slice(0, -1)) f(...args);
  return thrownBy(() => f(...calls.at(-1)));
}
const nearest = (...input) => Number(/Nearest: rule (\d+)/.exec(explain(...input))[1]);
const reason = (...input) => /Nearest.*\n +(.*)/.exec(explain(...input))[1];

describe('the nearest rule', () => {
  // prettier-ignore
  test.each([
    ['has fewer arguments that differ, however many characters do',
      [['order-100', 'euro-100'], ['x', 'euro-101']], [['order-101', 'euro-101']]],
    ['has fewer wrong fields in the same argument, even if it has answered',
      [[{ a: 2, b: 2 }], [{ a: 1, b: 1 }]], [[{ a: 1, b: 1 }], [{ a: 1, b: 0 }]]],
    ['has all of its values in the call, however many more the call has',
      [[partial({ id: 2, kind: 'a' })], [{ id: 1, kind: 'a' }]], [[{ id: 1, kind: 'a', x: 1, y: 1 }]]],
    ['differs only by a typo, even if it has answered',
      [['order.packed'], ['order.shipped']], [['order.shipped'], ['order.shiped']]],
    ['differs only in type or case, even if it has answered',
      [[7], [42]], [[42], ['42']]],
    ['has not answered yet, if the fields tie',
      [['page-10'], ['last']], [['page-10'], ['page-11']]],
    ['has not answered yet, before it has the right number of arguments',
      [['a', 'x'], ['a']], [['a', 'x'], ['a', 'y']]],
    ['has the right number of arguments, before its first argument matches',
      [['a'], ['z', 'b']], [['a', 'b']]],
    ['has a first argument that matches, whatever the fields of the others',
      [[url('/login'), partial({ method: 'POST' })], [url('/orders'), { method: 'POST', body: json({ a_b: 1, c_d: 2 }) }]],
      [['/orders', { method: 'POST', body: '{"aB":1,"cD":2}' }]]],
    ['has the same path, though more of its query differs',
      [[url('/login')], [url('/items?page=2&sort=name')]], [['/items']]],
    ['has more of the path, even if it has answered',
      [['/orders'], ['/users/7']], [['/users/7'], ['/users/8']]],
    ['is an address that lacks a slash, and not one with as many segments',
      [['/a/settings'], ['/a/rates/nightly']], [['/a/ratesnightly']]],
    ['is a string with a typo, and not a url with another path',
      [[url('/login')], ['/orders']], [['/ordres']]],
    ['is not made so by a fix that would ignore an argument',
      [['/settings'], ['/settings', partial({ method: 'PUT' })]], [['/settings', { method: 'put' }]]],
    ['is not made so by a fix that would ignore a field',
      [[{ day: 1 }], [{ day: 1, room: 'a' }]], [[{ day: 1, room: 'b' }]]],
    ['has the same values in another form',
      [['https://a.test/1'], ['https://a.test/2']], [[new URL('https://a.test/2')]]],
    ['has the same values in another order',
      [['bob', 'cy'], ['ann', 'bob']], [['bob', 'ann']]],
  ])('%s', (_title, argsOfRules, calls) => {
    expect(nearest(argsOfRules, ...calls)).toBe(1);
    expect(nearest(argsOfRules.toReversed(), ...calls)).toBe(0);
  });

  test('is no ban while there is another rule', () => {
    const resolverRules = [{ args: ['delete'], expectCalls: 0 }, { args: ['select'] }];
    const f = createResponseResolver({ resolverRules });
    f('select');
    expect(thrownBy(() => f('delet'))).toContain('Nearest: rule 1');
  });
});

test('the reason names swapped arguments, and each argument that differs', () => {
  expect([
    reason([['token', 'org', 'user']], ['token', 'user', 'org']),
    reason([[expect.any(String), { id: 1 }]], [{ id: 1 }, 'text']),
    reason([['a', 'b']], ['b', 'c']),
    reason([[1, 2, 3]], [2, 3, 1]),
    reason([['a', 'b']], ['b']),
  ]).toEqual([
    'arguments 1 and 2 are swapped',
    'arguments 0 and 1 are swapped',
    "argument 0 differs: expected 'a', received 'b'; argument 1 differs too",
    'argument 0 differs: expected 1, received 2; arguments 1, 2 differ too',
    'takes 2 arguments, got 1; argument 0 differs too',
  ]);
});

test('one change gets no diff, and a diff of JSON shows the key that was sent', () => {
  expect(explain([[{ a: { b: true }, c: 1 }]], [{ a: { b: false }, c: 1 }])).not.toContain(
    'Received',
  );
  for (const expected of [json({ user_id: 1 }), { user_id: 1 }])
    expect(explain([[expected]], ['{"userId":1}'])).toMatch(
      /\n +\{\n +- +"user_id": 1,\n +\+ +"userId": 1,\n/,
    );
  expect(reason([[json(partial({ user_id: 1 }))]], ['{"userId":1}'])).toBe(
    'argument 0 lacks a field at .user_id: expected 1 (the call has .userId)',
  );
});

test('arrayContaining is compared with the element that is nearest to what it misses', () => {
  const rows = [
    { sku: 'c', price: 9 },
    { sku: 'a', price: 1 },
    { sku: 'b', price: 4 },
  ];
  const wanted = [
    { sku: 'a', price: 1 },
    { sku: 'b', price: 3 },
  ];
  expect([
    reason([[expect.arrayContaining(wanted)]], [rows]),
    reason([[expect.not.arrayContaining([{ a: 1 }])]], [[{ a: 1 }, { a: 2 }]]),
  ]).toEqual([
    'argument 0 differs at [2].price: expected 3, received 4',
    'argument 0 differs: expected not.ArrayContaining([ { a: 1 } ]), received [ { a: 1 }, { a: 2 } ]',
  ]);
});

test('a predicate goes by its name or its source, with what it threw', () => {
  const isLarge = (total) => total > 100;
  expect([
    reason([[{ total: satisfying(isLarge) }]], [{ total: 5 }]),
    reason([[satisfying(eval('(it) =>\n it.id'))]], [null]),
    reason([[isLarge]], [500]),
  ]).toEqual([
    'argument 0 differs at .total: expected satisfying(isLarge), received 5',
    "argument 0 differs: expected satisfying((it) => it.id), received null (the predicate threw [TypeError: Cannot read properties of null (reading 'id')])",
    'argument 0 differs: expected [Function: isLarge], received 500 (a function in args is a value: to run it on the argument, write satisfying(fn))',
  ]);
});

test('a draft of more than five lines is left to the error', () => {
  const row = Object.fromEntries([...'abcdefgh'].map((key) => [key, 'some value']));
  const explanation = explain([[{ ...row, paid: true }]], [{ ...row, paid: false }]);
  expect(explanation).toMatch(/in the error's draft property\.$/);
  expect(explanation.split('\n')).toHaveLength(7);
});

describe('an unmet expectation', () => {
  function unmet(resolverRules, ...calls) {
    const f = createResponseResolver({ resolverRules });
    for (const args of calls) thrownBy(() => f(...args));
    return thrownBy(f.verifyRules);
  }

  test('shows the nearest call, wherever it stands, and the cause within ten lines', () => {
    const calls = [...Array(9).keys()].map((n) => [`far ${n}`, n]);
    const report = unmet([{ args: ['a', 'b'], expectCalls: 1 }], ...calls, ['b', 'a'], ...calls);
    expect(report.split('\n').slice(0, 7).join('\n')).toMatch(/\('b', 'a'\)[^]*are swapped/);
  });
});

describe('for generated tables', () => {
  const pick = (...values) => fc.constantFrom(...values);
  const id = fc.integer({ min: 1, max: 12 });
  const noun = pick('users', 'user-roles', 'orders', 'order-items', 'invoices');
  const record = (fields, requiredKeys?) =>
    fc.record(fields, { requiredKeys, noNullPrototype: true });
  const asIs = (values) => values;

  /** For each kind of table: the values of one row, and how a rule and a call are made of them. */
  const TABLES = {
    'HTTP requests': {
      row: fc.oneof(
        fc.tuple(noun, id),
        fc.tuple(noun, id, pick('POST', 'PUT'), record({ name: noun, count: id })),
      ),
      rule: ([path, page, method, body]) => [
        url(`/${path}?page=${page}`),
        ...(method ? [partial({ method, body: json(body) })] : []),
      ],
      call: ([path, page, method, body]) => [
        `https://shop.test/${path}?page=${page}`,
        ...(method ? [{ method, headers: {}, body: JSON.stringify(body) }] : []),
      ],
    },
    'SQL queries': {
      row: fc.tuple(pick('SELECT *', 'DELETE'), noun, fc.array(id, { minLength: 1, maxLength: 3 })),
      rule: ([verb, table, values]) => [text(`${verb} FROM ${table} WHERE id IN ($1)`), values],
      call: ([verb, table, values]) => [`${verb}\n  FROM ${table}\n  WHERE id IN ($1)`, values],
    },
    'queries of an ORM': {
      row: fc.tuple(
        record({ where: record({ id, kind: noun }, ['id']), take: id, orderBy: noun }, ['where']),
      ),
      rule: asIs,
      call: asIs,
    },
    'plain arguments': {
      row: fc.oneof(fc.tuple(noun, id), fc.tuple(noun, id, record({ ttl: id }))),
      rule: asIs,
      call: asIs,
    },
  };

  const countLeaves = (value) =>
    typeof value === 'object' ? Object.values(value).reduce((n, it) => n + countLeaves(it), 0) : 1;

  function withLeaf(row, leaf, change) {
    let at = 0;
    return JSON.parse(JSON.stringify(row), (_key, it) =>
      typeof it !== 'object' && at++ === leaf ? change(it) : it,
    );
  }

  /** A value that is a little different, and that no table has. */
  const spoil = (it) => (typeof it === 'number' ? it + 100 : `${it}x`);

  test.each(Object.keys(TABLES))('of %s, a call with one wrong value names its rule', (kind) => {
    const { row, rule, call } = TABLES[kind];
    const rows = fc.uniqueArray(row, { minLength: 2, maxLength: 8, selector: JSON.stringify });
    const property = (table, rowSeed, leafSeed) => {
      const meant = rowSeed % table.length;
      const leaf = leafSeed % countLeaves(table[meant]);
      const wrongCall = call(withLeaf(table[meant], leaf, spoil));
      const rightCalls = table.filter((_row, at) => at !== meant).map(call);
      expect(nearest(table.map(rule), ...rightCalls, wrongCall)).toBe(meant);
      // Before any rule has answered, a row that has all the other values is just as likely.
      const named = nearest(table.map(rule), wrongCall);
      const otherValuesOf = (at) => withLeaf(table[at], leaf, () => null);
      expect(otherValuesOf(named)).toEqual(otherValuesOf(meant));
    };
    const numRuns = Number(process.env.RUNS ?? 150);
    fc.assert(fc.property(rows, fc.nat(), fc.nat(), property), { seed: 37, numRuns });
  });
});
