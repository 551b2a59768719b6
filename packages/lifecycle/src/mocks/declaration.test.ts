import { quietly, startFile } from '../../testing/test-file';

const explanationOf = (call) => {
  try {
    return call();
  } catch (error) {
    return error.explanation;
  }
};

test('a mock has rules from their declaration to their end, and then what it ran before', () => {
  const { fn, pass, lifecycle } = startFile();
  const own = () => 'own';
  const find = fn(own);
  pass(() => expect(lifecycle.hasRules(find.resolveWith([]).resolveWith([]))).toBe(true));
  expect([lifecycle.hasRules(find), find.getMockImplementation()]).toEqual([false, own]);
});

test("a mock that borrows another's rules has its own list apart", () => {
  const { fn } = startFile();
  const lender = fn().resolveWith([], 'lender');
  const borrower = fn(lender.getMockImplementation()).resolveWith([
    { args: [1], response: 'borrower' },
    { callThrough: true },
  ]);
  expect([lender(1), borrower(1), borrower(2)]).toEqual(['lender', 'borrower', 'lender']);
});

test('a name given after the rules counts, and a reset does not take the earlier one', () => {
  const { fn, named, attempt } = startFile();
  const { failures } = attempt(() => {
    fn()
      .resolveWith([{ expectCalls: 1 }])
      .mockName('later');
    named('earlier')
      .resolveWith([{ expectCalls: 1 }])
      .mockReset();
  });
  expect(failures.map((it) => /: (\w+): rule/.exec(it)[1])).toEqual(['later', 'earlier']);
});

test('a miss suggests callThrough only if the mock ran something before', () => {
  const { fn, mocker } = startFile();
  const mocks = [fn(), fn(() => 1), mocker.spyOn({ find() {} }, 'find').mockReset()];
  expect(mocks.map((it) => explanationOf(it.resolveWith([])).includes('callThrough'))).toEqual([
    false,
    true,
    true,
  ]);
});

test.each([
  [
    'with calls only from before them',
    (find) => (find(), find.resolveWith([{ args: [1], expectCalls: 1 }], 0).mockReset()),
    true,
  ],
  [
    'after a call of theirs',
    (find) => (find(), find.resolveWith([{ args: [1], expectCalls: 1 }], 0)(2), find.mockReset()),
    false,
  ],
  [
    'before another call',
    (find) => (find.resolveWith([{ args: [1], expectCalls: 1 }], 0)(2), find.mockReset()(3)),
    true,
  ],
])('a report tells whether a reset mattered, %s', (_title, body, areDropped) => {
  const { fn, attempt } = startFile();
  expect(attempt(() => body(fn())).failures[0].includes('were dropped')).toBe(areDropped);
});

test('calls that a test has cleared are not shown', () => {
  const { fn, attempt } = startFile();
  const find = fn();
  const { failures } = attempt(
    () => (find.resolveWith([{ args: [1], expectCalls: 1 }], 0)(2), find.mockClear()),
  );
  expect(failures[0]).toContain('has no calls on record');
});

test("a block's report has the calls of all its tests, and none from before it", () => {
  const { named, define, pass, attempt, verifyFile, lifecycle } = startFile();
  const find = named('find');
  const run = define('block', () => find.resolveWith([{ args: ['wanted'], expectCalls: 1 }], 0));
  find('before');
  const [failure] = run(() => ['one', 'two'].forEach((it) => pass(() => void find(it))));
  expect(failure).toMatch(/find has 2 calls on record from this block:\s+\('one'\)\s+\('two'\)/);
  find.resolveWith([{ args: ['wanted'], expectCalls: 1 }], 0);
  attempt(() => {});
  const [ofFile] = verifyFile();
  expect(ofFile.stack).toMatch(
    /An expectation of the file was not met[^]*find has 3 calls on record:/,
  );
  expect([lifecycle.endFile(), find()]).toEqual([[], undefined]);
});

test('new rules after a reset do not go by the answers of the dropped ones', () => {
  const door = startFile()
    .fn()
    .resolveWith([{ name: 'open' }]);
  door();
  expect(door.mockReset().resolveWith([{ after: 'open', response: 'in' }], 'out')()).toBe('out');
});

test("an answer that still waits ends with its test, on the timers' own clearTimeout", () => {
  const { fn, mocker, pass } = startFile();
  const callback = jest.fn();
  jest.useFakeTimers();
  try {
    const spy = mocker.spyOn(globalThis, 'clearTimeout');
    pass(() => fn().resolveWith([{ yieldsAsync: [], delay: 5 }])(callback));
    expect([jest.getTimerCount(), spy.mock.calls.length]).toEqual([0, 0]);
    spy.mockRestore();
  } finally {
    jest.useRealTimers();
  }
});

describe('a limit on rules that were dropped', () => {
  test.each([
    ['holds beside a rule without one', [{ args: [0] }, { expectCalls: { max: 1 } }], 2, 1],
    ['lets the calls within it pass', [{ expectCalls: { max: 1 } }], 1, 0],
    ['ignores a matcher that throws', [{ matchers: [JSON.parse], expectCalls: 0 }], 1, 0],
  ])('%s', (_title, rules, calls, failures) => {
    const { fn, attempt } = startFile();
    const { thrown, failures: found } = attempt(() => {
      const drop = fn().resolveWith(rules).mockReset();
      for (let n = 0; n < calls; n++) drop();
    });
    expect([thrown, found.length]).toEqual([[], failures]);
  });

  test('is all that makes us watch a mock', () => {
    const mock = startFile()
      .fn()
      .resolveWith([{ expectCalls: { min: 1 } }]);
    expect(Object.hasOwn(mock.mock.calls, 'push')).toBe(false);
  });

  test('does not count a miss twice while the rules are in force', () => {
    const { fn, pass } = startFile();
    const answers = [false, true];
    pass(() => quietly(fn().resolveWith([{ matchers: [() => answers.shift()], expectCalls: 0 }])));
  });
});

describe('callThrough under new', () => {
  const through = (mock) => mock.resolveWith([{ callThrough: true }]);

  test('constructs a built-in class, and a function that looks at new.target', () => {
    const { mocker } = startFile();
    const shop = {
      Map,
      Checked: function () {
        this.isNew = Boolean(new.target);
      },
    };
    expect(new (through(mocker.spyOn(shop, 'Map')))([[1, 2]]).get(1)).toBe(2);
    expect(new (through(mocker.spyOn(shop, 'Checked')))().isNew).toBe(true);
  });

  test('calls an arrow function and another mock as they are', () => {
    const { fn } = startFile();
    const made = {};
    expect(new (through(fn(() => made)))()).toBe(made);
    const Outer = through(fn(fn()));
    expect(Object.getPrototypeOf(Object.getPrototypeOf(new Outer()))).toBe(Object.prototype);
  });

  test('follows the implementation when that changes', () => {
    const Mock = startFile().fn();
    const [One, Two] = [function () {}, function () {}];
    for (const Class of [One, Two])
      expect(new (through(Mock.mockImplementation(Class)))()).toBeInstanceOf(Class);
  });

  test.each([
    ['without a constructor', () => ({})],
    ['with a constructor', (constructor) => ({ constructor })],
  ])('leaves a prototype of the user alone, %s', (_title, make) => {
    const Mock = through(startFile().fn(function () {}));
    Mock.prototype = make(Mock);
    expect(Object.getPrototypeOf(Object.getPrototypeOf(new Mock()))).toBe(Object.prototype);
  });

  test("replaces a parent that is only the rules' own prototype, as Vitest sets it", () => {
    function Real() {}
    const Mock = through(startFile().fn(Real));
    Object.setPrototypeOf(Mock.prototype, Mock.getMockImplementation().prototype);
    expect(new Mock()).toBeInstanceOf(Real);
  });
});
