import { anyValue, instanceOf, json, partial, same, strict, text, url } from '../matchers';
import { createResponseResolver } from '../public';

class Command {
  constructor(readonly input: unknown) {}
}
class Delete extends Command {}
class FatalError extends Error {}
const row = { id: 1 };
const deletion = new Delete(1);
const element = { $$typeof: Symbol.for('react.element'), type: 'dialog', key: null, props: {} };

function answerTo(call, ...resolverRules) {
  try {
    return createResponseResolver({ resolverRules })(call);
  } catch (error) {
    return error.name;
  }
}
const allow = (expected) => ({ args: [expected], response: 'allowed' });
const ban = (expected) => ({ args: [expected], expectCalls: 0 });

/** A wider expected value, a narrower one, and an argument that both take. */
const PAIRS = [
  [expect.stringContaining('DELETE'), expect.stringContaining('DELETE FROM'), 'DELETE FROM t'],
  [expect.stringContaining('admin'), expect.stringMatching(/^\/admin\/\d+/), '/admin/1'],
  [expect.stringContaining('DELETE'), text('DELETE FROM t'), 'DELETE\nFROM t'],
  [expect.stringMatching(/^\/api/), expect.stringMatching(/^\/api\/admin/), '/api/admin'],
  [expect.stringMatching(/delete|drop/i), expect.stringContaining('DROP TABLE'), 'DROP TABLE t'],
  [expect.stringMatching(/^(GET|PUT)$/), 'PUT', 'PUT'],
  [expect.any(String), json({ id: 1 }), '{"id":1}'],
  [expect.any(Number), expect.closeTo(1), 1],
  [expect.any(Object), expect.any(Date), new Date(0)],
  [expect.any(Array), expect.arrayContaining([1]), [1]],
  [expect.any(Array), [expect.any(Number)], [1]],
  [expect.any(Command), instanceOf(Delete), new Delete(1)],
  [expect.anything(), url('/admin'), '/admin'],
  [anyValue(), expect.anything(), 1],
  [instanceOf(Command), expect.any(Delete), new Delete(1)],
  [instanceOf(Delete), instanceOf(Delete, { input: row }), new Delete(row)],
  [
    instanceOf(Delete, { input: { a: 1 } }),
    instanceOf(Delete, { input: { a: 1, b: 2 } }),
    new Delete({ a: 1, b: 2 }),
  ],
  [partial({ input: row }), instanceOf(Delete, { input: row }), new Delete(row)],
  [partial({ input: row }), new Delete(row), new Delete(row)],
  [partial({ a: { b: 1 } }), partial({ a: { b: 1, c: 2 } }), { a: { b: 1, c: 2 } }],
  [partial({ a: [{ b: 1 }] }), partial({ a: [{ b: 1, c: 2 }] }), { a: [{ b: 1, c: 2 }] }],
  [partial({ a: { b: 1 } }), { a: { b: 1, c: expect.any(Number) } }, { a: { b: 1, c: 2 } }],
  [partial({ a: 1 }), expect.objectContaining({ a: 1, b: 2 }), { a: 1, b: 2 }],
  [expect.objectContaining({ a: 1 }), partial({ a: 1, b: 2 }), { a: 1, b: 2 }],
  [expect.arrayContaining([1]), expect.arrayContaining([2, 1]), [1, 2]],
  [expect.arrayOf(expect.any(Number)), expect.arrayOf(1), [1]],
  [expect.closeTo(1, 1), expect.closeTo(1, 3), 1],
  [expect.not.stringContaining('ab'), expect.not.stringContaining('a'), 'c'],
  [json(partial({ a: 1 })), json({ a: 1, b: 2 }), '{"a":1,"b":2}'],
  [url('/admin'), url('https://example.com/admin'), 'https://example.com/admin'],
  [{ id: expect.any(Number) }, same(row), row],
  [{ id: 1 }, strict({ id: 1 }), row],
  [expect.any(Command), same(deletion), deletion],
  [expect.any(Delete), strict(new Delete(1)), deletion],
  [expect.any(Error), expect.any(FatalError), new FatalError('full')],
  [expect.any(Error), new Error('full'), new Error('full')],
  [instanceOf(Error), instanceOf(TypeError, { message: 'bad' }), new TypeError('bad')],
  [expect.any(Map), new Map([[1, 2]]), new Map([[1, 2]])],
  [expect.any(URL), new URL('https://example.com'), new URL('https://example.com')],
  [expect.any(Date), new Date(0), new Date(0)],
  [partial({ type: 'dialog' }), element, element],
  [partial({ a: deletion }), { a: same(deletion), b: 1 }, { a: deletion, b: 1 }],
  [url('/a', { query: anyValue() }), url('/a', { query: partial({ b: '1' }) }), '/a?b=1'],
];

describe.each(PAIRS)('%p and %p', (wide, narrow, call) => {
  test('a ban counts behind the wider rule', () =>
    expect(answerTo(call, allow(wide), ban(narrow))).toBe('ExpectationError'));

  test('the narrower rule is an exception to the wider ban', () =>
    expect(answerTo(call, allow(narrow), ban(wide))).toBe('allowed'));

  test('so is an equal rule', () =>
    expect([wide, narrow].map((it) => answerTo(call, allow(it), ban(it)))).toEqual([
      'allowed',
      'allowed',
    ]));
});

test.each([
  [expect.objectContaining({ id: 1 }), partial({ id: 1 }), row],
  [expect.any(Delete), instanceOf(Delete), new Delete(1)],
  [expect.stringMatching(/^a$/), 'a', 'a'],
  [expect.stringMatching(/a/), expect.stringContaining('a'), 'a'],
  [url('/a?b=1&c=2'), url('/a?c=2&b=1'), '/a?b=1&c=2'],
  [text('a b'), text('a  b'), 'a b'],
  [same(1), 1, 1],
  [partial({ a: 1 }), partial({ b: 2 }), { a: 1, b: 2 }],
  [expect.stringMatching(/^a/), expect.stringContaining('ab'), 'ab'],
])('%p and %p are equal or only overlap, so the first answers', (one, other, call) => {
  const answers = [answerTo(call, allow(one), ban(other)), answerTo(call, allow(other), ban(one))];
  expect(answers).toEqual(['allowed', 'allowed']);
});

test('a ban goes just before the wider rule, and leaves the exceptions ahead of that', () => {
  const rules = [
    allow('/admin/health'),
    allow(expect.any(String)),
    ban(expect.stringContaining('/admin')),
  ];
  expect(['/admin/health', '/shop', '/admin'].map((it) => answerTo(it, ...rules))).toEqual([
    'allowed',
    'allowed',
    'ExpectationError',
  ]);
});

test('no proof is wrong: a rule that shadows another takes every argument that it does', () => {
  const expected = PAIRS.flatMap(([wide, narrow]) => [wide, narrow]);
  const calls = [
    ...PAIRS.map(([, , call]) => call),
    null,
    undefined,
    '',
    [],
    {},
    { input: row },
    1.01,
    'xDELETE',
  ];
  const takes = (it, call) => answerTo(call, allow(it)) === 'allowed';
  const shadows = (wide, narrow) =>
    createResponseResolver({ resolverRules: [allow(wide), allow(narrow)] }).explainRules().rules[1]
      .shadowedBy === 0;
  const proofs = expected.flatMap((wide) =>
    expected.filter((it) => shadows(wide, it)).map((it) => [wide, it]),
  );
  expect(proofs.length).toBeGreaterThan(300);
  expect(
    proofs.filter(([wide, narrow]) => calls.some((it) => takes(narrow, it) && !takes(wide, it))),
  ).toEqual([]);
});
