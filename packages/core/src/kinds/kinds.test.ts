// packages/e2e runs the classes of Node and jsdom on each Node. These are the ways of the table.
import {
  createDiffieHellmanGroup,
  createPrivateKey,
  createPublicKey,
  createSecretKey,
  generateKeyPairSync,
} from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { partial, url } from '../matchers';
import { createResponseResolver } from '../public';
import { printBrief } from '../printing/print';

const matches = (expected, received) =>
  createResponseResolver({
    resolverRules: [{ args: [expected], response: true }],
    defaultResponse: false,
  })(received);

function explain(expected, received) {
  try {
    return createResponseResolver({ resolverRules: [{ args: [expected] }] })(received);
  } catch (error) {
    return error.explanation;
  }
}

/** An instance whose only way in is `members`, each of which is given its secret. */
function hiding(secret, members) {
  class Vault {}
  for (const [name, read] of Object.entries(members)) {
    const get = () => read(secret);
    Object.defineProperty(
      Vault.prototype,
      name,
      /^(to|valueOf)/.test(name) ? { value: get } : { get },
    );
  }
  return new Vault();
}

class Single {
  #item;
  constructor(item) {
    this.#item = item;
  }
  *[Symbol.iterator]() {
    yield this.#item;
  }
}

function* oneEntry() {
  yield this.entry;
}

/** An instance of a class that is known by its tag or its members, as a polyfill's is. */
const tagged = (tag, members, fields) =>
  Object.assign(Object.create({ [Symbol.toStringTag]: tag, ...members }), fields);

const refuse = () => {
  throw new Error('This must not run, or must be caught');
};
const itself = (value) => value;
const aborted = (reason) => AbortSignal.abort(reason);
const element = (type, props, more) => ({
  $$typeof: Symbol.for('react.element'),
  type,
  key: null,
  ref: null,
  props,
  _owner: Math.random(),
  ...more,
});
const pairs = [1, 2].map(() =>
  generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }),
);
const targets = [{ id: 0 }, { id: 1 }];

const KINDS = {
  Map: (n) => new Map([[{ id: 1 }, n]]),
  'Map, by key': (n) => new Map([[{ id: n }, 1]]),
  Set: (n) => new Set([{ id: n }]),
  Headers: (n) => new Headers({ page: n }),
  'URLSearchParams, by length': (n) => new URLSearchParams('a=1&'.repeat(n + 1)),
  'an iterable without fields': (n) => new Single(n),
  'Request, by method': (n) => new Request('https://example.com', { method: ['GET', 'HEAD'][n] }),
  'Request, by option': (n) =>
    new Request('https://example.com', { redirect: ['follow', 'manual'][n] }),
  'Request, by signal': (n) => new Request('https://example.com', n ? { signal: aborted() } : {}),
  'Response, by status': (n) => new Response(null, { status: 200 + n }),
  'Response, by text': (n) => new Response(null, { statusText: 'a'.repeat(n) }),
  'Blob, by type': (n) => new Blob([], { type: `text/${n}` }),
  'File, whenever modified': (n) => new File([], `${n}`, { lastModified: Math.random() * 1e9 }),
  'File, by an added field': (n) => Object.assign(new File([], 'a'), { path: n }),
  Event: (n) => new Event(`type-${n}`),
  CustomEvent: (n) => new CustomEvent('a', { detail: { n } }),
  AbortSignal: (n) => (n ? aborted() : new AbortController().signal),
  'AbortSignal, by reason': aborted,
  DOMException: (n) => new DOMException('a', `Name${n}`),
  'secret key': (n) => createSecretKey(Buffer.from([n])),
  'public key': (n) => createPublicKey(pairs[n]),
  'private key': (n) => createPrivateKey(pairs[n]),
  'Intl object': (n) => new Intl.NumberFormat('en', { minimumFractionDigits: n }),
  WeakRef: (n) => new WeakRef(targets[n]),
  'Intl.Locale': (n) => new Intl.Locale(['en', 'nl'][n]),
  'Temporal value': (n) =>
    tagged('Temporal.PlainDate', { toString: () => `2000-01-0${n + 1}` }, { cache: Math.random() }),
  'style declaration': (n) =>
    tagged('Style', { cssText: `top: ${n}`, getPropertyValue() {} }, { cache: Math.random() }),
  'Event, by an added field': (n) => Object.assign(new Event('a'), { n }),
  'Event, by a getter of its subclass': (data) => new MessageEvent('a', { data }),
  'DOMException, by message': (n) => new DOMException(`${n}`),
  URL: (n) => new URL(`https://example.com/#${n}`),
  'a long iterable, by its last entry': (n) => new URLSearchParams(`${'a=1&'.repeat(50)}b=${n}`),
  'a literal, by its tag': (n) => ({ id: 1, [Symbol.toStringTag]: `Tag${n}` }),
  'a literal iterable, by a field': (n) => ({ n, [Symbol.iterator]: oneEntry }),
  'a literal iterable, by its entries': (n) =>
    Object.defineProperty({ [Symbol.iterator]: oneEntry }, 'entry', { value: n }),
  'a boxed number': (n) => new Number(n),
  'a boxed string': (n) => new String(n),
  'a boxed string, by an added field': (n) => Object.assign(new String('a'), { n }),
  DataView: (n) => new DataView(new Uint8Array([Math.random() * 256, n]).buffer, 1),
  'typed array, by an added field': (n) => Object.assign(new Uint8Array(256), { n }),
  'typed array': (n) => new Float64Array([n ? -0 : 0]),
  'RegExp, by flags': (n) => new RegExp('a', 'g'.repeat(n)),
  getter: (n) => hiding(n, { value: itself, broken: refuse }),
  'getter that throws on one side': (n) =>
    hiding(n, { fixed: () => 1, value: (it) => it || refuse() }),
  toJSON: (n) => hiding(n, { toJSON: itself }),
  'toString, where the getters throw': (n) => hiding(n, { toString: String, broken: refuse }),
  valueOf: (n) => hiding(n, { valueOf: itself, toString: () => 'the same' }),
  'element, by props': (n) => element('p', { n }),
  'element, by key': (n) => element('p', {}, { key: `${n}` }),
  'element, by ref': (n) => element('p', {}, { ref: { current: n } }),
  'element, by which type': (n) => element([targets[0], CONTEXT][n], {}),
};
const CONTEXT = { id: 0 };

describe.each(Object.entries(KINDS))('%s', (_title, make) => {
  test.each([
    ['alone', itself, itself],
    [
      'in objectContaining',
      (value) => expect.objectContaining({ value }),
      (value) => ({ value, more: 1 }),
    ],
    ['in arrayContaining', (value) => expect.arrayContaining([value]), (value) => [0, value]],
    ['in partial', (value) => partial({ value }), (value) => ({ value, more: 1 })],
  ])('compares by content %s', (_where, inRule, inCall) => {
    const holds = (left, right) => matches(inRule(make(left)), inCall(make(right)));
    expect([holds(0, 0), holds(1, 1), holds(0, 1), holds(1, 0)]).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('does not equal an empty object', () => {
    expect([
      matches({}, make(1)),
      matches(make(1), {}),
      matches({ a: undefined }, make(1)),
    ]).toEqual([false, false, false]);
  });
});

class Locked {
  #secret = 1;
  open() {
    return this.#secret;
  }
}

test.each([
  ['a Request with a body', () => new Request('https://example.com', { method: 'PUT', body: 'a' })],
  ['a Response with a body', () => new Response('a')],
  ['a web stream', () => new ReadableStream()],
  ['a WeakMap', () => new WeakMap()],
  ['a WeakSet in a literal', () => ({ seen: new WeakSet() })],
  ['an instance that shows nothing', () => new Locked()],
  ['an instance whose getters all throw', () => hiding(1, { value: refuse })],
  [
    'an instance whose toString says nothing',
    () => hiding(1, { toString: () => '[object Vault]' }),
  ],
  [
    'a chain of getters without end',
    function endless() {
      return hiding(1, { left: endless, right: () => new Set([endless(), endless()]) });
    },
  ],
  ['an iterable without end', () => new Counter()],
])('%s equals only itself', (_title, make) => {
  const value = make();
  expect([matches(value, value), matches(value, make())]).toEqual([true, false]);
  expect(explain(value, make())).toContain('argument 0 differs');
});

test.each(
  'Promise ReadableStream WritableStream TransformStream FinalizationRegistry DisposableStack AsyncDisposableStack FileReader XMLHttpRequest'.split(
    ' ',
  ),
)('a %s equals only itself, whatever fields it shows', (tag) => {
  expect(matches(tagged(tag, {}, { id: 1 }), tagged(tag, {}, { id: 1 }))).toBe(false);
});

test.each(
  'Promise WeakMap WeakRef URL Headers Request Response File Blob Event AbortSignal DOMException KeyObject CryptoKey Intl.Locale'
    .split(' ')
    .flatMap((tag) => [`My${tag}`, `${tag}-Like`]),
)('a class tagged %s is no built-in, and compares by its fields', (tag) => {
  const unread = { size: 0, type: 0, name: 0, message: 0, aborted: 0, status: 0, method: 0 };
  const make = (id) => tagged(tag, {}, { id });
  const other = tagged(tag, unread, { id: 1 });
  expect([matches(make(1), other), matches(make(1), make(2))]).toEqual([true, false]);
});

test('a CryptoKey compares by its bytes and its usages', async () => {
  const make = (byte, usage) =>
    crypto.subtle.importKey('raw', new Uint8Array(16).fill(byte), 'AES-GCM', false, [usage]);
  const [key, ...others] = await Promise.all([
    make(1, 'encrypt'),
    make(1, 'encrypt'),
    make(2, 'encrypt'),
    make(1, 'decrypt'),
  ]);
  expect(others.map((other) => matches(key, other))).toEqual([true, false, false]);
});

test.each([
  ['KEYED', Map, (id) => [id, 0]],
  ['SET', Set, itself],
])("Immutable's %s collections mind the order only if they are ordered", (mark, Store, entryOf) => {
  const compare = (...marks) => {
    class Collection {
      #store;
      constructor(...ids) {
        this.#store = new Store(ids.map(entryOf));
        this.size = ids.length;
        this.hash = Math.random();
      }
      has = (key) => this.#store.has(key);
      get = (key) => this.#store.get(key);
      *[Symbol.iterator]() {
        yield* this.#store;
      }
    }
    for (const it of ['ITERABLE', ...marks]) Collection.prototype[`@@__IMMUTABLE_${it}__@@`] = true;
    return [
      [1, 2],
      [2, 1],
      [1, 3],
    ].map((ids) => matches(new Collection(1, 2), new Collection(...ids)));
  };
  expect([compare(mark), compare(mark, 'ORDERED')]).toEqual([
    [true, true, false],
    [true, false, false],
  ]);
});

test('an own iterator does not make an iterable of every later instance of its class', () => {
  class Page {}
  const iterable = () => Object.assign(new Page(), { [Symbol.iterator]: oneEntry });
  const plain = (...keys) => Object.assign(new Page(), ...keys.map((key) => ({ [key]: 1 })));
  expect([
    matches(iterable(), iterable()),
    matches(plain('a', 'b'), plain('b', 'a')),
    matches(new Page(), new Page()),
  ]).toEqual([true, true, true]);
});

class Counter {
  *[Symbol.iterator]() {
    for (let n = 0; ; n++) yield n;
  }
}

test('a set is not taken for one that only shares a member with it', () => {
  const set = (...ids) => new Set(ids.map((id) => ({ id })));
  const map = (...ids) => new Map(ids.map((id) => [{ id }, 0]));
  expect(
    [set, map].map((of) => [matches(of(1, 1), of(1, 2)), matches(of(1, 2), of(2, 1))]),
  ).toEqual([
    [false, true],
    [false, true],
  ]);
  expect(
    matches(
      new Map([
        [expect.any(Number), 0],
        [1, 0],
      ]),
      new Map([
        [1, 0],
        ['b', 0],
      ]),
    ),
  ).toBe(true);
});

test('comparing consumes nothing, and runs no getter of an instance with visible fields', async () => {
  const get = jest.fn();
  const account = () => Object.assign(hiding(1, { balance: get }), { id: 1 });
  const [request, response] = [
    new Request('https://example.com', { method: 'PUT', body: 'a' }),
    new Response('b'),
  ];
  expect(
    explain(
      [account(), new Request('https://example.com'), new Response()],
      [account(), request, response],
    ),
  ).toContain('at [1]');
  expect([await request.text(), await response.text(), get.mock.calls]).toEqual(['a', 'b', []]);
});

test('a value prints as what is compared, and a key is not given away', () => {
  const values = [
    'Headers',
    'Request, by option',
    'Response, by status',
    'File, whenever modified',
    'CustomEvent',
    'AbortSignal, by reason',
    'secret key',
    'WeakRef',
    'getter',
    'toJSON',
    'element, by ref',
  ].map((title) => KINDS[title](1));
  expect([...values, new URL('https://example.com'), new Counter()].map(printBrief).join('\n'))
    .toMatchInlineSnapshot(`
   "Headers [ [ 'page', '1' ] ]
   Request { method: 'GET', url: 'https://example.com/', headers: Headers [], redirect: 'manual' }
   Response { status: 201, headers: Headers [] }
   File { name: '1', size: 0, type: '' }
   CustomEvent { type: 'a', detail: { n: 1 } }
   AbortSignal { aborted: true, reason: 1 }
   SecretKeyObject { type: 'secret', sha256: '4bf5122f344554c53bde2ebb8cd2b7e3d1600ad631c385a5d7cce23c…
   WeakRef { target: { id: 1 } }
   Vault { value: 1, broken: Symbol(throws) }
   Vault { 'toJSON()': 1 }
   Element { type: 'p', key: null, props: {}, ref: { current: 1 } }
   URL { href: 'https://example.com/' }
   Counter [ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24,…"
  `);
});

test('a miss names the path into hidden content, and the remedy where there is none', () => {
  class Command {
    stack = { add() {} };
    constructor(readonly input) {}
  }
  class Instant {
    constructor(
      readonly ms,
      readonly parsedFrom,
    ) {}
    toJSON() {
      return this.ms;
    }
  }
  const post = () => new Request('https://example.com', { method: 'POST', body: 'a' });
  const lines = [
    [KINDS['Request, by method'](0), KINDS['Request, by method'](1)],
    [{ headers: KINDS.Headers(0) }, { headers: KINDS.Headers(1) }],
    [KINDS.getter(1), KINDS.getter(2)],
    [post(), post()],
    [new Locked(), new Locked()],
    [new Command(1), new Command(1)],
    [new Command(1), new Command(2)],
    [{ done() {} }, { done() {} }],
    [{ at: new Instant(1, 'text') }, { at: new Instant(1, 'number') }],
    [new Instant(1), new Instant(2)],
    [{ a: [1] }, { a: [1, 2] }],
    [url('/a'), '/a?page=2'],
  ].map((pair) => {
    const text = explain(...pair);
    return [/argument 0 (.{0,70})/.exec(text)[1], /\n\n(.*\n?.*)\nOr pass/.exec(text)[1]].join(
      '\n',
    );
  });
  expect(lines.join('\n---\n')).toMatchInlineSnapshot(`
   "differs at .method: expected 'GET', received 'HEAD'
   Correct the call or the args.
   ---
   differs at .headers[0][1]: expected '0', received '1'
   Correct the call or the args.
   ---
   differs at .value: expected 1, received 2
   Correct the call or the args.
   ---
   differs: expected Request { method: 'POST', url: 'https://example.com/
   This Request equals only itself, since a body cannot be read at once.
   Read the body in does, and match the rest with url(…) or partial(…), from jest-environment-resolve-with/matchers.
   ---
   differs: expected Locked {}, received Locked {} (they print alike; the
   This Locked equals only itself, since nothing that it holds can be read.
   Pass the same one, or test it in matchers.
   ---
   differs at .stack.add: expected [Function: add], received [Function: a
   The two Command instances differ only in functions that each makes for itself.
   What those hold cannot be seen, so ask the argument in matchers: matchers: [(it) => …].
   ---
   differs at .input: expected 1, received 2
   Correct the call or the args.
   ---
   differs at .done: expected [Function: done], received [Function: done]
   Functions equal only themselves. Pass the same one, or write expect.any(Function).
   ---
   differs at .at: expected Instant(1), received Instant(1) (they print a
   The two Instant values have the same JSON, 1, and differ only inside.
   Compare them by value: in matchers, or everywhere with expect.addEqualityTesters.
   ---
   differs: expected Instant(1), received Instant(2)
   Correct the call or the args.
   ---
   has an extra field at .a[1]: 2
   Correct the call or the args.
   ---
   has an extra field at .query.page: '2'
   url(…) compares the whole query. Add what it lacks, or write url(path, { query: partial({ … }) })."
  `);
});

test("one instance's own fields do not decide the kind of its class", () => {
  class Style {}
  const odd = () =>
    Object.assign(new Style(), { cssText: '', getPropertyValue: Math.max, isEqualNode: Math.max });
  const plain = (n) => Object.assign(new Style(), { n });
  expect([matches(odd(), odd()), matches(plain(1), plain(2))]).toEqual([true, false]);
});

test("an instance's WeakMap is left aside at any depth, and an array's is not", () => {
  class Client {
    state = { cache: new WeakMap() };
  }
  expect(
    [() => new Client(), () => [new WeakMap()], () => new Map([[1, new WeakMap()]])].map((make) =>
      matches(make(), make()),
    ),
  ).toEqual([true, false, false]);
});

test('a class hides state if it has a tag, a private field or what one compiles to', () => {
  const secrets = new WeakMap();
  class Compiled {
    constructor() {
      secrets.set(this, 1);
    }
  }
  class Tagged {}
  Tagged.prototype[Symbol.toStringTag] = 'Tagged';
  const Helped = new Function('return class { #help() {} run() { this.#help(); } }')();
  expect([Compiled, Tagged, Helped].map((Class) => matches(new Class(), new Class()))).toEqual([
    false,
    false,
    true,
  ]);
  expect(matches(createDiffieHellmanGroup('modp1'), createDiffieHellmanGroup('modp2'))).toBe(false);
});

test('iterables mind their classes but not their realms, and inside containing matchers neither', () => {
  const Named = () => class Registry extends Map {};
  const [One, Other] = [Named(), Named()];
  expect([
    matches(new Map(), runInNewContext('new Map()')),
    matches(new One(), new Other()),
    matches(expect.arrayContaining([new One()]), [new Other()]),
    matches(expect.arrayContaining([Object.assign(new Map(), { n: 1 })]), [new Map()]),
  ]).toEqual([true, false, true, false]);
});

test('an iterable that cannot be started compares by its fields, and one that breaks off equals nothing', () => {
  class Closed {
    id = 1;
    [Symbol.iterator]() {
      refuse();
    }
  }
  class Broken {
    id = 1;
    *[Symbol.iterator]() {
      yield 1;
      refuse();
    }
  }
  expect([Closed, Broken].map((Class) => matches(new Class(), new Class()))).toEqual([true, false]);
});

test('a node compares by its markup and by what is in its form fields', () => {
  class Node {
    constructor(nodeName, state, inner = []) {
      Object.assign(this, { nodeName, inner, ...state });
    }
    isEqualNode(other) {
      return this.nodeName === other.nodeName;
    }
    querySelectorAll() {
      return this.inner;
    }
  }
  const differ = (make) => [matches(make(0), make(0)), matches(make(0), make(1))];
  expect(
    [
      (n) => new Node(['P', 'B'][n]),
      (value) => new Node('INPUT', { value }),
      (checked) => new Node('FORM', {}, [new Node('INPUT', { checked })]),
    ].map(differ),
  ).toEqual(Array(3).fill([true, false]));
  expect(differ((value) => new Node('INPUT-GROUP', { value }))).toEqual([true, true]);
});

test('a value that compares by identity equals no copy of its fields', () => {
  const iterator = Object.assign([1].values(), { id: 1 });
  const copy = { id: 1, [Symbol.toStringTag]: iterator[Symbol.toStringTag] };
  const posing = Object.create({ [Symbol.toStringTag]: iterator[Symbol.toStringTag] });
  for (const other of [copy, Object.assign(posing, { id: 1 })])
    expect([matches(iterator, other), matches(other, iterator)]).toEqual([false, false]);
});

test("a Map's object keys pair up by content, where one is shared too", () => {
  const [key, twin] = [{ id: 1 }, { id: 1 }];
  const mapOf = (first, second) => new Map().set(key, first).set(twin, second);
  expect(matches(mapOf(1, 2), mapOf(2, 1))).toBe(true);
  expect(matches(mapOf(1, 2), mapOf(2, 3))).toBe(false);
  expect(mapOf(1, 2)).toEqual(mapOf(2, 1));
});

test('a long list of values with hidden content is no endless value', () => {
  const urls = () => Array.from({ length: 300 }, (_, n) => new URL(`https://example.com/${n}`));
  expect(matches(urls(), urls())).toBe(true);
});

test("an iterable instance's fields count in their order, and so do its symbols", () => {
  const id = Symbol('id');
  class Bag {
    *[Symbol.iterator]() {
      yield 1;
    }
  }
  const bag = (fields) => Object.assign(new Bag(), fields);
  expect(
    [
      { a: 1, b: 2, [id]: 1 },
      { b: 2, a: 1, [id]: 1 },
      { a: 1, b: 2, [id]: 2 },
    ].map((it) => matches(bag({ a: 1, b: 2, [id]: 1 }), bag(it))),
  ).toEqual([true, false, false]);
});

test("a user's matcher is asked itself, though its class is named like one of Jest's", () => {
  class ObjectContaining {
    sample = { id: 1 };
    asymmetricMatch = (it) => it.id === 2;
  }
  expect([1, 2].map((id) => matches(new ObjectContaining(), { id }))).toEqual([false, true]);
  expect(printBrief(new ObjectContaining())).toMatch(/^ObjectContaining \{/);
});

test('inside objectContaining, a Map compares by its content at each call', () => {
  const rule = expect.objectContaining({ map: new Map([[1, 2]]) });
  expect([2, 3, 3].map((it) => matches(rule, { map: new Map([[1, it]]) }))).toEqual([
    true,
    false,
    false,
  ]);
});
