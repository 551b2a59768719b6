import { quietly, startFile } from '../../testing/test-file';
import { withWrappedErrors } from './thrown-errors';
import { safely } from './verification';

const fail = () => {
  throw new Error('its own');
};

/** Each is given a file, and gives what its report would say. */
const CASES = {
  'an unmet expectation, beside a near call': ({ named, attempt }) =>
    attempt(() => named('find').resolveWith([{ args: [1], expectCalls: 1 }], 0)('1')),
  'one that a reset in afterEach would hide': ({ named, attempt }) => {
    const find = named('find');
    return attempt(() => find.resolveWith([{ args: [1], expectCalls: 1 }], 0)(2), {
      after: () => find.mockReset(),
    });
  },
  'one on a spy that the body restored': ({ mocker, attempt }) =>
    attempt(() => {
      const spy = mocker
        .spyOn({ find() {} }, 'find')
        .resolveWith([{ args: [1], expectCalls: 1 }], 0);
      spy(2);
      spy.mockRestore();
    }),
  'one that was dropped in the body, before a reset in afterEach': ({ named, attempt }) => {
    const find = named('find');
    const body = () => find.resolveWith([{ args: [1], expectCalls: 1 }]).mockReturnValue(0)(1);
    return attempt(body, { after: () => find.mockReset() });
  },
  'one that an earlier rule kept from its call': ({ named, attempt }) =>
    attempt(() =>
      named('find')
        .resolveWith([{ args: [1], expectCalls: 1 }])
        .resolveWith([{ response: 0 }])(1),
    ),
  "one beside an earlier test's call": ({ named, attempt, pass }) => {
    const find = named('find');
    pass(() => void find('earlier'));
    return attempt(() => find.resolveWith([{ args: [1], expectCalls: 1 }]));
  },
  'a test that fails by itself': ({ fn, attempt }) =>
    attempt(() => fail(fn().resolveWith([{ expectCalls: 1 }]))),
  'a swallowed call too many, on each of two mocks': ({ named, attempt }) =>
    attempt(() =>
      [1, 2].map((n) => quietly(() => named('drop').resolveWith([{ expectCalls: 0 }])(n))),
    ),
  'a call too many that was thrown': ({ named, attempt }) =>
    attempt(() => named('drop').resolveWith([{ expectCalls: 0 }])()),
  'a call too many, swallowed before another failure': ({ named, attempt }) =>
    attempt(() => fail(quietly(named('drop').resolveWith([{ expectCalls: 0 }])))),
  'a ban that a reset dropped': ({ named, attempt }) =>
    attempt(() => {
      const drop = named('drop').resolveWith([{ args: ['all'], expectCalls: 0 }]);
      drop.mockReset()('one');
      drop('all');
    }),
  'a dropped ban behind new rules': ({ named, attempt }) =>
    attempt(() =>
      quietly(
        named('drop')
          .resolveWith([{ expectCalls: 0 }])
          .mockReturnValue(1)
          .resolveWith([]),
      ),
    ),
  'a miss that was swallowed twice': ({ named, attempt }) =>
    attempt(() => {
      const find = named('find').resolveWith([]);
      fail([1, 1].map((id) => quietly(() => find(id))));
    }),
  'a miss that the test passes on as a cause': ({ named, attempt }) =>
    attempt(() => {
      try {
        named('find').resolveWith([])();
      } catch (cause) {
        throw new Error('wrapped', { cause });
      }
    }),
  'a miss before the test': ({ named, attempt }) => (
    quietly(named('find').resolveWith([])),
    attempt(fail)
  ),
  "a block's expectation, and a ban broken in its hook": ({ named, define }) => {
    const find = named('find');
    let inner;
    const outer = define(
      'outer',
      () =>
        (inner = define('inner', () =>
          find.resolveWith([
            { args: [1], expectCalls: 1 },
            { args: [2], expectCalls: 0 },
          ]),
        )),
    );
    let failures;
    outer(() => (failures = inner(() => {}, { beforeAll: () => quietly(() => find(2)) })));
    return { failures };
  },
  'a block with a failed test': ({ fn, define }) => ({
    failures: define('block', () => fn().resolveWith([{ expectCalls: 1 }]))(() => {}, {
      haveAllPassed: false,
    }),
  }),
};

test.each(Object.keys(CASES))('%s', (title) => {
  const { failures, report = '' } = CASES[title](startFile());
  expect([...failures, report].join('\n\n')).toMatchSnapshot();
});

test('failOnUnmatched fails a test, or a block, that swallowed a miss', () => {
  const swallow =
    ({ fn }) =>
    () =>
      quietly(fn().resolveWith([]));
  const [strict, lenient] = [startFile({ failOnUnmatched: true }), startFile()];
  expect(strict.attempt(swallow(strict)).failures).toEqual([
    expect.stringContaining('failOnUnmatched makes it a failure'),
  ]);
  expect(strict.define('block', swallow(strict))(() => {})).toEqual([
    expect.stringContaining('in describe "block", outside any test'),
  ]);
  lenient.pass(swallow(lenient));
  expect(lenient.define('block', swallow(lenient))(() => {})).toEqual([]);
});

test("failOnUnused fails a test for its body's rules alone", () => {
  const { fn, attempt, pass } = startFile({ failOnUnused: true });
  const idle = () => void fn().resolveWith([{ args: [1] }]);
  expect(attempt(idle).failures).toEqual([
    expect.stringContaining('A rule of this test is unused'),
  ]);
  pass(() => fn().resolveWith([{ args: [1] }, { args: [2], expectCalls: 0 }])(1), {
    before: idle,
    after: idle,
  });
  startFile().pass(idle);
});

test('a flood of errors is cut', () => {
  const { fn, attempt } = startFile({ failOnUnmatched: true });
  const many = (work) =>
    attempt(() => Array.from({ length: 25 }, (_, n) => quietly(() => work(n)))).failures;
  expect(many(() => fn().resolveWith([{ expectCalls: 1 }]))).toHaveLength(10);
  expect(many(() => fn().resolveWith([{ expectCalls: 0 }])())).toHaveLength(10);
  const find = fn().resolveWith([]);
  expect(
    many(find).map((it) => it.includes('Not shown: 5 later calls without an answer.')),
  ).toEqual([...Array(19).fill(false), true]);
});

test.each([
  [new Error('an error'), 'an error'],
  ['text', "A callback of yieldsAsync threw 'text'"],
])('a callback of yieldsAsync that throws %p fails its test', async (thrown, text) => {
  const { fn, begin } = startFile();
  const { end } = begin();
  fn().resolveWith([{ yieldsAsync: [] }])(() => {
    throw thrown;
  });
  await new Promise(setImmediate);
  expect(end().failures).toEqual([expect.stringContaining(text)]);
});

test('a fault of our own becomes one more error', () => {
  expect(safely(fail).map(({ message }) => message)).toEqual([
    expect.stringMatching(/could not check or explain.*its own/),
  ]);
});

test("a callback's error is reported as it was thrown, and after its test it fails the block", async () => {
  const { fn, begin, verifyFile } = startFile();
  const error = new Error('late');
  const test = begin();
  fn().resolveWith([{ yieldsAsync: [] }])(() => {
    throw error;
  });
  test.end();
  await new Promise(setImmediate);
  const failures = verifyFile();
  expect(failures[0]).toBe(error);
});

test("of a list's calls too many, the first is reported, and only once", () => {
  const { fn, attempt } = startFile();
  const { failures, report } = attempt(() => {
    const drop = fn().resolveWith([{ expectCalls: 0 }]);
    ['first', 'second'].forEach((it) => quietly(() => drop(it)));
  });
  expect([failures, report]).toEqual([
    [expect.stringContaining("too many: ('first')")],
    expect.stringMatching(/^Calls to mocks/),
  ]);
});

test('a swallowed miss is shown beside one of another mock with the same message', () => {
  const { named, attempt } = startFile();
  const { report } = attempt(() => {
    quietly(named('swallowed').resolveWith([]));
    named('thrown').resolveWith([])();
  });
  expect(report.match(/\w+(?= has no rules)/g)).toEqual(['swallowed']);
});

test('a miss before the test is not shown if only its rules fail it', () => {
  const { fn, attempt } = startFile();
  quietly(fn().resolveWith([]));
  expect(attempt(() => fn().resolveWith([{ expectCalls: 1 }])).report).toBe('');
});

test('a block does not repeat an error that one of its tests shows', () => {
  const { fn, verifyFile } = startFile({ failOnUnmatched: true });
  const thrown = [[], [{ expectCalls: 0 }]].map((rules) => {
    try {
      return fn().resolveWith(rules)();
    } catch (error) {
      return error;
    }
  });
  const unreadable = {
    get stack() {
      throw new Error('no');
    },
  };
  const failuresIf = (...errors) => verifyFile({ haveAllPassed: false, thrown: errors });
  expect(
    [failuresIf(unreadable), failuresIf(thrown[0]), failuresIf(...thrown)].map((it) => it.length),
  ).toEqual([2, 1, 0]);
});

test('causes are followed through objects, up to a thousand', () => {
  const chain = Array.from({ length: 2_000 }).reduce((cause) => ({ cause }), {});
  expect(withWrappedErrors([null, 'text', { cause: 1 }])).toEqual([{ cause: 1 }]);
  expect(withWrappedErrors([chain])).toHaveLength(1_000);
});
