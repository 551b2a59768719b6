import { quietly, startFile, TIMEOUT } from '../../testing/test-file';

const raise = (thrown) => {
  throw typeof thrown === 'string' ? new Error(thrown) : thrown;
};
const DENIED = new Error('denied');
const nodeStyle = (error) => void error;

/** The report of a test that gives `find` these rules and then runs `use`, and that fails with `failure`. */
function reportOf(rules, use, failure: unknown = 'unrelated', ...fallback) {
  const { named, attempt } = startFile();
  return attempt(() => {
    use(named('find').resolveWith(rules, ...fallback), named);
    raise(failure);
  }).report;
}
const notesOf = (...test: Parameters<typeof reportOf>) =>
  reportOf(...test)
    .split(/(?=Note: )/)
    .filter((it) => it.startsWith('Note: '))
    .join('')
    .replace(/\s+/g, ' ');

const call = (find) => find(1);
const twice = (find) => [find(1), find(1)];
const withCallback = (callback) => (find) => find(callback);

/**
 * For each mistake: tests that make it, and tests that only come near. The note on `throws` reads the
 * caller's line, which only the bundle can tell from its own, so the fixtures of `e2e` have that one.
 */
const MISTAKES = {
  'no outcome': [
    [[[{ args: [1] }], call, 'received undefined']],
    [
      [[{ args: [1] }], call],
      [[{ response: undefined }], call, 'received undefined'],
    ],
  ],
  'a default that looks like a rule': [
    [
      [[], call, 'unrelated', { resolves: 1 }],
      [[], call, 'has "response"', { response: 1 }],
    ],
    [
      [[], call, 'unrelated', { response: 1 }],
      [[], call, 'unrelated', { resolves: 1, id: 2 }],
      [[{ response: { resolves: 1 } }], call],
      [[], call, 'unrelated', {}],
    ],
  ],
  'a value where a promise was due': [
    [
      [[{ response: 5 }], (find) => find().then()],
      [[], (find) => find().catch(), 'unrelated', null],
      [[{ response: 5 }], call, 'Value must be a promise'],
    ],
    [
      [[{ response: 5 }], call],
      [[{ does: () => 5 }], (find) => find().then()],
      [[{ response: Promise.resolve() }], call, 'must be a promise'],
      [[{ response: null }], (find) => find().id],
    ],
  ],
  'a method chained on a promise': [
    [
      [[{ resolves: {} }], (find) => find().lean()],
      [[{ response: Promise.resolve() }], (find) => find().lean()],
    ],
    [
      [[{ resolves: {} }], call],
      [[{ resolves: {} }], call, '(intermediate value) find(...).lean is not a function'],
      [[{ response: {} }], (find) => find().lean()],
      [[], (find) => find().lean(), 'unrelated', Promise.resolve()],
      [[{ resolves: 1 }], call, 'other(...).then is not a function'],
    ],
  ],
  'resolves on a synchronous function': [
    [
      [[{ resolves: [] }], (find) => find().map()],
      [[{ resolves: 1 }], call, 'got [object Promise]'],
      [[{ resolves: { id: 1 } }], call, 'Received: {}'],
      [[{ resolves: 1 }], call, 'expected Promise{…} to be 1'],
    ],
    [
      [[{ resolves: {} }], call, 'Received: {}'],
      [[{ response: 1 }], call, 'got [object Promise]'],
      [[{ resolves: 1 }], call, 'Expected: {}'],
    ],
  ],
  'a function where does was meant': [
    [
      [[{ response: () => 1 }], call, 'Received: [Function response]'],
      [[], (find) => raise(`got ${find()}`), 'unrelated', () => 1],
      [[{ response: () => [] }], (find) => find().map()],
      [[{ resolves: () => 1 }], call, 'expected [Function] to be 1'],
    ],
    [
      [[{ response: () => 1 }], call],
      [[{ response: class {} }], call, 'Received: [Function]'],
      [[{ response: jest.fn() }], call, 'Received: [Function]'],
      [[{ does: () => 1 }], call, 'Received: [Function]'],
    ],
  ],
  'an error class for an error': [
    [
      [[{ throws: TypeError }], call],
      [[{ rejects: TypeError }], (find) => find().catch(() => {})],
    ],
    [
      [[{ throws: Date }], call],
      [[{ throws: () => {} }], call],
      [[{ response: TypeError }], call],
    ],
  ],
  'a callback that was never called': [
    [
      [[{ response: 1 }], withCallback(nodeStyle), TIMEOUT],
      [
        [{ response: 1 }],
        withCallback(function done(err) {
          return err;
        }),
        TIMEOUT,
      ],
    ],
    [
      [[{ response: 1 }], withCallback(nodeStyle)],
      [[{ response: 1 }], withCallback((event) => event), TIMEOUT],
      [[{ yields: [null] }], withCallback(nodeStyle), TIMEOUT],
      [[{ response: 1 }], call, TIMEOUT],
    ],
  ],
  "a value in the place of the callback's error": [
    [
      [[{ yields: [{ id: 1 }] }], withCallback((error) => raise(error))],
      [
        [{ yields: ['row'] }],
        withCallback(nodeStyle),
        'Received promise rejected instead of resolved',
      ],
    ],
    [
      [[{ yields: [DENIED] }], withCallback((error) => raise(error))],
      [[{ yields: ['row'] }], withCallback(nodeStyle)],
      [[{ yields: [{ id: 1 }] }], withCallback((row) => raise(row))],
      [[{ yields: [null, 1] }], withCallback(nodeStyle), 'rejected instead of resolved'],
    ],
  ],
  "a callback's result that was wanted": [
    [
      [[{ yields: [1] }], withCallback((row) => row), 'received undefined'],
      [[{ yields: [1] }], withCallback(async () => {}), 'received undefined'],
    ],
    [
      [[{ yields: [1] }], withCallback((row) => row)],
      [[{ yields: [1] }], withCallback(() => {}), 'received undefined'],
      [[{ yields: [null] }], withCallback(nodeStyle), 'received undefined'],
      [[{ response: 1 }], withCallback((row) => row), 'received undefined'],
    ],
  ],
  'one answer, given twice': [
    [
      [[{ response: [].values() }], twice],
      [[{ resolves: { bodyUsed: true } }], (find) => [find(1), find(2)], 'Body is unusable'],
      [[{ response: { pipe: true } }], twice, 'already read'],
      [[{ response: [] }], (find) => [find(1).push(1), find(2)]],
    ],
    [
      [[{ response: [].values() }], call],
      [[{ response: { getReader: true } }], twice],
      [[{ response: { id: 1 } }], twice, 'already read'],
      [[{ response: 1 }], twice],
    ],
  ],
  'an until that names no rule': [
    [
      [
        [
          { until: 'closed', response: 1 },
          { args: [2], name: 'close' },
        ],
        call,
      ],
      [[{ until: 'closed', response: 1 }], call],
    ],
    [
      [
        [
          { args: [1], until: 'close', response: 1 },
          { args: [2], name: 'close' },
        ],
        call,
      ],
    ],
  ],
  'dropped rules': [
    [
      [[{ args: [2] }, { args: [1] }], (find) => find.mockReturnValue(0)(1)],
      [[{ args: [2] }], (find) => find.mockImplementation(undefined)(1)],
    ],
    [
      [[{ args: [2] }], (find) => find.mockReturnValue(0)(1)],
      [[{ args: [1] }], (find) => find.mockReturnValueOnce(0)(1)],
      [[{ args: [1] }], (find) => find.mockReturnValue(0).resolveWith([], 1)(1)],
    ],
  ],
  'a shadowed rule': [
    [[[{ response: 'any' }, { args: [1], response: 'one' }], call]],
    [
      [[{ response: 'any' }, { args: [2], response: 'two' }], call],
      [[{ args: [1], response: 'one' }], (find) => find.resolveWith([{ response: 'any' }])(1)],
    ],
  ],
  'a call to another mock': [
    [
      [[{ args: [1] }], (_find, named) => named('load')(1)],
      [[{ args: [] }], (_find, named) => named('find')()],
      [
        [{ args: [1] }],
        (find, named) => [
          find.mockReturnValueOnce(0)(2),
          quietly(() => named('load').resolveWith([])(1)),
        ],
      ],
    ],
    [
      [
        [{ args: [1] }, { response: 0 }],
        (find, named) => [find(2), named('load').resolveWith([{ args: [1], response: 0 }])(1)],
      ],
      [[{ args: [] }, { response: 0 }], (find, named) => [find(2), named('load')()]],
      [[{ args: [1], expectCalls: 0 }], (_find, named) => named('load')(1)],
    ],
  ],
  'a mock that was never called': [
    [
      [[{ args: [1] }], () => {}],
      [
        [{ args: [1] }],
        (find, named) => [
          find.resolveWith([{ args: [2] }]),
          ...'abcd'.split('').map((it) => named(it).resolveWith([{ args: [1] }])),
        ],
      ],
    ],
    [
      [[{ args: [1], expectCalls: 1 }], () => {}],
      [[], () => {}],
      [[{ args: [1] }], (_find, named) => named('load').resolveWith([{ args: [2] }], 0)(3)],
    ],
  ],
};

describe.each(Object.entries(MISTAKES))('%s', (_title, [making, near]) => {
  test('gets its note', () => {
    const notes = making.map((it) => notesOf(...it));
    expect(notes).not.toContain('');
    expect(notes.join('\n')).toMatchSnapshot();
  });

  test('and what only comes near gets none', () =>
    expect(near.map((it) => notesOf(...it))).toEqual(near.map(() => '')));
});

test('the log shows the calls that no rule saw, and why', () => {
  const { named, attempt, pass } = startFile();
  const find = named('find', () => 'own');
  pass(() => void find('of an earlier test'));
  const { report } = attempt(() => {
    find('early');
    find.resolveWith([{ args: ['a'], response: 1 }], 0).mockReturnValueOnce('once');
    [{ id: 1 }, 'a', 'a', 'b'].forEach((it) => find(it));
    find.mockImplementation(raise)('late');
  });
  expect(report).toMatchSnapshot();
});

test('of many such calls it counts the rest', () => {
  const report = reportOf([{ args: [-1] }], (find) =>
    Array.from({ length: 30 }, (_, n) => find.mockReturnValue(0)(n)),
  );
  expect(report).toContain('… and 20 more calls');
});

test('a mock without a name goes by what its statement calls it', () => {
  const { fn, attempt } = startFile();
  const [repo, mocked] = [{ load: fn() }, (it) => it];
  const [plain, wrapped] = [fn(), fn()];
  const { report } = attempt(() => {
    plain.resolveWith([], 0)();
    mocked(repo.load)
      // A comment does not hide it.
      .resolveWith([], 0)();
    (wrapped as never as typeof plain).resolveWith([], 0)();
    [fn()][0].resolveWith([], 0)();
    raise('unrelated');
  });
  expect(report.match(/^ +\S+(?=\(\) →)/gm).map((it) => it.trim())).toEqual([
    'plain',
    'repo.load',
    'wrapped',
    'jest.fn()',
  ]);
});
