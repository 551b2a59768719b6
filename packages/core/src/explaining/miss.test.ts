import { stripVTControlCharacters } from 'node:util';
import { strict, template } from '../matchers';
import { createResponseResolver } from '../public';

const tidy = (text) =>
  stripVTControlCharacters(text).replace(/[^\s(]*miss\.test\.ts:\d+/g, 'file:line');

function errorOf(f, ...args) {
  try {
    f(...args);
  } catch (error) {
    return error;
  }
  throw new Error('The call was answered');
}

const explain = (resolverRules, ...args) =>
  tidy(errorOf(createResponseResolver({ resolverRules }), ...args).explanation);
const nearest = (rules, ...args) => Number(/Nearest: rule (\d+)/.exec(explain(rules, ...args))[1]);
const reason = (expected, received) =>
  /Nearest.*\n +argument 0 (.*)/.exec(explain([{ args: [expected] }], received))[1];
const diff = (expected, received) =>
  /\+ Received\n\n([^]*)\n\nCorrect/.exec(explain([{ args: [expected] }], received))?.[1];

test('a miss shows the nearest rule with a diff, and why each other rule did not answer', () => {
  const f = createResponseResolver({
    resolverRules: [
      { args: ['book'] },
      { args: ['laptop', { category: 'electronics', page: 1 }] },
      { args: ['phone', expect.anything(), 3], ignoreExtraArgs: true, name: 'two\nlines' },
      { matchers: [Boolean, Array.isArray] },
      { args: [1, 2] },
    ],
  });
  expect(tidy(errorOf(f, 'laptop', { category: 'electronic', page: 1 }).explanation))
    .toMatchInlineSnapshot(`
   "The resolver has 5 rules and no default (file:line).

   Nearest: rule 1 ('laptop', { category: 'electronics', page: 1 })
     argument 1 differs at .category: expected 'electronics', received 'electronic'

   Other rules:
     rule 3: matcher 1 was falsy: function isArray() { [native code] }
     rule 4 (1, 2): argument 0 differs: expected 1, received 'laptop'; argument 1 differs too
     rule 2 "two\\nlines" ('phone', Anything, 3, …): takes at least 3 arguments, got 2; argument 0 differs too
     … and 1 more

   Correct the call or the args.
   Or pass a default, or add a rule for this call:
     { args: ['laptop', { category: 'electronic', page: 1 }], response: undefined }"
  `);
});

test('each reason comes with its remedy', () => {
  const usedUp = createResponseResolver({
    resolverRules: [{ args: [], ignoreExtraArgs: true, times: 1 }],
  });
  usedUp();
  const explanations = [
    explain([]),
    explain([{ args: ['a'] }], 'a', 'extra'),
    explain([{ args: ['a'] }], 'b', 'extra'),
    explain([{ args: ['a', 'b'] }], 'a'),
    explain([{ args: ['a'], ignoreExtraArgs: true }], 'b', 'extra'),
    explain([{ matchers: [new Function('id', 'return id   >\n 1')] }], 0),
    explain([{ args: [0, 0], name: 'open' }, { after: 'open' }], 'x', 'y'),
    explain([{ after: 'opne' }, { args: [0], name: 'open' }]),
    explain([{ after: 'unheard of' }]),
    tidy(errorOf(usedUp).explanation),
  ];
  expect(explanations.join('\n---\n').replaceAll('\n\n', '\n')).toMatchInlineSnapshot(`
   "The resolver has no rules and no default.
   Pass a default, or add a rule:
     { args: [], response: undefined }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0 ('a')
     takes 1 argument, got 2
   Correct the call. Or, if the call is right, give the rule these conditions:
     { args: ['a'], ignoreExtraArgs: true }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0 ('a')
     takes 1 argument, got 2; argument 0 differs too
   Correct the call or the args.
   Or pass a default, or add a rule for this call:
     { args: ['b', 'extra'], response: undefined }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0 ('a', 'b')
     takes 2 arguments, got 1
   Correct the call or the args.
   Or pass a default, or add a rule for this call:
     { args: ['a'], response: undefined }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0 ('a', …)
     argument 0 differs: expected 'a', received 'b'
   Correct the call or the args.
   Or pass a default, or add a rule for this call:
     { args: ['b', 'extra'], response: undefined }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0
     matcher 0 was falsy: function anonymous(id ) { return id > 1 }
   Correct the call or the matcher.
   Or pass a default, or add a rule for this call:
     { args: [0], response: undefined }
   ---
   The resolver has 2 rules and no default (file:line).
   Nearest: rule 1
     waits for "open", which had not answered yet (rule 0 of The resolver at file:line)
   Other rules:
     rule 0 "open" (0, 0): argument 0 differs: expected 0, received 'x'; argument 1 differs too
   Make the call that "open" answers first, or remove after.
   Or pass a default, or add a rule for this call:
     { args: ['x', 'y'], response: undefined }
   ---
   The resolver has 2 rules and no default (file:line).
   Nearest: rule 0
     waits for "opne", but no rule has that name (did you mean "open"?)
   Other rules:
     rule 1 "open" (0): takes 1 argument, got 0
   Correct after, or give that name to the rule that must answer first.
   Or pass a default, or add a rule for this call:
     { args: [], response: undefined }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0
     waits for "unheard of", but no rule has that name
   Correct after, or give that name to the rule that must answer first.
   Or pass a default, or add a rule for this call:
     { args: [], response: undefined }
   ---
   The resolver has 1 rule and no default (file:line).
   Nearest: rule 0 (…)
     used up (times: 1)
   If this call is intended, raise or remove times.
   Or pass a default, or add a rule for this call:
     { args: [], response: undefined }"
  `);
});

test('the first difference is named in one line', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const long = 'select * from users where '.repeat(5);
  const cycle = (id) => {
    const node = {};
    return Object.assign(node, { self: node, id });
  };
  expect(
    [
      reason(42, '42'),
      reason('a', 1),
      reason('[object Object]', {}),
      reason(Symbol('s'), Symbol('s')),
      reason({ user: { 'e-mail': ['a', 'b'] } }, { user: { 'e-mail': ['a', 'c'] } }),
      reason({ id: 1 }, { id: 1, extra: 2 }),
      reason({ gone: undefined, id: 1 }, { absent: undefined }),
      reason(new Map([['k', 1]]), new Map([['k', 2]])),
      reason(new Map([['k', 1]]), new Map([['other', 1]])),
      reason(new Map(), new Set()),
      reason(expect.objectContaining({ size: 1 }), new Set()),
      reason(expect.objectContaining({ id: 1 }), {}),
      reason(expect.objectContaining({ id: 1 }), 'text'),
      reason(expect.not.objectContaining({ id: 1, n: 1 }), { id: 1, n: 1 }),
      reason(expect.arrayContaining([1]), [2]),
      reason(expect.any(String), expect.any(String)),
      reason({ id: 1 }, expect.objectContaining({ id: 1 })),
      reason([1], { 0: 2 }),
      reason({ id: 1 }, new Date(0)),
      reason(Math.max, 1),
      reason(Math.max, Math.min),
      reason(Promise.resolve(1), Promise.resolve(1)),
      reason(`${long}id = 1`, `${long}id = 2`),
      reason(`${long.slice(0, 60)}1`, `${long.slice(0, 60)}2`),
      reason({ id: 1 }, proxy),
      reason(proxy, { id: 1 }),
      reason(cycle(1), cycle(2)),
    ].join('\n'),
  ).toMatchInlineSnapshot(`
   "differs: expected 42, received '42' (string instead of number)
   differs: expected 'a', received 1
   differs: expected '[object Object]', received {}
   differs: expected Symbol(s), received Symbol(s) (each Symbol() is a symbol of its own)
   differs at .user['e-mail'][1]: expected 'b', received 'c'
   has an extra field at .extra: 2
   lacks a field at .id: expected 1
   differs at .get('k'): expected 1, received 2
   lacks a field at .get('k'): expected 1
   differs: expected Map(0) {}, received Set(0) {}
   differs at .size: expected 1, received 0
   lacks a field at .id: expected 1
   differs: expected ObjectContaining({ id: 1 }), received 'text'
   differs: expected not.ObjectContaining({ id: 1, n: 1 }), received { id: 1, n: 1 }
   differs: expected ArrayContaining([ 1 ]), received [ 2 ]
   differs: expected Any<String>, received Any<String> (an argument is never taken for a matcher)
   differs: expected { id: 1 }, received ObjectContaining({ id: 1 })
   differs: expected [ 1 ], received { '0': 2 }
   differs: expected { id: 1 }, received 1970-01-01T00:00:00.000Z
   differs: expected [Function: max], received 1 (a function in args is a value: to run it on the argument, write satisfying(fn))
   differs: expected [Function: max], received [Function: min]
   differs: expected [Promise], received [Promise] (they print alike; functions, promises, iterators and proxy mocks compare by identity)
   differs: expected '…elect * from users where id = 1', received '…elect * from users where id = 2'
   differs: expected 'select * from users where select * from users where select *1', received 'select * from users where select * from users where select *2'
   differs: expected { id: 1 }, received <Revoked Proxy> (which throws when it is read)
   differs: expected <Revoked Proxy>, received { id: 1 } (the expected value throws when it is read)
   differs at .id: expected 1, received 2"
  `);
});

test('a diff shows what differs with a little context, and not the matchers that hold', () => {
  const list = (changes) => Object.assign([...Array(12).keys()], changes);
  expect(
    diff(
      {
        id: expect.any(Number),
        list: list({ 5: 'a\u007f\n' }),
        map: new Map([['k', 1]]),
        part: expect.objectContaining({ a: 1 }),
        gone: 1,
      },
      { id: 7, list: list({}), map: new Map([['k', 2]]), part: { a: 2, ignored: 3 }, extra: [1] },
    ),
  ).toMatchInlineSnapshot(`
   "    {
         "id": 7,
         "list": [
           …
           3,
           4,
     -     "a\\u007f\\n",
     +     5,
           6,
           7,
           …
         ],
         "map": Map {
     -     "k" => 1,
     +     "k" => 2,
         },
         "part": {
     -     "a": 1,
     +     "a": 2,
         },
     -   "gone": 1,
     +   "extra": [ 1 ],
       }"
  `);
  expect(diff('a', 'b')).toBeUndefined();
});

test('a diff of huge values is cut', () => {
  expect(diff([0], [...Array(1e5).keys()])).toMatchInlineSnapshot(`
   "    [
         0,
     +   1,
     +   2,
     +   3,
     +   4,
     +   5,
     +   6,
     +   7,
     +   8,
     +   9,
     +   10,
         …
       ]"
  `);
  const table = (cell) => Array.from({ length: 9 }, () => Array(9).fill(cell));
  expect(diff(table(1), table(2)).split('\n').at(-1)).toBe('    …');
  expect(diff(table(1), table(2)).split('\n')).toHaveLength(73);
  const wide = diff(table('a'.repeat(500)), table('b'.repeat(500)));
  expect(wide).toMatch(/a…",\n|b…",\n/);
  expect(wide).toMatch(/,\n {2}…$/);
  expect(wide.length).toBeLessThan(5_200);
  const deep = (leaf) => Array.from({ length: 100 }).reduce((a) => ({ a }), leaf);
  expect(reason(deep(1), deep(2))).toContain(`differs at ${'.a'.repeat(30)}: `);
});

test.each([
  ['the string with a typo', [['chess'], ['sailing'], ['fishing']], ['sailign'], 1],
  ['the same but for case and space', [['anne'], ['ANN']], [' ann '], 1],
  [
    'an equal argument over a similar one',
    [
      ['abcd', 1],
      ['abce', 1],
    ],
    ['abce', 2],
    1,
  ],
  [
    'the object with more equal fields',
    [['text'], [{ a: 1, b: 1, c: 1 }], [{ a: 2, b: 2, c: 1 }]],
    [{ a: 2, b: 2, c: 2 }],
    2,
  ],
  ['an object over another kind of value', [['[object Object]'], [{ a: 1 }]], [{ b: 2 }], 1],
  [
    'a field that is alike over one that is absent',
    [[{}], [{ a: 'Symbol' }]],
    [{ a: 'Symbol(absent)' }],
    1,
  ],
  ['one argument short over two', [[1], [1, 2]], [1, 2, 3], 1],
  ['the one with the right number of arguments', [[1], [1, 'x']], [1, 2], 1],
])('the nearest rule is %s', (_title, argsOfRules, args, position) => {
  expect(
    nearest(
      argsOfRules.map((it) => ({ args: it })),
      ...args,
    ),
  ).toBe(position);
});

test('a rule whose args hold is nearest, and then the one that got through most matchers', () => {
  const [yes, no] = [() => true, () => false];
  expect(
    nearest([{ args: ['abcdefgh'] }, { args: ['abcdefgi'], matchers: [no] }], 'abcdefgi'),
  ).toBe(1);
  expect(nearest([{ matchers: [no, no] }, { matchers: [yes, no] }, { args: ['z'] }], 'a')).toBe(1);
  expect(nearest([{ matchers: [yes, yes, no] }, { after: 'open' }])).toBe(1);
  expect(nearest([{ matchers: [yes, yes, no] }, { args: ['abcdefgh'] }], 'abcdefgi')).toBe(1);
});

test('of thousands of rules, the nearest few are shown and the rest counted', () => {
  const rules = Array.from({ length: 20_002 }, (_, n) => ({ args: [`user-${n}`] }));
  expect(explain(rules, 'user-4711x')).toMatchInlineSnapshot(`
   "The resolver has 20002 rules and no default (file:line).

   Nearest: rule 4711 ('user-4711')
     argument 0 differs: expected 'user-4711', received 'user-4711x'

   Other rules:
     rule 411 ('user-411'): argument 0 differs: expected 'user-411', received 'user-4711x'
     rule 471 ('user-471'): argument 0 differs: expected 'user-471', received 'user-4711x'
     rule 711 ('user-711'): argument 0 differs: expected 'user-711', received 'user-4711x'
     … and 19998 more

   Correct the call or the args.
   Or pass a default, or add a rule for this call:
     { args: ['user-4711x'], response: undefined }"
  `);
  expect(nearest(rules, 'user-20001x')).toBeLessThan(20_000);
  expect(nearest([...rules, { args: ['last'], matchers: [() => false] }], 'last')).toBe(20_002);
});

test('a miss shows the arguments as they were at the call', () => {
  const f = createResponseResolver({ resolverRules: [{ args: [{ paid: true }] }] });
  const order = { paid: false };
  const errors = Array.from({ length: 21 }, () => errorOf(f, order));
  order.paid = true;
  for (const { explanation } of errors)
    expect(explanation).toContain('expected true, received false');
});

test('a matcher gets the remedy that fits it, and no other', () => {
  const remedyOf = (matchers, ...args) =>
    /\n\n(.*)\n(?:.*\n)?Or pass/.exec(explain([{ matchers }], ...args))[1];
  const of = (source) => new Function(`return ${source}`)();
  const usual = 'Correct the call or the matcher.';
  expect(
    ['(id) => { id; }', 'function (id) { id; }'].map((source) => remedyOf([of(source)], 1)),
  ).toEqual(Array(2).fill('The matcher has no return. Make it return true or false.'));
  expect(
    ['({ id }) => id', '(id) => { return id.x; }', '((id) => id.x).bind()'].map((source) =>
      remedyOf([of(source)], 1),
    ),
  ).toEqual([usual, usual, usual]);
  const [yes, no] = [(first) => Boolean(first), (first) => !first];
  expect(remedyOf([yes, no], 1, 2)).toMatch(/^Each matcher gets all of the arguments/);
  expect([
    remedyOf([no, yes], 1, 2),
    remedyOf([yes, no], 1),
    remedyOf([yes, (a, b) => a > b], 1, 2),
  ]).toEqual([usual, usual, usual]);
});

test('a path tells an index from a key that is a number, and a key of a map', () => {
  expect(
    [
      reason(['a'], ['b']),
      reason({ 0: 'a' }, { 0: 'b' }),
      reason(new Map([['0', 'a']]), new Map([['0', 'b']])),
    ].map((it) => it.split(':')[0]),
  ).toEqual(['differs at [0]', "differs at ['0']", "differs at .get('0')"]);
});

test('values that print alike are told apart, also inside strict', () => {
  const [One, Two] = [class Money {}, class Money {}];
  expect(reason(strict(new One()), new Two())).toContain(
    'they print alike; they are of two classes',
  );
  expect(reason('a\u200b', 'a')).toContain('they look alike, but have U+200B and the end');
  expect(reason(new Set(Array(60).keys()), new Set([...Array(59).keys(), 'last']))).toContain(
    "only the received one has 'last'",
  );
});

test('a template is printed as it was written, and a cut object after its last whole member', () => {
  expect(explain([{ args: template`a ${1} b` }], 0)).toContain('(template`a ${} b`, 1)');
  const long = 'x'.repeat(40);
  expect(
    explain(
      [
        {
          args: [
            { a: long, b: long, c: long },
            [long, long, long],
            new Map([
              [long, 1],
              [long + 1, 2],
            ]),
          ],
        },
      ],
      0,
    ),
  ).toMatch(/\(\{ a: 'x+', … \}, \[ 'x+', … \], Map\(2\) \{ 'x+' => 1, 'x+…\)/);
});

test("of long texts, the one is nearest that ends as the call's does", () => {
  const [end, other] = ['e', 'o'].map((it) => it.repeat(100));
  expect(
    nearest([{ args: [`a${other.slice(50)}${end.slice(50)}`] }, { args: [`b${end}`] }], `aa${end}`),
  ).toBe(1);
});

test('a rule whose matcher refused at the call, and holds now, is said to have changed', () => {
  const answers = [false];
  expect(explain([{ args: [{ asymmetricMatch: () => answers.pop() ?? true }] }], 1)).toContain(
    'its args did not hold at the time of the call, though each is equal now',
  );
});

test('a later matcher with one parameter is told how to reach its argument', () => {
  expect(explain([{ matchers: [() => true, (it) => it === 2] }], 1, 2)).toContain(
    'For argument 1, write (...args) => and test args[1].',
  );
});

test('long bytes are told apart by the first that differs, and only if one does', () => {
  const bytes = (last) => Uint8Array.from([...Array(200).fill(0), last]);
  expect(reason(bytes(1), bytes(2))).toContain('byte 200 is 2 instead of 1');
  expect(reason(Object.assign(bytes(1), { tag: 1 }), bytes(1))).not.toContain('byte ');
});
