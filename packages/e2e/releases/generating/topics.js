// What rules expect and what calls pass, as the source of an argument list. A program keeps to one
// topic, so that its rules overlap. fixtures/releases/scope.js defines the names that are used here.
//
// corrections.js judges whether one rule is wider than another by trying both on every call of the
// topic. So for any two entries of `expected` that differ, some entry of `calls` must show it.
const ANY_VALUE = ['expect.anything()'];

const PATHS = {
  calls: {
    '0.1.0': [
      ...["'/admin'", "'/admin/health'", "'/admin/health/db'", "'x/admin/health'", "'/admin/x'"],
      ...[
        "'/shop'",
        "'/admin', 7",
        "'/shop', 7",
        "'/admin', 8",
        '7',
        '8',
        '7.001',
        'true',
        'null',
        '',
      ],
    ],
  },
  expected: {
    '0.1.0': [
      ...[
        "'/admin'",
        "'/admin/health'",
        "'/admin', 7",
        'expect.any(String), 7',
        '7',
        '',
        ...ANY_VALUE,
      ],
      ...['expect.any(String)', 'expect.any(Number)', 'expect.closeTo(7)'],
      ...["expect.stringContaining('/admin')", "expect.stringContaining('/admin/health')"],
      ...['expect.stringMatching(/^\\/admin/)', 'expect.stringMatching(/^\\/admin$/)'],
      "expect.not.stringContaining('/admin')",
    ],
    '0.2.0': ['anyValue()', "same('/admin/health')", 'strict(7)'],
    '0.5.0': ["satisfying((path) => path.startsWith('/admin'))"],
  },
};

const DATA = {
  calls: {
    '0.1.0': [
      ...[
        '{ id: 1 }',
        '{ id: 2 }',
        '{ id: 1, tag: 1 }',
        '{ id: 1, tag: 1, more: 1 }',
        '{ tag: 1 }',
      ],
      ...[
        '{ id: 1, tag: undefined }',
        '{ id: 1, owner: { id: 2, tag: 1 } }',
        '{ owner: { id: 2 } }',
      ],
      ...['{ id: 1, owner: { id: 2 } }', '{ id: 1, tag: 1, owner: { id: 2 } }', 'settings'],
      ...['[1]', '[1, 2]', '[1, 2, 3]', '[2]', 'null', '7'],
    ],
  },
  expected: {
    '0.1.0': [
      ...['{ id: 1 }', '{ id: 1, tag: 1 }', '{ id: expect.any(Number) }', 'settings', '[1, 2]'],
      ...['{ id: 1, owner: { id: 2 } }', ...ANY_VALUE, 'expect.any(Object)', 'expect.any(Array)'],
      ...['expect.objectContaining({ id: 1 })', 'expect.objectContaining({ id: 1, tag: 1 })'],
      ...['expect.arrayContaining([1])', 'expect.arrayContaining([1, 2])'],
    ],
    '0.2.0': [
      ...['partial({ id: 1 })', 'partial({ id: 1, tag: 1 })', 'partial({ owner: { id: 2 } })'],
      ...['strict({ id: 1 })', 'strict({ id: 1, tag: undefined })', 'same(settings)', 'anyValue()'],
    ],
    '0.5.0': ['{ id: satisfying((id) => id > 1) }'],
  },
};

const INSTANCES = {
  calls: {
    '0.1.0': [
      ...[
        'admin',
        "new User('admin')",
        "new User('guest')",
        "new Owner('admin')",
        "new Owner('guest')",
      ],
      ...["{ name: 'admin' }", 'theme', 'language', '{ current: null }', '7', 'null'],
    ],
  },
  expected: {
    '0.1.0': [
      ...['admin', "new User('guest')", "{ name: 'admin' }", 'theme', 'language', ...ANY_VALUE],
      ...['expect.any(User)', 'expect.any(Owner)', 'expect.any(Object)'],
    ],
    '0.2.0': [
      ...[
        'same(admin)',
        'same(theme)',
        'strict(admin)',
        "partial({ name: 'admin' })",
        'anyValue()',
      ],
      ...['instanceOf(User)', 'instanceOf(Owner)', "instanceOf(User, { name: 'admin' })"],
    ],
  },
};

const BUILT_INS = {
  calls: {
    '0.1.0': [
      ...['diskFull', "new Error('disk full')", "new Error('busy')", "new FatalError('disk full')"],
      ...["new FatalError('busy')", "new TypeError('busy')", 'new Date(0)', 'new Date(1)'],
      ...[
        'new Map([[1, 2]])',
        'new Map([[1, 3]])',
        'new Set([1])',
        '/a/',
        '/b/',
        'callback',
        '() => {}',
        '7',
      ],
    ],
  },
  expected: {
    '0.1.0': [
      ...[
        'expect.any(Error)',
        'expect.any(FatalError)',
        'expect.any(TypeError)',
        'diskFull',
        ...ANY_VALUE,
      ],
      ...[
        'expect.any(Date)',
        'new Date(0)',
        'expect.any(Map)',
        'new Map([[1, 2]])',
        'new Set([1])',
      ],
      ...['expect.any(RegExp)', '/a/', 'expect.any(Function)', 'callback'],
    ],
    '0.2.0': [
      ...['instanceOf(Error)', "instanceOf(Error, { message: 'busy' })", 'instanceOf(FatalError)'],
      ...['same(diskFull)', 'strict(diskFull)', 'same(callback)'],
    ],
  },
};

const quoted = (text) => JSON.stringify(text);

/** Each statement is also called with line breaks in the place of its `·`s, and with other spacing. */
const STATEMENTS = [
  'SELECT name·FROM users·WHERE id IN (1,·2)',
  "SELECT name·FROM users WHERE note = 'a b'·AND id = 1",
  String.raw`INSERT INTO notes SET a = 'it\'s',·b = 'that\'s'·WHERE c = 'a b'`,
  String.raw`SELECT 1 WHERE a LIKE 'x' ESCAPE '\'·AND status = 'a b'`,
  "SELECT 'it''s',·'a b'",
  'query { user(id: 1) {·name·} }',
];
const onOneLine = (statement) => statement.replaceAll('·', ' ');

const TEXTS = {
  calls: {
    '0.1.0': [
      ...STATEMENTS.flatMap((statement) => [
        onOneLine(statement),
        statement.replaceAll('·', '\n  '),
        onOneLine(statement).replace("'a b'", "'a  b'").replace('(1, 2)', '(1,2)'),
      ]).map(quoted),
      ...['...tag`SELECT ${1}`', '...tag`SELECT\\n  ${1}`', '...tag`SELECT ${2}`', '7'],
    ],
  },
  expected: {
    '0.1.0': [...STATEMENTS.slice(0, 2).map(onOneLine).map(quoted), 'expect.any(String)'],
    '0.3.0': [
      ...STATEMENTS.map((statement) => `text(${quoted(onOneLine(statement))})`),
      ...['...template`SELECT ${1}`', '...template`SELECT ${expect.any(Number)}`'],
    ],
  },
};

const REQUESTS = {
  calls: {
    '0.1.0': [
      ...["'/items?page=4&size=2'", "'/items?size=2&page=4'", "'https://example.com/items?page=4'"],
      ...["'/items?page=4'", "'/items'", "'/users/a%40b'", "'/users/a@b'", '7'],
      ...["new URL('https://example.com/items?page=4')", "new URL('https://example.com/other')"],
      ...[`'{ "id": 1 }'`, `'{"id":1,"tag":1}'`, `'{"id":2}'`, "new URLSearchParams('page=4')"],
      ...["new URLSearchParams('page=4&size=2')", "new Headers({ Accept: 'a', Host: 'b' })"],
      ...["new Headers({ Accept: 'a' })", "formOf({ page: '4', size: '2' })"],
    ],
  },
  expected: {
    '0.1.0': [
      ...["'/items'", "new URL('https://example.com/items?page=4')", 'expect.any(URL)'],
      ...['expect.any(String)', "new URLSearchParams('page=4')", "new Headers({ accept: 'a' })"],
    ],
    '0.2.0': [
      ...["url('/items?page=4&size=2')", "url('/items?page=4')", "url('/users/a@b')"],
      ...['json({ id: 1 })', 'json(partial({ id: 1 }))', 'partial({ size: 2 })'],
    ],
    '0.5.0': [
      ...["url('/items', { query: partial({ page: '4' }) })", "url('/items', { query: {} })"],
      ...["partial({ page: '4' })", "partial({ accept: 'a' })"],
    ],
  },
};

/** The id of a `counter()` is 1 when it is first read, and then 2, 3 and so on. */
const GETTERS = {
  calls: {
    '0.1.0': [
      ...[
        'counter({ tags: [] })',
        'counter({})',
        '{ item: counter({ tags: [] }) }',
        'new Account(1)',
      ],
      ...['new Proxy({ id: 1, tags: [] }, {})', '{ get id() { return 1; }, tags: [] }'],
      '{ get id() { throw new RangeError(); }, tags: [] }',
    ],
  },
  expected: {
    '0.1.0': [
      ...[
        '{ id: 1, tags: [] }',
        '{ tags: [], id: 1 }',
        '{ id: 1 }',
        '{ item: { id: 1, tags: [] } }',
      ],
      'expect.objectContaining({ id: 1 })',
    ],
    '0.2.0': ['partial({ id: 1 })', 'strict({ id: 1, tags: [] })', 'new Account(1)'],
  },
};

const CALLBACKS = {
  calls: {
    '0.1.0': [
      ...["'a'", "'a', callback", "'a', callback", "'b', callback", "'a', controller.signal"],
      ...["'b', { signal: controller.signal }", "'b'"],
    ],
  },
  expected: {
    '0.1.0': [
      "'a'",
      "'a', expect.any(Function)",
      "'b', expect.anything()",
      "'a', expect.anything()",
    ],
  },
};

module.exports = { PATHS, DATA, INSTANCES, BUILT_INS, TEXTS, REQUESTS, GETTERS, CALLBACKS };
